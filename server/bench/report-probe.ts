// Times the report of one model inside one process, beside its analysis.
import { readFileSync } from 'node:fs';
import { Analyser } from '../src/analysis/analyser';
import { compile } from '../src/compile/compile';
import { answerRows, exportTable } from '../src/report/table-requests';
import { renderBody } from '../src/report/writers/html';
import { loadEngine } from '../src/solver/engine';

function timeOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

loadEngine().then((engine) => {
  const text = readFileSync(process.argv[2], 'utf8');
  const report = { file: 'model.flp', text, analysis: undefined };
  const analyse = () => new Analyser(engine).analyse(compile(text), { pictures: true, loss: 'none' });
  const filter = (words) => answerRows(report, { table: 'columns', filter: words, count: 12 });
  const times = {
    'The analysis': timeOf(() => (report.analysis = analyse())),
    'The page': timeOf(() => renderBody(report, { inEditor: true })),
    'A first filter': timeOf(() => filter('x1')),
    'The next key': timeOf(() => filter('x17')),
    'A table as CSV': timeOf(() => exportTable(report, 'columns')),
  };
  console.log(JSON.stringify(times));
});

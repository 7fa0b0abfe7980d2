import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { FLP, startServer } from '../test/support/lsp-client.mjs';
import { editToLens, medianEdit } from './edits.mjs';
import { ms, node, printTable, sideBySide, times } from './measure.mjs';

export const SAMPLES = `${import.meta.dirname}/../../samples`;
export const sampleFiles = () => readdirSync(SAMPLES).filter((file) => file.endsWith('.flp'));

/** The median edit of a right-hand side, so that the model is solved again. */
async function sampleEdit(name) {
  const text = readFileSync(`${SAMPLES}/${name}`, 'utf8');
  const uri = pathToFileURL(`${SAMPLES}/${name}`).href;
  const server = await startServer();
  await editToLens(server, uri, text);
  const edited = Array.from({ length: 21 }, (_, count) => text.replace(/^( {2}.*= \d+)/m, `$1.${count + 10}`));
  const latency = await medianEdit(server, uri, edited);
  await server.stop();
  return latency;
}

export async function benchSamples() {
  const rows = [];
  for (const name of sampleFiles()) {
    const latency = await sampleEdit(name);
    const [bare, ours] = sideBySide(9, [
      () => node(`${import.meta.dirname}/bare-highs.cjs`),
      () => node(FLP, 'analyze', `${SAMPLES}/${name}`),
    ]);
    rows.push([name, ms(latency), ms(ours), ms(bare), times(ours / bare)]);
  }
  printTable('Samples', ['Sample', 'Edit to lens', '`flp analyze`', 'Load HiGHS', 'Ratio'], rows);
}

import { gzipSync } from 'node:zlib';
import { centreProgram } from '../analysis/plan/centre-program';
import { withoutPlans } from '../analysis/result';
import { writeLp } from '../formats/lp/write-lp';
import { writeMps } from '../formats/mps/write-mps';
import { listText } from '../numbers/format';
import { printable } from '../report/printable';
import { renderDiagnostics } from '../report/writers/text';
import { loadEngine } from '../solver/engine';
import { Problems } from '../syntax/diagnostic';
import { oneOf, type CommandOptions } from './arguments';
import { printError } from './console';
import { readInput } from './input';
import { checkOutput, writeOutput } from './output';
import { EXIT } from './usage';

export async function exportModel(file: string, options: CommandOptions): Promise<number> {
  const { output } = options;
  const format = oneOf(
    options.format ?? (/\.mps(\.gz)?$/i.test(output ?? '') ? 'mps' : 'lp'),
    ['lp', 'mps'],
    "the format of 'export'",
  );
  const input = readInput(file, options);
  checkOutput(output, input.filesRead);
  const problems = new Problems(input.diagnostics);
  const program = input.model && centreProgram(input.model, await loadEngine(), problems);
  printError(renderDiagnostics({ ...input, analysis: withoutPlans('invalid', input.place(problems.list)) }));
  if (!program) return EXIT.failed;
  const { pieces, renamed } = (format === 'lp' ? writeLp : writeMps)(program);
  const changes = listText([...renamed].map(([name, written]) => `'${name}' as ${written}`));
  if (renamed.size > 0) printError(`flp: the format does not allow some names, so it has ${printable(changes)}\n`);
  writeOutput(output?.toLowerCase().endsWith('.gz') ? gzipSync(Buffer.concat(pieces)) : pieces, output);
  return EXIT.done;
}

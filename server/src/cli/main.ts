import { version } from '../../../package.json';
import { printable } from '../report/printable';
import { loadEngine } from '../solver/engine';
import { analyze, regret, sweep } from './analyze';
import { readCall } from './arguments';
import { allPrinted, print, printError } from './console';
import { exportModel } from './export';
import { formatFiles } from './format';
import { runWithEnoughHeap } from './restart';
import { EXIT, Unwritable, USAGE, WrongCall } from './usage';

async function run(args: string[]): Promise<number> {
  const { command, files, options } = readCall(args);
  switch (command) {
    case 'analyze':
      return analyze(files[0], options);
    case 'regret':
      return regret(files[0], options);
    case 'sweep':
      return sweep(files[0], files[1], options);
    case 'export':
      return exportModel(files[0], options);
    case 'format':
      return formatFiles(files, options.check === true);
    case 'lsp':
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- a bundle of its own, for this command alone
      require(`${__dirname}/server.js`);
      return EXIT.done;
    default:
      print(command === 'help' ? USAGE : `${version}\n`);
      return EXIT.done;
  }
}

/** `solver` is HiGHS's WebAssembly, if compiling it has begun already. */
export async function main(args: string[], solver?: Promise<WebAssembly.Module>): Promise<void> {
  if (solver) void loadEngine(solver);
  try {
    process.exitCode = await runWithEnoughHeap(() => run(args));
    await allPrinted();
  } catch (error) {
    if (!(error instanceof WrongCall || error instanceof Unwritable)) throw error;
    printError(`flp: ${printable(error.message)}\n${error instanceof WrongCall ? "Try 'flp --help'.\n" : ''}`);
    process.exitCode = EXIT.wrongCall;
    await allPrinted().catch(() => {});
  }
}

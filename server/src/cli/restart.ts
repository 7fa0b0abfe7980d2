import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { largerHeapMegabytes } from '../host/heap';
import type { TextDiagnostic } from '../syntax/diagnostic';

const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The model needs a larger heap than this process has, and the machine can afford one. */
class HeapTooSmall extends Error {
  constructor(readonly flag: string) {
    super();
  }
}

export function checkHeap(diagnostics: TextDiagnostic[]): void {
  const megabytes = diagnostics.some(({ code }) => code === 'out-of-memory') && largerHeapMegabytes();
  const flag = `--max-old-space-size=${megabytes}`;
  // Some builds of Node give less than the flag asks for.
  if (megabytes && !process.execArgv.includes(flag)) throw new HeapTooSmall(flag);
}

async function runAgain({ flag }: HeapTooSmall): Promise<number> {
  const child = spawn(process.execPath, [...process.execArgv, flag, ...process.argv.slice(1)], { stdio: 'inherit' });
  for (const signal of PASSED_ON) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}

/** A heap cannot grow once Node has started, so a command that needs more runs again, in a process of its own. */
export async function runWithEnoughHeap(command: () => Promise<number>): Promise<number> {
  try {
    return await command();
  } catch (error) {
    if (error instanceof HeapTooSmall) return runAgain(error);
    throw error;
  }
}

import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { surveyMathProg } from '../compile/mathprog-prices';

// Work on files that belongs to no open model. Each errand gets a worker of its own, which ends with it.

export interface Survey {
  /** Missing unless the file is a MathProg model. */
  mathProg?: ReturnType<typeof surveyMathProg>;
}

/** The parameters and the result of each. Files have absolute paths. */
export interface Errands {
  /** A workbook's sheet as text. */
  sheet: [{ file: string; sheet: string }, string];
  /** What must be asked before a file can be imported. The paths of `data` are from its folder. */
  survey: [{ file: string; data: string[] }, Survey];
}

export type Errand = { [Name in keyof Errands]: { name: Name } & Errands[Name][0] }[keyof Errands];

export async function runErrand(script: string, errand: Errand, signal: AbortSignal): Promise<unknown> {
  const worker = new Worker(script, { workerData: errand });
  try {
    return (await once(worker, 'message', { signal }))[0];
  } finally {
    void worker.terminate();
  }
}

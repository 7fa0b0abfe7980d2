import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { surveyMathProg } from '../compile/mathprog-prices';
import type { WorkbookName, WorkbookQuery, WorkbookSurvey } from '../compile/workbook-survey';

// Work on files that belongs to no open model. Each query gets a worker of its own, which ends with it.

export interface FileSurvey {
  /** Missing unless the file is a MathProg model. */
  mathProg?: ReturnType<typeof surveyMathProg>;
  workbook?: WorkbookSurvey;
}

/** The parameters and the result of each. Files have absolute paths. */
export interface FileQueries {
  /** A workbook's sheet as text. */
  sheet: [{ file: string; sheet: string }, string];
  /** What must be asked before a file can be imported. The paths of `data` are from its folder. */
  survey: [{ file: string; data: string[]; sheet?: string }, FileSurvey];
  /** What can stand after `sheet`, `range` or `cells`. */
  names: [{ file: string } & Omit<WorkbookQuery, 'path'>, WorkbookName[]];
}

export type FileQuery = { [Name in keyof FileQueries]: { name: Name } & FileQueries[Name][0] }[keyof FileQueries];

export async function queryFile(script: string, query: FileQuery, signal: AbortSignal): Promise<unknown> {
  const worker = new Worker(script, { workerData: query });
  try {
    return (await once(worker, 'message', { signal }))[0];
  } finally {
    void worker.terminate();
  }
}

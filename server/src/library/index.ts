import { resolve } from 'node:path';
import type { LibraryQuestion } from './answer';
import type * as Api from './api';
import { checkCall } from './check-call';
import { runJob } from './run-job';

async function ask<Output>(model: string, question: LibraryQuestion, options: Api.Options): Promise<Output> {
  checkCall(model, question, options);
  const { files, folder, timeLimit } = options;
  const job = {
    model,
    files,
    folder: folder === undefined ? folder : resolve(folder),
    question: { ...question, timeLimit },
  };
  return JSON.parse(await runJob(job, options));
}

export const analyze: typeof Api.analyze = (model, options = {}) =>
  ask(model, { kind: 'analyze', with: options.with, rivals: options.rivals, cut: options.cut }, options);

export const regret: typeof Api.regret = (model, options = {}) =>
  ask(model, { kind: 'regret', cut: options.cut, relative: options.relative }, options);

export const sweep: typeof Api.sweep = (model, name, options = {}) =>
  ask(model, { kind: 'sweep', name, from: options.from, to: options.to }, options);

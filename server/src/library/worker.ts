import { parentPort } from 'node:worker_threads';
import { TextFile } from '../formats/files';
import { compileModel } from '../host/compile-model';
import { FileCache } from '../host/file-cache';
import { answer, jsonOf } from './answer';
import type { LibraryJob, LibraryEvent } from './messages';

const post = (event: LibraryEvent): void => parentPort!.postMessage(event);

parentPort!.on('message', async ({ model, files, folder, question }: LibraryJob) => {
  const onPhase = (phase: string): void => post({ phase });
  onPhase('Reading the model');
  const [file, text] = ['model', model.replace(/^\ufeff/, '')];
  const compiled = compileModel(new TextFile(file, text), new FileCache(folder, files));
  post({ json: jsonOf(await answer({ file, text, ...compiled }, question, { onPhase }), question) });
});

import { existsSync, statSync, writeFileSync } from 'node:fs';
import { reasonOf } from '../host/files';
import { print } from './console';
import { WrongCall } from './usage';

/** Refuses, before the analysis, to write over the model or its data. */
export function checkOutput(output: string | undefined, inputs: string[]): void {
  const identity = (path: string): string | undefined => {
    const stats = existsSync(path) ? statSync(path, { bigint: true }) : undefined;
    return stats && `${stats.dev}:${stats.ino}`;
  };
  if (output && identity(output) && inputs.map(identity).includes(identity(output)))
    throw new WrongCall(`the output '${output}' is an input file`);
}

export function writeOutput(content: string | Buffer, output: string | undefined): void {
  if (output === undefined) return print(content);
  try {
    writeFileSync(output, content);
  } catch (error) {
    throw new WrongCall(`cannot write '${output}': ${reasonOf(error).replace('such file', 'such folder')}`);
  }
}

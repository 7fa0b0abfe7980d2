import { fstatSync, writeFileSync } from 'node:fs';
import { Unwritable } from './usage';

const { stdout, stderr } = process;
const writes: Promise<unknown>[] = [];

// Each write hears of its own failure.
for (const stream of [stdout, stderr]) stream.on('error', () => {});

/** Resolves to the error, if there is one. */
async function write(stream: typeof stdout | typeof stderr, content: string | Buffer): Promise<unknown> {
  // Node's stream for a file takes a short write for a whole one, which on a full disk would cut the output in silence.
  if (!fstatSync(stream.fd).isFile()) return new Promise((done) => stream.write(content, done));
  try {
    return writeFileSync(stream.fd, content);
  } catch (error) {
    return error;
  }
}

export const print = (content: string | Buffer): void => void writes.push(write(stdout, content));
/** If this fails, there is nowhere left to say so. */
export const printError = (text: string): void => void (text && writes.push(write(stderr, text).then(() => {})));

/** After this, the process may exit and lose nothing. Throws if the output could not be written. */
export async function allPrinted(): Promise<void> {
  const [error] = (await Promise.all(writes.splice(0))).filter(Boolean) as NodeJS.ErrnoException[];
  // A reader such as `head` may close the pipe early. Windows calls that EOF.
  if (error && error.code !== 'EPIPE' && error.code !== 'EOF') throw new Unwritable('the output', error);
}

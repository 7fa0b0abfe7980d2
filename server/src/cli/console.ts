import { fstatSync, writeSync } from 'node:fs';

// Node's stream for a pipe loads its networking, which slows every start. Only a terminal gets one.

const DESCRIPTORS = { stdout: 1, stderr: 2 };
type Channel = keyof typeof DESCRIPTORS;

let lastWrite: Promise<unknown> | undefined;

export const isTerminal = (channel: Channel): boolean =>
  fstatSync(DESCRIPTORS[channel]).isCharacterDevice() && process[channel].isTTY === true;

function writeAll(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader such as `head` may close the pipe early. Windows calls that EOF.
      if (code === 'EPIPE' || code === 'EOF') return;
      if (code !== 'EAGAIN') throw error;
      // The pipe is full, and whoever made it has set it not to block.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function write(channel: Channel, content: string | Buffer): void {
  if (content.length === 0) return;
  if (!isTerminal(channel)) return writeAll(DESCRIPTORS[channel], Buffer.from(content));
  lastWrite = Promise.all([lastWrite, new Promise((done) => process[channel].write(content, done))]);
}

export const print = (content: string | Buffer): void => write('stdout', content);
export const printError = (text: string): void => write('stderr', text);

/** After this, the process may exit and lose nothing. */
export const allPrinted = async (): Promise<void> => void (await lastWrite);

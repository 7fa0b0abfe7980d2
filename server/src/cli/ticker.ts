import { writeSync } from 'node:fs';
import { WriteStream } from 'node:tty';
import { parentPort, workerData } from 'node:worker_threads';
import { CLEAR_LINE, Pen, progressLine, type Stage, type Ticking } from './progress-line';

// The thread that shows progress. Its own `process.stderr` would wait for the main thread, which is busy.

const STDERR = 2;
const QUIET_MS = 1000;
const [REDRAW_MS, NEXT_LINE_MS] = [200, 5000];

const { startedAt, isTerminal, penState } = workerData as Ticking;
const [pen, terminal] = [new Pen(penState), isTerminal ? new WriteStream(STDERR) : undefined];
let stage: Stage | undefined;

function show(line: string): void {
  // A line that wraps could not be cleared.
  if (terminal) terminal.write(CLEAR_LINE + line.slice(0, (terminal.columns || Infinity) - 1));
  else writeSync(STDERR, `${line}\n`);
}

parentPort!.on('message', (now: Stage) => (stage = now));
setInterval(
  () => stage && Date.now() - startedAt >= QUIET_MS && pen.use(() => show(progressLine(stage!, startedAt))),
  terminal ? REDRAW_MS : NEXT_LINE_MS,
);

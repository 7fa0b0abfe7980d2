import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { largerHeapMegabytes } from '../host/heap';
import type { Options } from './api';
import type { LibraryEvent, LibraryJob } from './messages';

/** A loop of small calls would spend its time on starting workers. The solver never gives memory back, hence the end. */
const KEEP_IDLE_MS = 2000;
const idle = new Map<Worker, NodeJS.Timeout>();

/** Each worker loads and warms up a solver of its own, so more of them only cost time and memory. */
const MOST_WORKERS = Math.min(4, availableParallelism());
let running = 0;
/** In the order of their calls. */
const waiting = new Set<() => void>();

function awaitTurn(signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const leave = (): void => void (waiting.delete(start), reject(signal!.reason));
    const start = (): void => void (signal?.removeEventListener('abort', leave), resolve());
    signal?.addEventListener('abort', leave, { once: true });
    waiting.add(start);
  });
}

function passTurnOn(): void {
  const [start] = waiting;
  if (!waiting.delete(start)) running--;
  start?.();
}

function startWorker(): Worker {
  const resourceLimits = { maxOldGenerationSizeMb: largerHeapMegabytes() };
  // The caller's own flags, such as --input-type, may not suit a worker.
  return new Worker(join(__dirname, 'library-worker.js'), { execArgv: [], resourceLimits });
}

function takeWorker(): Worker {
  const [worker] = idle.keys();
  if (!worker) return startWorker();
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  worker.ref();
  return worker;
}

function keep(worker: Worker): void {
  const end = (): void => {
    idle.delete(worker);
    void worker.terminate();
  };
  worker.unref();
  idle.set(worker, setTimeout(end, KEEP_IDLE_MS).unref());
}

/** Runs a job in a thread of its own: the caller's stays free, and an abort stops even the solver in mid-step. */
async function runInWorker(job: LibraryJob, { signal, onProgress }: Options): Promise<string> {
  signal?.throwIfAborted();
  const worker = takeWorker();
  try {
    worker.postMessage(job);
    for await (const [event] of on(worker, 'message', { signal, close: ['exit'] }) as AsyncIterable<[LibraryEvent]>) {
      signal?.throwIfAborted();
      if ('json' in event) return event.json;
      onProgress?.(event);
    }
    throw new Error('The analysis ended with no answer.');
  } catch (error) {
    await worker.terminate();
    throw signal?.aborted ? signal.reason : error;
  } finally {
    if (worker.threadId >= 0) keep(worker);
  }
}

export async function runJob(job: LibraryJob, { signal, onProgress }: Options): Promise<string> {
  signal?.throwIfAborted();
  if (running < MOST_WORKERS) running++;
  else {
    // The caller may change its files while the job waits.
    job = structuredClone(job);
    await awaitTurn(signal);
  }
  return runInWorker(job, { signal, onProgress }).finally(passTurnOn);
}

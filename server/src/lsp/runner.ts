import { Worker } from 'node:worker_threads';
import { CANCELLED, isLast, SUPERSEDED, type Job, type JobEvent, type JobInput } from './jobs';
import { Unpacker, type Parcel } from './packing';

/** A job that has not heeded its cancellation by then loses its worker. */
const PATIENCE_MS = 8000;
/** A worker's first job reads the files, and the job that waits for it would only have to start that again. */
const READING_PATIENCE_MS = 60_000;

interface Order {
  job: Job;
  listen(event: JobEvent): void;
  /** A newer order has replaced it, so nobody hears of it any more. */
  superseded?: boolean;
  retried?: boolean;
}

/** Runs one document's analyses in a worker: a new one cancels the last, and a worker that dies is replaced. */
export class Runner {
  private worker?: Worker;
  private running?: Order;
  private waiting?: Order;
  private hasRead = false;
  private watchdog?: NodeJS.Timeout;

  constructor(private readonly script: string) {}

  run(input: JobInput, listen: Order['listen']): void {
    this.waiting = { job: { ...input, stop: new Int32Array(new SharedArrayBuffer(4)) }, listen };
    if (!this.running) return this.startNext();
    this.running.superseded = true;
    this.stopRunning();
  }

  /** The job ends as `cancelled`, or as `done` with the bounds that it has proven. */
  cancel(): void {
    if (this.waiting) Atomics.store(this.waiting.job.stop, 0, CANCELLED);
    this.stopRunning(true);
  }

  /** Frees the worker's memory unless it is busy. The next job starts a new one. */
  rest(): void {
    if (!this.running) this.endWorker();
  }

  dispose(): void {
    this.running = this.waiting = undefined;
    clearTimeout(this.watchdog);
    this.endWorker();
  }

  private endWorker(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private stopRunning(isByUser = false): void {
    if (!this.running) return;
    Atomics.store(this.running.job.stop, 0, this.running.superseded ? SUPERSEDED : CANCELLED);
    const isWorthWaiting = !isByUser && !this.hasRead;
    if (isByUser && !this.hasRead) this.watchdog = void clearTimeout(this.watchdog);
    this.watchdog ??= setTimeout(
      () => {
        this.endWorker();
        this.receive({ kind: 'cancelled' });
      },
      isWorthWaiting ? READING_PATIENCE_MS : PATIENCE_MS,
    );
  }

  private startNext(): void {
    [this.running, this.waiting] = [this.waiting, undefined];
    if (this.running) (this.worker ??= this.startWorker()).postMessage(this.running.job);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.script);
    let reason = 'it stopped';
    const unpacker = new Unpacker();
    this.hasRead = false;
    worker.on('message', (event: JobEvent<Parcel>) => {
      if (worker !== this.worker) return;
      this.hasRead ||= event.kind === 'compiled';
      this.receive('analysis' in event ? { ...event, analysis: unpacker.unpack(event.analysis) } : event);
    });
    worker.on('error', (error: Error) => (reason = error.message));
    worker.on('exit', () => {
      if (worker !== this.worker) return;
      this.worker = undefined;
      const order = this.running;
      // One more try, in case the last model left the worker in a bad state.
      if (order && !order.superseded && !order.retried) {
        this.waiting = { ...order, retried: true };
        order.superseded = true;
      }
      this.receive({ kind: 'crashed', reason });
    });
    return worker;
  }

  private receive(event: JobEvent): void {
    const order = this.running;
    if (isLast(event)) {
      clearTimeout(this.watchdog);
      this.watchdog = undefined;
      this.startNext();
    }
    if (order && !order.superseded) order.listen(event);
  }
}

import { Worker } from 'node:worker_threads';
import { largerHeapMegabytes } from '../host/heap';
import { CANCELLED, isLast, SUPERSEDED, type Job, type JobEvent, type JobInput } from './jobs';
import { Unpacker, type Parcel } from './packing';

/** A job that is to stop loses its worker after so long a silence; or after twice the longest that the worker has ended. */
const PATIENCE_MS = 8000;
/** The same after a cancel, while there are no proven bounds to wait for. HiGHS cannot be stopped in every stage. */
const CANCEL_PATIENCE_MS = 1200;

interface Order {
  job: Job;
  listen(event: JobEvent): void;
  /** A newer order has replaced it, so nobody hears of it any more. */
  superseded?: boolean;
  retried?: boolean;
  /** Its first solve has become long, and is not over. */
  isSolving?: boolean;
  isCancelled?: boolean;
}

/** What a worker has shown of itself. */
interface WorkerRecord {
  hasRead: boolean;
  hasAnswered: boolean;
  lastHeard: number;
  longestSilence: number;
}

const newRecord = (): WorkerRecord => ({ hasRead: false, hasAnswered: false, lastHeard: 0, longestSilence: 0 });

/** Runs one document's analyses in a worker: a new one cancels the last, and a worker that dies is replaced. */
export class Runner {
  private worker?: Worker;
  private record = newRecord();
  private running?: Order;
  private waiting?: Order;
  private watchdog?: NodeJS.Timeout;

  constructor(
    private readonly script: string,
    private readonly spawn = (path: string): Worker =>
      new Worker(path, { resourceLimits: { maxOldGenerationSizeMb: largerHeapMegabytes() } }),
  ) {}

  /** A long first solve is finished first if the new job `buildsOn` the text that it is for. */
  run(input: JobInput, listen: Order['listen'], buildsOn?: (text: string) => boolean): void {
    this.waiting = { job: { ...input, stop: new Int32Array(new SharedArrayBuffer(4)) }, listen };
    if (!this.running) return this.startNext();
    this.running.superseded = true;
    if (!(this.running.isSolving && buildsOn?.(this.running.job.text))) this.stopRunning();
  }

  /** The job ends as `cancelled`, or as `done` with the bounds that it has proven. */
  cancel(): void {
    if (this.waiting) Atomics.store(this.waiting.job.stop, 0, CANCELLED);
    if (this.running && !this.running.isCancelled) {
      this.running.isCancelled = true;
      this.endWatch();
    }
    this.stopRunning();
  }

  /** Frees the worker's memory unless it is busy. The next job starts a new one. */
  rest(): void {
    if (!this.running) this.endWorker();
  }

  dispose(): void {
    this.running = this.waiting = undefined;
    this.endWatch();
    this.endWorker();
  }

  private endWorker(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private endWatch(): void {
    this.watchdog = void clearTimeout(this.watchdog);
  }

  private patienceFor({ isCancelled, isSolving }: Order): number {
    const { hasRead, hasAnswered, longestSilence } = this.record;
    if (isCancelled) return isSolving || !hasAnswered ? CANCEL_PATIENCE_MS : PATIENCE_MS;
    // The limits on a model's size end a first read, and the job that waits would only have to start it again.
    return hasRead ? Math.max(PATIENCE_MS, 2 * longestSilence) : Infinity;
  }

  private stopRunning(): void {
    if (!this.running) return;
    Atomics.store(this.running.job.stop, 0, this.running.superseded ? SUPERSEDED : CANCELLED);
    const patience = this.patienceFor(this.running);
    if (patience === Infinity) return;
    this.watchdog ??= setTimeout(() => {
      this.endWorker();
      this.receive({ kind: 'cancelled' });
    }, patience);
  }

  private startNext(): void {
    [this.running, this.waiting] = [this.waiting, undefined];
    if (!this.running) return;
    (this.worker ??= this.startWorker()).postMessage(this.running.job);
    this.record.lastHeard = performance.now();
  }

  private note(event: JobEvent<Parcel>): void {
    const { record, running } = this;
    const now = performance.now();
    record.longestSilence = Math.max(record.longestSilence, now - record.lastHeard);
    record.lastHeard = now;
    record.hasRead ||= event.kind === 'compiled';
    record.hasAnswered ||= 'analysis' in event;
    if (!running) return;
    const wasSpared = Atomics.load(running.job.stop, 0) === 0;
    running.isSolving = event.kind === 'headway';
    if (!running.superseded || running.isCancelled || (wasSpared && running.isSolving)) return;
    this.endWatch();
    this.stopRunning();
  }

  private startWorker(): Worker {
    const worker = this.spawn(this.script);
    let reason = 'it stopped';
    const unpacker = new Unpacker();
    this.record = newRecord();
    worker.on('message', (event: JobEvent<Parcel>) => {
      if (worker !== this.worker) return;
      this.note(event);
      this.receive('analysis' in event ? { ...event, analysis: unpacker.unpack(event.analysis) } : event);
    });
    worker.on('error', (error: Error) => (reason = error.message));
    worker.on('exit', () => {
      if (worker !== this.worker) return;
      this.worker = undefined;
      const order = this.running;
      // One more try, in case the last model left the worker in a bad state.
      if (order && !order.superseded && !order.retried) {
        this.waiting = { ...order, retried: true, isSolving: false };
        order.superseded = true;
      }
      this.receive({ kind: 'crashed', reason });
    });
    return worker;
  }

  private receive(event: JobEvent): void {
    const order = this.running;
    if (isLast(event)) {
      this.endWatch();
      this.startNext();
    }
    if (order && !order.superseded) order.listen(event);
    else if (event.kind === 'headway') this.waiting?.listen(event);
  }
}

import { parentPort, workerData } from 'node:worker_threads';
import { Analyser } from '../analysis/analyser';
import { Cancelled } from '../analysis/context';
import { BuildCache, compile, type Compiled } from '../compile/compile';
import { SKIPPED_FILES, TextFile } from '../formats/files';
import { BasisFolder } from '../host/basis-folder';
import { compileModel } from '../host/compile-model';
import { FileCache, type FileState } from '../host/file-cache';
import { loadEngine } from '../solver/engine';
import type { Headway } from '../solver/headway';
import { answerFileQuery } from './file-answers';
import type { Home } from './home';
import { SUPERSEDED, type Job, type JobEvent } from './jobs';
import { Packer, type Parcel } from './packing';
import { Updates } from './updates';

// Analyses one document, one version after another; or answers one query about a file.

const HEADWAY_MS = 1000;
/** A quicker solve is not worth a file. */
const LONG_SOLVE_SECONDS = 3;

const post = (event: JobEvent<Parcel>): void => parentPort!.postMessage(event);
const packer = new Packer();
const cache = new BuildCache();
let sendingCost = 0;
let kept: { folder?: string; files: FileCache } | undefined;

function compileAt(text: string, home: Home): { compiled: Compiled; files: FileState[] } {
  if (home === 'elsewhere') return { compiled: compile(text, SKIPPED_FILES), files: [] };
  const folder = home === 'unsaved' ? undefined : home.folder;
  if (!kept || kept.folder !== folder) kept = { folder, files: new FileCache(folder) };
  return { compiled: compileModel(new TextFile('', text), kept.files, { cache }), files: kept.files.takeAsked() };
}

function run({ text, home, storage, options, stop }: Job, analyser: Analyser): JobEvent<Parcel> {
  const isStopped = (): boolean => Atomics.load(stop, 0) !== 0;
  const abandoned = (): boolean => Atomics.load(stop, 0) === SUPERSEDED;
  if (isStopped()) return { kind: 'cancelled' };
  const { compiled, files } = compileAt(text, home);
  post({ kind: 'compiled', diagnostics: compiled.diagnostics, files, symbols: compiled.known.symbols() });
  let measured = false;
  let nextHeadway = performance.now() + HEADWAY_MS;
  let toldStage: Headway['stage'] | undefined;
  const updates = new Updates(
    (analysis) => post({ kind: 'partial', analysis: packer.pack(analysis), measured }),
    sendingCost,
  );
  try {
    const analysis = analyser.analyse(compiled, {
      ...options,
      cheapParts: true,
      loss: 'tight',
      cancelled: () => {
        if (isStopped()) return true;
        updates.sendIfDue();
        return false;
      },
      abandoned,
      bases: storage === undefined ? undefined : new BasisFolder(storage, LONG_SOLVE_SECONDS),
      onHeadway: (headway) => {
        // Once a solve is on show, a new stage is told at once, as it may be a long and silent one.
        if (performance.now() < nextHeadway && (toldStage ?? headway.stage) === headway.stage) return;
        [nextHeadway, toldStage] = [performance.now() + HEADWAY_MS, headway.stage];
        post({ kind: 'headway', headway });
      },
      onPhase: (phase) => {
        if (isStopped()) return;
        updates.send();
        post({ kind: 'phase', phase });
      },
      onUpdate: (soFar, isMilestone) => {
        // After a stop the end is near, and the next edit may be waiting.
        if (isStopped()) return;
        measured ||= isMilestone;
        updates.offer(soFar);
        if (isMilestone) updates.send();
        else updates.sendIfDue();
      },
    });
    if (abandoned()) return { kind: 'cancelled' };
    return { kind: 'done', analysis: packer.pack(analysis), measured: measured || !isStopped() };
  } catch (error) {
    if (error instanceof Cancelled) return { kind: 'cancelled' };
    throw error;
  } finally {
    sendingCost = updates.cost;
  }
}

if (workerData) parentPort!.postMessage(answerFileQuery(workerData));
else {
  const ready = loadEngine().then((engine) => new Analyser(engine));
  parentPort!.on('message', async (job: Job) => post(run(job, await ready)));
}

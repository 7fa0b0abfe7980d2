import type { AnalysisOptions } from '../analysis/options';
import type { Analysis } from '../analysis/result';
import type { FileState } from '../host/file-cache';
import type { Symbols } from '../compile/symbols';
import type { Headway } from '../solver/headway';
import type { TextDiagnostic } from '../syntax/diagnostic';
import type { Home } from './home';

// What the server and its workers say to each other.

export interface JobInput {
  text: string;
  home: Home;
  /** The folder for the bases of long solves. */
  storage?: string;
  options: Pick<AnalysisOptions, 'timeLimit' | 'parts' | 'sweeps' | 'pictures' | 'cut' | 'relative' | 'mostRivals'>;
}

export interface Job extends JobInput {
  /** The server sets it to one of the values below. Memory is shared because a busy worker reads no messages. */
  stop: Int32Array;
}

/** The user has cancelled, and wants the bounds that are proven. */
export const CANCELLED = 1;
/** Another job waits, and nobody wants this one's result. */
export const SUPERSEDED = 2;

/** The last event of a job is `done`, `cancelled` or `crashed`. Between the threads, an analysis is a parcel. */
export type JobEvent<Result = Analysis> =
  | { kind: 'compiled'; diagnostics: TextDiagnostic[]; files: FileState[]; symbols: Symbols }
  | { kind: 'phase'; phase: string }
  /** From a first solve that has become long, about once a second. */
  | { kind: 'headway'; headway: Headway }
  /** `measured`: the search for μ_NS has ended, for every plan. */
  | { kind: 'partial' | 'done'; analysis: Result; measured: boolean }
  | { kind: 'cancelled' }
  | { kind: 'crashed'; reason: string };

export const isLast = ({ kind }: JobEvent): boolean => kind === 'done' || kind === 'cancelled' || kind === 'crashed';

// The package's promise to its users. The build copies this file, so it imports nothing but output.d.ts.
import type { AnalyzeOutput, RegretOutput, SweepOutput } from './output.js';

export type * from './output.js';

export type Part = 'sensitivity' | 'rivals' | 'regret' | 'ranges' | 'limits';

export interface Progress {
  /** What the analysis has begun to do, in words for people. */
  phase: string;
}

export interface Options {
  /** The files that the model names, by the paths that it gives them. A workbook must be bytes. */
  files?: Record<string, string | Uint8Array>;
  /** Where all other files are looked for. Without it, the disk is never read. */
  folder?: string;
  /** Seconds for each search; then it gives proven bounds. The default is 30. */
  timeLimit?: number;
  /** Stops the work at once, and rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface AnalyzeOptions extends Options {
  with?: readonly Part[];
  /** How many rivals to list. It implies the part `rivals`. */
  rivals?: number;
  /** The level of the cut for regret, from 0 to 1. It implies the part `regret`. */
  cut?: number;
}

export interface RegretOptions extends Options {
  /** The level of the cut, from 0 (the default: the support) to 1 (the core). */
  cut?: number;
  /** Adds achievement rates and the maximin plan. */
  relative?: boolean;
}

export interface SweepOptions extends Options {
  /** The ends of the sweep. The defaults are those of the coefficient's support. */
  from?: number;
  to?: number;
}

/** Does the optimal plan stay optimal? `model` is the text of a .flp file. Its faults come back as `diagnostics`. */
export function analyze(model: string, options?: AnalyzeOptions): Promise<AnalyzeOutput>;

/** Each plan's worst-case regret, and the plan that loses least. */
export function regret(model: string, options?: RegretOptions): Promise<RegretOutput>;

/** The best plans as the uncertain coefficient `name` moves, with the others at their centre. */
export function sweep(model: string, name: string, options?: SweepOptions): Promise<SweepOutput>;

import type { Headway } from '../solver/headway';
import type { BasisStore } from './memory/basis-store';
import type { Analysis, Part, SweepRequest } from './result';

/** The phase that the loss is found in, after the figures that an editor shows first. */
export const LOSS_PHASE = 'Bounding the loss';

export interface AnalysisOptions {
  /** Seconds for the searches after the first solve; each requested part gets as many again. */
  timeLimit?: number;
  /**
   * What to work on now. While the model stays the same but for its candidates and its layout, an analyser returns the
   * parts and sweeps of earlier calls too. One that is named again is not done twice, and goes on if it had stopped.
   */
  parts?: Part[];
  sweeps?: SweepRequest[];
  /** Adds the sensitivity report where the model is small enough for it to cost next to nothing. */
  cheapParts?: boolean;
  pictures?: boolean;
  /** `quick`, the default, is a small and fixed amount of work. `tight` then goes on, last of all, to the time limit. */
  loss?: 'none' | 'quick' | 'tight';
  /** The level of the cut for regret. */
  cut?: number;
  /** Adds achievement rates and the maximin plan to regret. `if-defined` does so last, and with no warning if it cannot. */
  relative?: boolean | 'if-defined';
  mostRivals?: number;
  /** Before the optimum is found this ends the analysis with `Cancelled`; after that, with proven bounds. */
  cancelled?: () => boolean;
  /** Asked after a cancel. True if nobody wants even those bounds, so that they need not be written out. */
  abandoned?: () => boolean;
  onPhase?: (phase: string) => void;
  /** Hears, very often, how far the first solve of an LP has come. */
  onHeadway?: (headway: Headway) => void;
  bases?: BasisStore;
  /**
   * Hears of results so far, all of them proven. The object changes afterwards. A long wait may follow a milestone;
   * the first one comes as soon as the plans have μ_NS, before any work on their loss.
   */
  onUpdate?: (analysis: Analysis, isMilestone: boolean) => void;
}

import { elapsedText, headwayText } from '../report/progress-text';
import type { Headway } from '../solver/headway';

// What the command and its ticker share.

export const CLEAR_LINE = '\r\u001b[K';

export interface Stage {
  phase: string;
  headway?: Headway;
}

export interface Ticking {
  startedAt: number;
  isTerminal: boolean;
  penState: Int32Array;
}

export const progressLine = ({ phase, headway }: Stage, startedAt: number): string =>
  `${phase}… ${elapsedText(Date.now() - startedAt)}${headway ? ` (${headwayText(headway)})` : ''}`;

const [UNUSED, WRITING, USED, GONE] = [0, 1, 2, 3];

/** The ticker's right to write, so that none of its lines lands in the report. */
export class Pen {
  constructor(readonly state: Int32Array = new Int32Array(new SharedArrayBuffer(4))) {}

  use(write: () => void): void {
    const { state } = this;
    if (![UNUSED, USED].some((free) => Atomics.compareExchange(state, 0, free, WRITING) === free)) return;
    try {
      write();
    } finally {
      Atomics.store(state, 0, USED);
      Atomics.notify(state, 0);
    }
  }

  /** Whether it has been used. */
  takeAway(): boolean {
    const { state } = this;
    for (;;) {
      Atomics.wait(state, 0, WRITING);
      const before = Atomics.load(state, 0);
      if (before !== WRITING && Atomics.compareExchange(state, 0, before, GONE) === before) return before === USED;
    }
  }
}

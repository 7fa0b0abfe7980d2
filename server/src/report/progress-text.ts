import { formatNumber } from '../numbers/format';
import type { Headway } from '../solver/headway';

const LEAST_PERCENT = 0.001;

/** Until the method's two estimates are of one size, their gap says nothing. */
function gapText(gap: number): string {
  if (gap >= 1) return '';
  return `, gap ${100 * gap < LEAST_PERCENT ? `below ${LEAST_PERCENT}` : formatNumber(100 * gap, 2)}%`;
}

export function headwayText(headway: Headway): string {
  switch (headway.stage) {
    case 'simplex':
      return `simplex, pivot ${headway.pivots}`;
    case 'interior':
      return `interior point, step ${headway.steps}${gapText(headway.gap)}`;
    case 'crossover':
      return 'crossover to a basis';
    case 'proof':
      return 'checking the plan against all rows';
    case 'ties':
      return `choosing among tied plans, pivot ${headway.pivots}`;
  }
}

/** `42 s`, or `3 min 5 s`. */
export function elapsedText(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

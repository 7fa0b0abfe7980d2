import { formatNumber } from '../numbers/format';
import type { Headway } from '../solver/headway';

export function headwayText(headway: Headway): string {
  switch (headway.stage) {
    case 'simplex':
      return `simplex, pivot ${headway.pivots}`;
    case 'interior':
      return `interior point, step ${headway.steps}${headway.gap < 1 ? `, gap ${formatNumber(100 * headway.gap, 2)}%` : ''}`;
    case 'crossover':
      return 'crossover to a basis';
    case 'ties':
      return `choosing among tied plans, pivot ${headway.pivots}`;
  }
}

/** `42 s`, or `3 min 5 s`. */
export function elapsedText(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

import { RivalSearch } from '../rivals/rivals';
import type { Effort } from '../scenarios/effort';
import type { PriceCut } from '../scenarios/price-space';
import type { Adversary } from './adversary';
import type { Ranges } from './ranges';
import { Relaxation } from './relaxation';

// Work that serves every search on a cut, and on those inside it.

const MOST_RIVALS = 2000;

/** The ranges of the plans that beat the optimum somewhere in the cut. Undefined if they are no narrower than before. */
export function narrowForAll(cut: PriceCut, adversary: Adversary, effort: Effort): Ranges | undefined {
  const { findings, optimum } = adversary;
  if (findings.narrowed && findings.narrowed.level <= cut.level) return undefined;
  const relaxation = new Relaxation(optimum.worth, cut, adversary.rangesAt(cut));
  if (effort.solvesLeft < 6 * relaxation.loosest.length) return undefined;
  relaxation.tighten(Infinity, adversary, effort, () => 0);
  if (cut.isWhole) findings.narrowed = { level: cut.level, ranges: relaxation.ranges };
  return relaxation.ranges;
}

/** Tries to fill the pool with every vertex that can be optimal in the cut, which settles any search there. */
export function listAllRivals(cut: PriceCut, adversary: Adversary, effort: Effort): boolean {
  const { findings, vertex, context } = adversary;
  const { level } = cut;
  if (!vertex || effort.isCounted || findings.listedFrom <= level) return false;
  const search = new RivalSearch({ ...context, clock: effort.clock }, vertex, level);
  const { list, complete, unbounded } = search.run(MOST_RIVALS);
  if (search.runaway) adversary.checkRay(search.runaway, cut);
  if (!effort.clock.cancelled?.()) findings.listedFrom = level;
  const kept = list.filter(({ values }) => findings.pool.add(adversary.planOf(values)));
  if (complete && kept.length === list.length && unbounded <= level) findings.pool.completeFrom = level;
  return findings.pool.completeFrom <= level;
}

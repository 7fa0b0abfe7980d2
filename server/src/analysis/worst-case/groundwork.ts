import { RivalSearch } from '../rivals/rivals';
import type { Effort } from '../scenarios/effort';
import type { PriceCut } from '../scenarios/price-space';
import { Relaxation } from './relaxation';
import type { Adversary } from './adversary';

// Work that serves every search on a cut, and on those inside it.

const MOST_RIVALS = 2000;

/** Narrows the ranges to the plans that beat the optimum somewhere in the cut. False if that has been done. */
export function narrowForAll(cut: PriceCut, adversary: Adversary, effort: Effort): boolean {
  const { findings, optimum } = adversary;
  if (findings.narrowed && findings.narrowed.level <= cut.level) return false;
  const relaxation = new Relaxation(optimum.worth, cut, adversary.rangesAt(cut));
  if (effort.solvesLeft < 6 * relaxation.loosest.length) return false;
  relaxation.tighten(Infinity, adversary, effort, () => 0);
  findings.narrowed = { level: cut.level, ranges: relaxation.ranges };
  return true;
}

/** Tries to fill the pool with every vertex that can be optimal in the cut, which settles any search there. */
export function listAllRivals(cut: PriceCut, adversary: Adversary, effort: Effort): boolean {
  const { findings, cone, basis, context } = adversary;
  const { level } = cut;
  if (effort.isCounted || findings.listedFrom <= level) return false;
  const search = new RivalSearch({ ...context, clock: effort.clock }, basis, level);
  const { list, complete, unbounded } = search.run(cone, MOST_RIVALS);
  if (search.runaway) adversary.checkRay(search.runaway, cut);
  if (!effort.clock.cancelled?.()) findings.listedFrom = level;
  const kept = list.filter(({ values }) => findings.pool.add(adversary.planOf(values)));
  if (complete && kept.length === list.length && unbounded <= level) findings.pool.completeFrom = level;
  return findings.pool.completeFrom <= level;
}

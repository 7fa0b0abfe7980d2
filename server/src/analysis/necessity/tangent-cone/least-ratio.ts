import type { Context } from '../../context';
import { toleranceOf } from '../../costs/widening';
import { edgeRay } from '../../plan/cone';
import type { Bracket } from './bracket';
import { extremeRays } from './extreme-rays';
import { ConeRelaxation, knownFace } from './relaxation';
import { searchSigns } from './sign-search';

/** The least τ_k of all columns is a lower bound, and that of those that move the plan an upper one. False when time ran out. */
function boundByColumns(bracket: Bracket): boolean {
  const { margin, weight } = bracket.margins.ofEdges(bracket.widening);
  const { stalls } = bracket.margins.cone;
  const ratios = margin.map((r, edge) => (Number.isNaN(weight[edge]) ? 0 : toleranceOf(r, weight[edge])));
  let best = -1;
  ratios.forEach((ratio, edge) => {
    if (!stalls[edge] && weight[edge] > 0 && (best < 0 || ratio < ratios[best])) best = edge;
  });
  if (best >= 0) bracket.consider(edgeRay(best));
  bracket.lower = ratios.reduce((least, ratio) => Math.min(least, ratio), bracket.upper);
  return !weight.some(Number.isNaN);
}

function listRays(bracket: Bracket, { clock }: Context): void {
  const rays = extremeRays(bracket.margins.cone, clock);
  if (!rays) return;
  for (const ray of rays) {
    if (clock.expired) return;
    bracket.consider(ray);
  }
  bracket.raiseLower(Infinity);
}

/** Finds the first cut of a widening on which a plan is no longer optimal. It must be optimal at t = 0. */
export function searchLeastRatio(bracket: Bracket, context: Context): Bracket {
  if (!boundByColumns(bracket) || bracket.done) return bracket.close();
  bracket.onBound(bracket);
  if (context.clock.expired) return bracket;

  bracket.step = 'cone';
  const { memo } = bracket.margins;
  if (memo.lastRay) bracket.consider(memo.lastRay);
  const relaxation = new ConeRelaxation(bracket, context);
  try {
    const face = knownFace(bracket.margins);
    const root = relaxation.solve(face, memo.lastRay && bracket.target < Infinity ? bracket.target : 0);
    if (!root) return bracket.close();
    bracket.raiseLower(root.bound);
    if (bracket.done) return bracket.close();

    bracket.step = 'branching';
    if (bracket.margins.costs.isBox) searchSigns(bracket, relaxation, { face, ...root }, context.clock);
    else listRays(bracket, context);
    return bracket.close();
  } finally {
    memo.lastRay = bracket.ray ?? memo.lastRay;
    relaxation.release();
  }
}

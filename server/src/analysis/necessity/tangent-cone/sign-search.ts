import { jitter } from '../../../numbers/jitter';
import { cleaned } from '../../../numbers/sparse';
import { LEAST_RATIO } from '../../../numbers/tolerances';
import type { Clock } from '../../../solver/clock';
import type { Ray } from '../../plan/cone';
import type { Bracket } from './bracket';
import type { Face, ConeRelaxation, ConeBound } from './relaxation';

type SignNode = ConeBound & { face: Face };

/** The open form on which a ray's edges cancel most, which is what the relaxation overlooks; or -1. */
function mostCancelling({ margins, widening }: Bracket, { face, bound }: SignNode, ray: Ray): number {
  const { low, high, left, right } = widening;
  const apart = new Map<number, number>();
  for (const part of ray)
    for (const [form, entry] of margins.entriesOf(new Map([part])))
      apart.set(form, (apart.get(form) ?? 0) + Math.abs(entry));
  const together = margins.entriesOf(ray);
  let [best, widest] = [-1, 0];
  for (const [form, size] of apart) {
    const width = high[form] - low[form] + Math.max(bound, LEAST_RATIO) * (left[form] + right[form]);
    const overlooked = width * cleaned(size - Math.abs(together.get(form) ?? 0), size);
    if (face[form] === 0 && overlooked > widest) [best, widest] = [form, overlooked];
  }
  return best;
}

/** Branch and bound on the signs of a direction's weights, each node one warm LP over the cone. */
export function searchSigns(bracket: Bracket, relaxation: ConeRelaxation, root: SignNode, clock: Clock): void {
  const relaxOn = (face: Face): ConeBound | undefined =>
    relaxation.solve(face, bracket.target < Infinity ? bracket.target : 0);

  // First to the corner of the box that favours a ray, then to the best ray there, and so on while that helps.
  for (let [ray, before] = [root.ray, NaN]; ray && bracket.upper !== before && !bracket.done; ray = bracket.ray) {
    before = bracket.upper;
    const entries = bracket.margins.entriesOf(ray);
    // An uneven pattern on the untouched forms, so that they do not cancel each other.
    relaxOn(root.face.map((sign, form) => sign || Math.sign(entries.get(form) ?? jitter(form))));
  }

  const open: SignNode[] = [root];
  // The least bound of the nodes that could not be split.
  let floor = Infinity;
  while (open.length > 0 && !bracket.done) {
    const node = open.pop()!;
    const relaxed = node === root ? root : relaxOn(node.face);
    if (!relaxed && clock.expired) return;
    node.bound = Math.max(node.bound, relaxed?.bound ?? 0, bracket.lower);
    if (bracket.mattersAt(node.bound)) {
      const form = relaxed?.ray ? mostCancelling(bracket, node, relaxed.ray) : -1;
      if (form < 0) floor = Math.min(floor, node.bound);
      else open.push(...[1, -1].map((sign) => ({ face: node.face.with(form, sign), bound: node.bound })));
      open.sort((a, b) => b.bound - a.bound);
    }
    bracket.raiseLower(Math.min(floor, bracket.target, open.at(-1)?.bound ?? Infinity));
  }
}

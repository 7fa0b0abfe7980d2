import { toNumber } from '../../numbers/exact';
import { listOf } from '../../numbers/sparse';
import { Lp } from '../../solver/lp';
import { withIntegersHeld } from '../../solver/program';
import type { Context } from '../context';
import type { BestPlan } from '../plan/optimum';
import type { Sweep } from '../result';
import type { Effort } from '../scenarios/effort';
import type { Translation } from './translation';

/** The best plan at some values of one limit. */
export type PlansAlong = Map<number, { values: number[]; contacts: Uint8Array }>;

const stopsOf = ({ from, breakpoints, to }: Sweep): number[] => [from, ...breakpoints, to];

function middlesOf(sweep: Sweep): number[] {
  const stops = stopsOf(sweep);
  return sweep.pieces.map((_, at) => (stops[at] + stops[at + 1]) / 2);
}

/** The dual's sweep has shadow prices for plans. This adds the model's own plan in the middle of each piece. */
export function solveAlong(
  sweep: Sweep,
  coefficient: number,
  plans: PlansAlong,
  best: BestPlan,
  context: Context,
  effort: Effort,
): void {
  const { model, costs, workspace } = context;
  const wanted = middlesOf(sweep).filter((at) => !plans.has(at));
  if (wanted.length === 0) return;
  const program = withIntegersHeld(context.program, best.values);
  const lp = new Lp(workspace.engine, program).expectWarmStarts();
  try {
    if (best.vertex) lp.setBasis(best.vertex.basis);
    lp.setCosts(costs.centreCosts);
    for (const at of wanted) {
      const [lower, upper] = (['lower', 'upper'] as const).map((side) =>
        model.rows.map(({ limits }, row) => {
          const weight = toNumber(limits?.[side]?.weights.get(coefficient) ?? 0);
          return program[side][program.columns + row] + weight * (at - sweep.centre);
        }),
      );
      lp.setBounds(program.columns, lower, upper);
      if (effort.solve(lp) !== 'optimal') continue;
      const { values, contacts } = lp.solution.point;
      plans.set(at, { values: listOf(values.subarray(0, program.columns)), contacts });
    }
  } finally {
    lp.dispose();
  }
}

/** The dual's sweep, in the model's terms. `slopeOf` gives what one more of the limit adds at some shadow prices. */
export function limitSweepOf(
  sweep: Sweep,
  plans: PlansAlong,
  translation: Translation,
  slopeOf: (prices: number[]) => number,
): Sweep {
  const { pieces, unbounded } = sweep;
  const own = middlesOf(sweep).map((at) => plans.get(at));
  return {
    ...sweep,
    unbounded: [false, false],
    pieces: pieces.map(({ proven }, at) => ({ proven, changes: [], values: own[at]?.values ?? [] })),
    ofLimit: {
      infeasible: unbounded,
      pieces: pieces.map(({ values }, at) => ({
        shadowPrice: slopeOf(values),
        reaches: translation.pricedButLeft(values, own[at - 1]?.contacts),
        leaves: at > 0 ? translation.pricedButLeft(pieces[at - 1].values, own[at]?.contacts) : [],
      })),
    },
  };
}

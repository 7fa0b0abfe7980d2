import { indicesWhere } from '../../numbers/sparse';
import { Mip } from '../../solver/mip';
import type { Context } from '../context';
import { reportInfeasible } from '../plan/failures';
import { Effort } from '../scenarios/effort';

const WORK = { solves: 100, pivots: 100_000 };
const MOST_NAMED = 20;

/** Rows that no whole plan meets. It leaves out ever smaller batches, for as long as the rest still has no plan. */
function conflictOf({ program, workspace, clock }: Context): number[] {
  const { columns, rows, lower, upper } = program;
  const [mip, effort] = [workspace.own(new Mip(workspace.engine, program)), Effort.counted(clock, WORK)];
  let kept = indicesWhere(columns + rows, (variable) => variable >= columns);
  for (let size = Math.ceil(rows / 2); size > 0 && !effort.isSpent; size = size > 1 ? Math.ceil(size / 2) : 0) {
    for (let at = 0; at < kept.length && !effort.isSpent;) {
      const rest = new Set(kept.toSpliced(at, size));
      const within = (side: Float64Array, none: number): Float64Array =>
        side.map((bound, variable) => (variable < columns || rest.has(variable) ? bound : none));
      mip.setBounds(0, within(lower, -Infinity), within(upper, Infinity));
      if (effort.share(0.2).solve(mip) === 'infeasible') kept = [...rest];
      else at += size;
    }
  }
  return kept;
}

/** `relaxed` is the relaxation's own conflict, if it has one. */
export function reportNoWholePlan(relaxed: number[] | undefined, context: Context): void {
  if (relaxed) return reportInfeasible(relaxed, context, ' That is so even with fractions allowed.');
  const { integers = [], lower, upper } = context.program;
  const empty = integers.filter((column) => Math.ceil(lower[column]) > upper[column]).slice(0, 1);
  const conflict = empty.length > 0 ? empty : conflictOf(context);
  const remark = ' With fractions allowed there would be a plan, so the whole numbers are the cause.';
  reportInfeasible(conflict.length <= MOST_NAMED ? conflict : [], context, remark);
}

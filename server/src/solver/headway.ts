/** How far a solve has come. The interior point method knows its `gap`, a share of the objective; the simplex method has no such measure. */
export type Headway =
  | { stage: 'crossover' | 'proof' }
  | { stage: 'simplex' | 'ties'; pivots: number }
  | { stage: 'interior'; steps: number; gap: number };

/** A step's line has its number, the primal and the dual objective, two residuals and the gap. */
const STEP = /^\s*(\d+)\*?\s+(\S+e\S+)\s+(\S+e\S+)(?:\s+\S+e\S+){3}/;

/** HiGHS tells of the interior point method only in its log. Nothing but the display rests on this. */
export function headwayInLog(line: string): Headway | undefined {
  if (/^\s*Running crossover/.test(line)) return { stage: 'crossover' };
  const [, steps, primal, dual] = STEP.exec(line)?.map(Number) ?? [];
  const gap = Math.abs(primal - dual) / Math.max(1, Math.abs(primal), Math.abs(dual));
  return Number.isFinite(gap) ? { stage: 'interior', steps, gap } : undefined;
}

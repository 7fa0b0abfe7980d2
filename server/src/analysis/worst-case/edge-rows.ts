import type { Clock } from '../../solver/clock';
import type { Adversary } from './adversary';

/** The rows together may have this many entries, and a few times the model's own. */
const MOST_ENTRIES = 200_000;

/** Weights on the nonbasic variables, by their number among the columns and then the rows. */
export type EdgeRow = [variable: number, weight: number][];

/**
 * A plan is the optimum plus some amount of each edge of its basis. So a price's quantity falls by no more than the
 * edges that lower it make it fall: the negative part of its column of the paper's M. Summed over the prices, that is
 * the bound from the least reduced costs r_k. A price has no row where a free edge moves it, or room or time ran out.
 */
export function edgeRowsOf(open: number[], { vertex, prices, context }: Adversary, clock: Clock): Map<number, EdgeRow> {
  if (!vertex) return new Map();
  const { cone } = vertex;
  const { starts, indices, values } = prices.lines;
  const [rises, falls] = [0, 1].map(() => new Uint8Array(cone.point.values.length));
  cone.entering.forEach((variable, edge) => ((cone.signs[edge] > 0 ? rises : falls)[variable] = 1));
  const rows = new Map<number, EdgeRow>();
  let room = MOST_ENTRIES + 2 * context.program.byRow.values.length;
  for (const price of open) {
    if (room < 0 || clock.expired) break;
    const row: EdgeRow = [];
    let isFree = false;
    const [from, to] = [starts[price], starts[price + 1]];
    cone.tableau.visitRow(indices.subarray(from, to), values.subarray(from, to), (variable, change) => {
      isFree ||= rises[variable] + falls[variable] === 2;
      if ((change < 0 ? rises : falls)[variable]) row.push([variable, change]);
    });
    room -= row.length;
    if (!isFree) rows.set(price, row);
  }
  return rows;
}

import type { CellBlock } from '../../../algebra/program';
import type { Area } from '../formulas/operands';
import { headingsOf, labelOf } from '../labels';
import type { SheetCell } from '../sheet';
import type { SolverProgram } from './build';
import { cellsIn, type ModelSheet } from './model-sheet';
import { rectanglesOf, type Trace } from './trace';

const MOST_VALUES = 8;
const MOST_PARTS = 3;

/** `Profit: Chairs … Shelves`, or the label of a single cell. */
function labelOfArea({ sheet, top, left, bottom, right }: Area): string {
  const [first, last] = [
    { sheet, row: top, column: left },
    { sheet, row: bottom, column: right },
  ];
  if (top === bottom && left === right) return labelOf(first) ?? '';
  const [from, to] = [headingsOf(first), headingsOf(last)];
  const stretches = [0, 1].map((side) => [...new Set([from[side], to[side]])].filter(Boolean).join(' … '));
  return (left === right ? stretches.reverse() : stretches).filter(Boolean).join(': ');
}

/** A narrow block, such as prices beside costs, is offered line by line. A wide one is a grid of one thing. */
function byHeading(area: Area): Area[] {
  const { height, width } = area;
  if (height === 1 || width === 1 || Math.min(height, width) > MOST_PARTS) return [area];
  const isDown = width <= height;
  return Array.from({ length: isDown ? width : height }, (_, at) =>
    isDown ? area.part(0, at, height, 1) : area.part(at, 0, 1, width),
  );
}

/** The typed numbers that reach the objective or a row. `program` is built from the trace's calculation. */
export function cellBlocksOf({ objective, rows }: SolverProgram, trace: Trace, model: ModelSheet): CellBlock[] {
  const coefficients = trace.cellsIn(rows.flatMap(({ weights }) => weights));
  const prices = trace.cellsIn(objective.weights);
  const limits = trace.cellsIn(rows.flatMap(({ lower, upper }) => [lower, upper]));
  const roles: [CellBlock['role'], SheetCell[]][] = [
    ['price', [...prices].filter((cell) => !coefficients.has(cell) && !limits.has(cell))],
    ['limit', [...limits].filter((cell) => !coefficients.has(cell) && !prices.has(cell))],
    ['both', [...prices].filter((cell) => coefficients.has(cell) || limits.has(cell))],
  ];
  return roles.flatMap(([role, cells]) =>
    rectanglesOf(cells)
      .flatMap(byHeading)
      .map((area) => {
        const values = [...cellsIn(area)].map(({ sheet, row, column }) => sheet.rows[row]![column] as number);
        const address = model.nameOfArea(area);
        return { address, role, label: labelOfArea(area), count: values.length, values: values.slice(0, MOST_VALUES) };
      }),
  );
}

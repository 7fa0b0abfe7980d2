import {
  groupsIn,
  isHelper,
  limitsOf,
  type Model,
  type Row,
  type UncertainLimit,
  type Variable,
} from '../../model/model';
import { add, multiply, negate, toNumber, type Exact } from '../../numbers/exact';
import { dotExact, type ExactVector } from '../../numbers/linear-system';
import { AT_LOWER, AT_UPPER, BASIC, FIXED, ON_LOWER, ON_UPPER, restingStatus } from '../../solver/basis';
import { equationsOf } from '../../solver/equations';
import { essentialsOf, type Essentials } from '../../solver/essentials';
import { boundsOf } from '../../solver/exact-tableau';
import { withIntegersHeld, type Program } from '../../solver/program';
import type { Context } from '../context';
import { exactCentreCost } from '../necessity/rows-of-m';
import type { LimitSide } from '../result';
import { withOwnQuantities, type DerivedModel } from './own-quantities';

// The limits of a model are the costs of its dual. For `min c·x` with bounds l and u on x and on the rows A x, that is
//
//     max  l·p - u·q   subject to  Aᵀ(p - q) of the rows + (p - q) of the columns = c,   p, q >= 0.
//
// p and q are the shadow prices of the lower and the upper sides. An equality has one, which is free. That of a bound of 0
// adds nothing to the objective, so it is the slack of its column's row. A model that maximises is turned round first, and
// the dual's objective back again: so it is the model's own best objective, at any limits.

/** The dual, with the side of the model that each of its variables, and then each of its slacks, is the price of. */
export interface Dual extends DerivedModel {
  sides: (LimitSide | undefined)[];
  /** The model's column behind each row. */
  columns: number[];
}

/** Leaves out what decides nothing at any limits: most rows of a real model only define a variable for a report. */
function essentialsAtAnyLimits(program: Program, { model, costs }: Context): Essentials {
  const { columns, lower, upper } = program;
  const contacts = new Uint8Array(lower.length).map(
    (_, at) => (lower[at] >= 0 ? ON_LOWER : 0) | (upper[at] <= 0 ? ON_UPPER : 0),
  );
  const isNeeded = new Uint8Array(lower.length);
  model.rows.forEach((row, at) => {
    if (!row.limits) return;
    contacts[columns + at] = 0;
    for (const variable of [...row.columns, columns + at]) isNeeded[variable] = 1;
  });
  const isSpare = (variable: number): boolean =>
    !isNeeded[variable] &&
    (lower[variable] === 0 || lower[variable] === -Infinity) &&
    (upper[variable] === 0 || upper[variable] === Infinity) &&
    (variable >= columns || !costs.isCosted(variable));
  return essentialsOf(equationsOf(program), { contacts, isSpare, fixesMany: false });
}

class DualBuilder {
  readonly variables: Variable[] = [];
  readonly rows: Row[] = [];
  readonly ofVariables: (LimitSide | undefined)[] = [];
  readonly ofSlacks: (LimitSide | undefined)[] = [];
  readonly columns: number[] = [];
  private readonly rowOf: (Row | undefined)[] = [];

  constructor(
    private readonly program: Program,
    private readonly context: Context,
  ) {}

  /** A side as the model has it, unless the program has moved it: to hold a whole number, or for a near miss. */
  private limitOf(index: number, end: 'lower' | 'upper'): Pick<UncertainLimit, 'constant'> & { weights?: ExactVector } {
    const { model } = this.context;
    const [written, solved] = [boundsOf(model, index)[end], this.program[end][index]];
    const [limit, moved] = [model.rows[index - this.program.columns]?.limits?.[end], solved - toNumber(written)];
    if (limit) return { ...limit, constant: add(limit.constant, moved) };
    return { constant: moved === 0 ? written : solved };
  }

  private addPrice(index: number, end: LimitSide['end'], columns: number[], weights: Exact[]): void {
    const { constant, weights: uncertain } = this.limitOf(index, end === 'upper' ? 'upper' : 'lower');
    const sign = (end === 'upper' ? -1 : 1) * this.context.costs.sign;
    const variable = this.variables.length;
    this.ofVariables.push({ index, end, isZero: false });
    this.variables.push({
      name: '',
      cost: multiply(sign, constant),
      uncertainCost: uncertain && new Map([...uncertain].map(([one, weight]) => [one, multiply(sign, weight)])),
      lower: end === 'both' ? -Infinity : 0,
      upper: Infinity,
    });
    columns.forEach((column, at) => {
      this.rowOf[column]?.columns.push(variable);
      this.rowOf[column]?.weights.push(end === 'upper' ? negate(weights[at]) : weights[at]);
    });
  }

  private endsOf(index: number, limits?: Row['limits']): LimitSide['end'][] {
    const { lower, upper } = this.program;
    if (limits ? limits.lower === limits.upper : lower[index] === upper[index]) return ['both'];
    return (['lower', 'upper'] as const).filter((end) => Number.isFinite(this.program[end][index]));
  }

  addColumn(column: number): void {
    const { model, costs } = this.context;
    const variable = model.variables[column];
    const isInBox = [...(variable.uncertainCost?.keys() ?? [])].every((one) => model.coefficients[one].inForms);
    const written = variable.uncertainCost && isInBox ? exactCentreCost(model, variable) : variable.cost;
    const cost = isInBox ? multiply(costs.sign, written) : costs.centreCosts[column];
    const ends = this.endsOf(column);
    const atZero = ends.find((end) => end !== 'both' && this.program[end][column] === 0);
    const [lower, upper] = [atZero === 'lower' ? -Infinity : cost, atZero === 'upper' ? Infinity : cost];
    this.rows.push((this.rowOf[column] = { name: '', lower, upper, columns: [], weights: [] }));
    this.ofSlacks.push(atZero && { index: column, end: atZero, isZero: true });
    this.columns.push(column);
    for (const end of ends) if (end !== atZero) this.addPrice(column, end, [column], [1]);
  }

  addRow(row: number): void {
    const [{ columns, weights, limits }, index] = [this.context.model.rows[row], this.program.columns + row];
    for (const end of this.endsOf(index, limits)) this.addPrice(index, end, columns, weights);
  }

  /** The objective's constant at the centre of the prices. Its limits become the cost of a variable that is 1. */
  addConstant(): Model['offset'] {
    const { model, costs } = this.context;
    const { cost, uncertainCost = new Map() } = model.offset;
    const inRows = uncertainCost.size > 0 ? model.rows.flatMap(limitsOf).map(({ weights }) => weights) : [];
    const limits = new Set(groupsIn(inRows, model).flatMap(({ coefficients }) => coefficients));
    const moving: ExactVector = new Map([...uncertainCost].filter(([one]) => limits.has(one)));
    if (moving.size > 0) {
      this.variables.push({ name: '', cost: 0, uncertainCost: moving, lower: 1, upper: 1 });
      this.ofVariables.push(undefined);
    }
    return {
      cost: add(
        cost,
        dotExact(uncertainCost, (one) => (limits.has(one) ? 0 : costs.centre[one])),
      ),
    };
  }
}

/** With the prices at the centre, and the integer variables held at their values in a plan. */
export function dualOf(context: Context, plan: Float64Array): Dual {
  const { model, costs } = context;
  const program = withIntegersHeld(context.program, plan);
  const { contacts, counts, isRowKept } = essentialsAtAnyLimits(program, context);
  const builder = new DualBuilder(program, context);
  for (let column = 0; column < program.columns; column++)
    if (contacts[column] !== FIXED && (counts[column] > 0 || costs.isCosted(column))) builder.addColumn(column);
  // A row whose variables are all held at 0 still asks something of its limit.
  for (let row = 0; row < program.rows; row++) if (isRowKept[row] || model.rows[row].limits) builder.addRow(row);
  const offset = builder.addConstant();
  const { variables, rows, ofVariables, ofSlacks, columns } = builder;
  const sense = costs.sign > 0 ? 'maximize' : 'minimize';
  return {
    ...withOwnQuantities({ sense, offset, variables, rows }, model),
    sides: ofVariables.concat(ofSlacks),
    columns,
  };
}

/** The dual's basis that goes with one of the model: the price of each side that holds a nonbasic variable. */
export function complementOf(basis: Int32Array, { sides, columns }: Dual, program: Program): Int32Array {
  const statuses = new Int32Array(sides.length).map((_, variable) => restingStatus(program, variable));
  const isPriced = new Uint8Array(basis.length);
  for (let variable = 0; variable < program.columns; variable++) {
    const side = sides[variable];
    const status = side && basis[side.index];
    if (!side || status === BASIC || (side.end !== 'both' && status !== (side.end === 'lower' ? AT_LOWER : AT_UPPER)))
      continue;
    [statuses[variable], isPriced[side.index]] = [BASIC, 1];
  }
  columns.forEach((column, row) => {
    if (basis[column] !== BASIC && !isPriced[column]) statuses[program.columns + row] = BASIC;
  });
  return statuses;
}

/** The sides behind some of the dual's variables and slacks, as the user wrote them: no helper, and a bound as a bound. */
export function sidesOf(variables: number[], { sides }: Dual, model: Model): LimitSide[] {
  return variables.flatMap((variable): LimitSide | never[] => {
    const side = sides[variable];
    if (!side) return [];
    const row = model.rows[side.index - model.variables.length];
    if (row ? row.helper : isHelper(model.variables[side.index])) return [];
    return row?.isBound ? { ...side, index: row.columns[0] } : side;
  });
}

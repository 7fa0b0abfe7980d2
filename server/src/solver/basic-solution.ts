import { Residual, zeroDecimals } from '../numbers/decimals';
import { largest, sameValues } from '../numbers/sparse';
import { PRINTED_DATA, RESOLUTION } from '../numbers/tolerances';
import { pointOf, type BasicPoint, type DecimalBounds, type ReducedCosts, type Trust } from './extended-precision';
import { allowedStatus, BASIC, basicVariables, pushesOut, restingStatus } from './basis';
import { equationsOf } from './equations';
import type { Program } from './program';
import { Tableau } from './tableau';

/** An LP as its user stated it: never scaled, and never touched by the solver. */
export interface LpInstance {
  program: Program;
  bounds: DecimalBounds;
  costs: Float64Array;
}

/** Whether every row's terms add up to its activity, to `PRINTED_DATA` of their size. It needs no basis. */
export function rowsHold(program: Program, values: Float64Array): boolean {
  const residual = new Residual(equationsOf(program).byRow, { ...zeroDecimals(values.length), values });
  for (let row = 0; row < program.rows; row++)
    if (!(Math.abs(residual.of(row)) <= PRINTED_DATA * residual.terms)) return false;
  return true;
}

/** The nonbasic variables whose move lowers some costs. */
export function improving({ reduced }: ReducedCosts, contacts: Uint8Array): number[] {
  const variables: number[] = [];
  for (let variable = 0; variable < reduced.length; variable++)
    if (reduced[variable] !== 0 && !pushesOut(contacts[variable], -reduced[variable])) variables.push(variable);
  return variables;
}

/** A basis with its plan and its reduced costs, whatever the solver said of them. */
export class BasicSolution {
  readonly statuses: Int32Array;
  readonly tableau: Tableau;
  readonly point: BasicPoint;
  /** The point meets the equations. It may still miss bounds. */
  readonly holds: boolean;
  private known?: { duals: ReducedCosts; improving: number[] };

  /** The factors of an `earlier` solution serve again if its basis is the same. */
  constructor(
    readonly instance: LpInstance,
    statuses: Int32Array,
    earlier?: BasicSolution,
    trust: Trust = 'rounded',
  ) {
    const { program, bounds } = instance;
    const basic = basicVariables(statuses);
    const isSame = earlier?.tableau.program.byRow === program.byRow && sameValues(earlier.tableau.basic, basic);
    const tableau = (this.tableau = isSame ? earlier.tableau : new Tableau(program, basic));
    this.statuses = new Int32Array(statuses.length);
    for (let variable = 0; variable < statuses.length; variable++) {
      const status = statuses[variable] === BASIC ? restingStatus(bounds, variable) : statuses[variable];
      this.statuses[variable] = tableau.isBasic(variable) ? BASIC : allowedStatus(bounds, variable, status);
    }
    this.point = pointOf(tableau, this.statuses, bounds, trust);
    this.holds = rowsHold(program, this.point.values);
    if (this.holds || trust !== 'rounded') return;
    // Putting values on their bounds broke a row with smaller terms.
    this.point = pointOf(tableau, this.statuses, bounds, 'literal');
    this.holds = rowsHold(program, this.point.values);
  }

  private get priced(): NonNullable<BasicSolution['known']> {
    if (this.known) return this.known;
    const duals = this.tableau.reducedCostsAt(this.instance.costs);
    return (this.known = { duals: duals, improving: improving(duals, this.point.contacts) });
  }

  get duals(): ReducedCosts {
    return this.priced.duals;
  }

  get improving(): number[] {
    return this.priced.improving;
  }

  get isFeasible(): boolean {
    return this.holds && this.point.misses.size === 0;
  }

  /** The plan, if it is feasible; or if it is once the misses that are dust beside its largest value are put right. */
  feasibleValues(): Float64Array | undefined {
    const { values, misses } = this.point;
    if (!this.holds) return undefined;
    const [mended, dust] = [values.slice(), RESOLUTION * largest(values)];
    const { program, bounds } = this.instance;
    for (const [variable, miss] of misses) {
      if (Math.abs(miss) > dust) return undefined;
      mended[variable] = (miss > 0 ? bounds.lower : bounds.upper)[variable];
    }
    return misses.size === 0 || rowsHold(program, mended) ? mended : undefined;
  }

  /** How many bounds and signs are wrong. */
  get faults(): number {
    return this.point.misses.size + this.improving.length;
  }
}

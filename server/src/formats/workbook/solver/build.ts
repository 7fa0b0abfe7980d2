import type { Test, WatchedCondition } from '../../../algebra/conditions';
import type { Fault } from '../../../algebra/fault';
import type { LinearForm } from '../../../algebra/linear';
import { Derived } from '../../../algebra/parameter';
import type { Limited, TiedRow } from '../../../algebra/program';
import { negated, Tangled, Tied } from '../../../algebra/values';
import { formatNumber } from '../../../numbers/format';
import { UniqueNames } from '../../unique-names';
import type { Calculation } from '../formulas/calculation';
import { to15Digits, type Numeric } from '../formulas/combination';
import { Failure } from '../formulas/failure';
import { Area, asNumeric, ValueArray, type Scalar } from '../formulas/operands';
import type { SheetChoice } from '../formulas/operations';
import { parseFormula, type FormulaNode } from '../formulas/parse';
import { areasIn } from '../formulas/references';
import { labelOf } from '../labels';
import type { SheetCell } from '../sheet';
import { areasOf, type DecisionCells } from './decisions';
import { cellsIn, keyOf, type ModelSheet } from './model-sheet';
import type { SolverConstraint, SolverSettings } from './settings';

export interface SolverProgram {
  variables: Limited[];
  rows: TiedRow[];
  objective: LinearForm;
  objectiveCell: SheetCell;
  conditions: WatchedCondition[];
  warnings: Fault[];
}

interface RightSide {
  values: Numeric[];
  cells: SheetCell[];
  /** A number or cells, as against a formula that is typed into the dialog. */
  isPlain: boolean;
  shape?: { height: number; width: number };
}

const isPlain = (node: FormulaNode): boolean =>
  ['value', 'cells', 'name', 'table'].includes(node.kind) ||
  (node.kind === 'unary' && '+-'.includes(node.operator) && node.operand.kind === 'value');

/** Turns Solver's settings into variables and rows. Any method may throw a fault. */
class Builder {
  readonly rows: TiedRow[] = [];
  private readonly bounds: { lower: number; upper: number; hasOwnLower?: boolean; kind?: 'integer' | 'binary' }[];
  private readonly names = new UniqueNames([]);

  constructor(
    private readonly model: ModelSheet,
    private readonly decisions: DecisionCells,
    private readonly calculation: Calculation,
  ) {
    this.bounds = decisions.cells.map(() => ({ lower: -Infinity, upper: Infinity }));
  }

  objective(formula: string): Pick<SolverProgram, 'objective' | 'objectiveCell'> {
    const { model, calculation } = this;
    const [area, ...more] = areasOf(formula, "Solver's objective", model, calculation);
    const [cell] = cellsIn(area);
    if (more.length > 0 || area.height * area.width > 1)
      throw model.fault('bad-cell', `Solver's objective must be one cell, but it is ${model.nameOfArea(area)}.`, cell);
    const [value] = this.numbersAt([cell]);
    return {
      objective: model.settled(calculation, () => calculation.operations.formOf(value), cell),
      objectiveCell: cell,
    };
  }

  add({ number, left, relation, right }: SolverConstraint): void {
    const { model } = this;
    const subject = `Solver's constraint ${number}`;
    if (!left || !relation)
      throw model.fault('import-syntax', `${subject} is incomplete in the file. Enter it again in Solver.`);
    const areas = areasOf(left, subject, model, this.calculation);
    const cells = areas.flatMap((area) => [...cellsIn(area)]);
    const title = `${subject}, on ${areas.map((area) => model.nameOfArea(area)).join(', ')},`;
    if (relation === 'different')
      throw model.fault(
        'import-unsupported',
        `${title} asks for values that are all different, which is no linear constraint.`,
        cells[0],
      );
    if (relation === 'integer' || relation === 'binary') return this.restrict(cells, relation);
    if (!right) throw model.fault('import-syntax', `${title} has no right side.`, cells[0]);
    const side = this.rightSide(right, `The right side of ${title}`, cells[0]);
    const [count, { height, width }] = [Math.max(cells.length, side.values.length), areas[0]];
    const isMisshapen = areas.length === 1 && height > 1 && width > 1 && side.shape && side.shape.width !== width;
    if (cells.length > 1 && side.values.length > 1 && (cells.length !== side.values.length || isMisshapen))
      throw model.fault('bad-constraint', `${title} has a right side of another size or shape.`, cells[0]);
    const values = this.numbersAt(cells);
    const pick = <Item>(items: Item[], at: number): Item => items[items.length > 1 ? at : 0];
    for (let at = 0; at < count; at++) {
      const [cell, limit] = [pick(cells, at), pick(side.values, at)];
      if (!this.bound(cell, relation, limit, side.isPlain))
        this.addRow(cell, pick(values, at), relation, limit, pick(side.cells, at));
    }
  }

  variables(isNonNegative: boolean, relaxed: boolean): Limited[] {
    return this.decisions.cells.map((cell, column) => {
      const { lower, upper, hasOwnLower, kind } = this.bounds[column];
      const startsAtZero = kind === 'binary' || (isNonNegative && !hasOwnLower);
      const limits = {
        lower: startsAtZero ? Math.max(0, lower) : lower,
        upper: kind === 'binary' ? Math.min(1, upper) : upper,
      };
      const name = this.model.nameOf(cell);
      return { name, label: labelOf(cell), at: keyOf(cell), ...limits, ...(kind && !relaxed && { integer: true }) };
    });
  }

  private restrict(cells: SheetCell[], kind: 'integer' | 'binary'): void {
    for (const cell of cells) {
      const column = this.decisions.columnOf(cell);
      if (column === undefined)
        throw this.model.fault(
          'bad-constraint',
          `${this.model.titleOf(cell)} is to be ${kind}, but it is none of Solver's variable cells.`,
          cell,
        );
      if (this.bounds[column].kind !== 'binary') this.bounds[column].kind = kind;
    }
  }

  private numbersAt(cells: SheetCell[]): Numeric[] {
    const { model, calculation } = this;
    const values = model.settled(calculation, () => cells.map((cell) => calculation.valueAt(cell)));
    return values.map((value, at) => this.numberOf(value, () => model.titleOf(cells[at]), cells[at]));
  }

  private numberOf(value: Scalar, subject: () => string, site: SheetCell): Numeric {
    const number = asNumeric(value);
    if (number instanceof Failure) throw this.model.faultOf(number, subject(), site);
    return number;
  }

  private rightSide(formula: string, subject: string, site: SheetCell): RightSide {
    const { model, calculation } = this;
    const node = parseFormula(formula);
    const value = model.evaluate(node, calculation);
    if (areasIn(value)) {
      const cells = areasOf(formula, subject, model, calculation).flatMap((area) => [...cellsIn(area)]);
      return {
        values: this.numbersAt(cells),
        cells,
        isPlain: isPlain(node),
        shape: value instanceof Area ? value : undefined,
      };
    }
    const values = (value instanceof ValueArray ? value.values : [value as Scalar]).map((one) =>
      this.numberOf(one, () => subject, site),
    );
    return { values, cells: [], isPlain: isPlain(node), shape: value instanceof ValueArray ? value : undefined };
  }

  /** Whether the constraint is only a bound. One with an uncertain limit is a row, but replaces the 0 all the same. */
  private bound(cell: SheetCell, relation: string, limit: Numeric, replacesZero: boolean): boolean {
    const column = this.decisions.columnOf(cell);
    if (column === undefined || relation === '=') return false;
    const { columns, constant } = this.model.settled(
      this.calculation,
      () => this.calculation.operations.formOf(limit),
      cell,
    );
    if (columns.length > 0) return false;
    const bounds = this.bounds[column];
    if (relation === '>=' && replacesZero) bounds.hasOwnLower = true;
    if (typeof constant !== 'number') return false;
    if (relation === '>=') bounds.lower = Math.max(bounds.lower, constant);
    else bounds.upper = Math.min(bounds.upper, constant);
    return true;
  }

  private addRow(cell: SheetCell, left: Numeric, relation: string, right: Numeric, facing?: SheetCell): void {
    const { model, calculation } = this;
    const { operations } = calculation;
    const subtract = (): LinearForm => {
      const isSame = typeof left === 'number' && typeof right === 'number' && to15Digits(left) === to15Digits(right);
      return operations.formOf(
        this.numberOf(isSame ? 0 : operations.subtract(left, right), () => model.titleOf(cell), cell),
      );
    };
    const { columns, weights, constant } = model.settled(calculation, subtract, cell);
    const limit = negated(constant);
    const alone = [cell, facing].flatMap((one) => (one && this.decisions.columnOf(one)) ?? []);
    this.rows.push({
      name: this.names.claim(model.nameOf(cell)),
      label: labelOf(cell),
      at: keyOf(cell),
      lower: relation === '<=' ? -Infinity : limit,
      upper: relation === '>=' ? Infinity : limit,
      columns,
      weights,
      alone: alone.length > 0 ? alone : undefined,
    });
  }
}

function conditionsOf({ choices, operations }: Calculation, model: ModelSheet): WatchedCondition[] {
  const testOf = ({ difference, holds }: SheetChoice): Test => {
    if (!(difference instanceof Failure)) return { difference: operations.formOf(difference).constant, holds };
    const { written, price } = difference.details;
    const inputs = price ? [new Tied(0, [price], [1])] : [];
    return { difference: new Tangled(written, model.faultOf(difference, ''), inputs), holds };
  };
  return [...choices].map(([cell, made]) => ({
    place: model.placeOf(cell),
    subject: `A choice in ${cell ? model.titleOf(cell) : "a constraint's right side"}`,
    tests: new Derived([], () => made.map(testOf)),
  }));
}

function warningsOf({ disagreement, skippedNumber }: Calculation, model: ModelSheet): Fault[] {
  const warnings: Fault[] = [];
  if (skippedNumber) {
    const reason = `${model.titleOf(skippedNumber)} looks like a number, but is stored as text. So sums count it as 0, as they do in Excel.`;
    warnings.push(model.fault('bad-cell', reason, skippedNumber));
  }
  if (disagreement) {
    const { cell, found, stored } = disagreement;
    const reason = `The formula in ${model.titleOf(cell)} works out to ${formatNumber(found, 9)}, but the workbook stores ${formatNumber(stored, 9)} for it. The formula is followed: calculate the workbook, save it, and see whether they agree.`;
    warnings.push(model.fault('import-ambiguous', reason, cell));
  }
  return warnings;
}

/** It may throw a fault. */
export function buildProgram(
  settings: SolverSettings & { objective: string; relaxed: boolean },
  model: ModelSheet,
  decisions: DecisionCells,
  calculation: Calculation,
): SolverProgram {
  const builder = new Builder(model, decisions, calculation);
  const objective = builder.objective(settings.objective);
  for (const constraint of settings.constraints) builder.add(constraint);
  const warnings = warningsOf(calculation, model);
  if (objective.objective.columns.length === 0) {
    const reason = `The objective, ${model.titleOf(objective.objectiveCell)}, depends on no decision, so no plan is better than another.`;
    warnings.push(model.fault('no-objective', reason, objective.objectiveCell));
  }
  const variables = builder.variables(settings.isNonNegative, settings.relaxed);
  return {
    ...objective,
    variables,
    rows: builder.rows,
    conditions: conditionsOf(calculation, model),
    warnings,
  };
}

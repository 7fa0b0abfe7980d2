import { noteRounding } from '../../algebra/arithmetic';
import { Fault, type SourceSpan } from '../../algebra/fault';
import { cutOf, exactCutOf } from '../../fuzzy/fuzzy-number';
import { add, isFinite, multiply, negate, sign, subtract, toNumber, type Exact } from '../../numbers/exact';
import { addEntry, addMultiple, type ExactVector } from '../../numbers/linear-system';
import type { Span } from '../../syntax/diagnostic';
import {
  CONSTANT,
  isPolytope,
  type Group,
  type Requirement,
  type Row,
  type Uncertainty,
  type Variable,
} from '../../model/model';
import { entryOf } from './quantities';

export interface UncertainRow extends Requirement {
  row: Row;
  place: SourceSpan;
  /** The second relation of a chain, which needs a row of its own. */
  isSecond: boolean;
}

/** What the worst case of a row depends on. `span` is for the helpers of a row that has none. */
export interface RowSetting {
  quantities: Uncertainty;
  variables: readonly Variable[];
  span: Span;
}

/** The variable part of an affine expression, as a row holds it. */
function rowEntries(affine: ExactVector): { columns: number[]; weights: Exact[] } {
  const columns = [...affine.keys()].filter((column) => column !== CONSTANT);
  return { columns, weights: columns.map((column) => affine.get(column)!) };
}

function scaled(factor: Exact, vector: ExactVector): ExactVector {
  const result: ExactVector = new Map();
  addMultiple(result, factor, vector);
  return result;
}

/** The lists that helper variables and rows are added to. */
export interface Extended {
  variables: Variable[];
  rows: Row[];
}

/** Replaces "for every value in the cut" by the largest value, which is linear given a few helper variables. */
class RobustCounterpart {
  readonly largest: ExactVector;
  private readonly byCoefficient: Map<number, ExactVector>;

  constructor(
    private readonly source: UncertainRow,
    private readonly draft: RowSetting,
    private readonly extended: Extended,
  ) {
    const direction = source.atMost ? 1 : -1;
    this.largest = scaled(direction, source.crisp);
    this.byCoefficient = new Map([...source.byCoefficient].map(([index, part]) => [index, scaled(direction, part)]));
    const { coefficients, groups } = draft.quantities;
    const byForm = new Map<number, ExactVector>();
    for (const [index, part] of this.byCoefficient) {
      for (const [form, weight] of coefficients[index].inForms ?? []) addMultiple(entryOf(byForm, form), weight, part);
    }
    for (const [form, part] of byForm) if (part.size > 0) this.addForm(form, part);
    if ([...this.byCoefficient.keys()].every((index) => coefficients[index].inForms)) return;
    for (const group of groups.filter(isPolytope)) {
      if (group.coefficients.some((index) => this.byCoefficient.has(index))) this.addPolytope(group);
    }
  }

  private cut(index: number): [Exact, Exact] {
    const form = this.draft.quantities.forms[index];
    const exact = exactCutOf(form.number, this.source.necessity);
    if (exact) return exact;
    noteRounding();
    return cutOf(form.number, 1 - toNumber(this.source.necessity));
  }

  /** Whether the variables' bounds keep `direction · part` from going negative. */
  private keepsSign(part: ExactVector, direction: number): boolean {
    let least: Exact = 0;
    for (const [column, weight] of scaled(direction, part)) {
      const variable = this.draft.variables[column];
      const bound = column === CONSTANT ? 1 : sign(weight) > 0 ? variable.lower : variable.upper;
      if (!isFinite(bound)) return false;
      least = add(least, multiply(weight, bound));
    }
    return sign(least) >= 0;
  }

  private get helperSpan(): Span {
    return this.source.row.span ?? this.draft.span;
  }

  private helperName(about: string): string {
    return `${this.source.row.name} (${about})`;
  }

  private addHelper(about: string, weight: Exact): number {
    const helper = { name: this.helperName(about), cost: 0, lower: 0, upper: Infinity, helperWeight: weight };
    const column = this.extended.variables.push({ ...helper, span: this.helperSpan }) - 1;
    addEntry(this.largest, column, weight);
    return column;
  }

  /** Adds `affine <= 0`, or `= 0`. */
  private addHelperRow(about: string, affine: ExactVector, equal: boolean): void {
    const upper = negate(affine.get(CONSTANT) ?? 0);
    const row = { name: this.helperName(about), lower: equal ? upper : -Infinity, upper, ...rowEntries(affine) };
    this.extended.rows.push({ ...row, span: this.helperSpan, helper: true });
  }

  /** The largest z · part is `low · part + (high - low) · max(0, part)`. */
  private addForm(form: number, part: ExactVector): void {
    const [low, high] = this.cut(form);
    const positive = this.keepsSign(part, 1);
    const negative = !positive && this.keepsSign(part, -1);
    const { name } = this.draft.quantities.forms[form];
    if (!(negative || isFinite(high)) || !(positive || isFinite(low))) {
      const message = `'${name}' has no end on a side that matters here, so necessity 1 asks too much. Use a level below 1.`;
      throw new Fault('unbounded-cut', this.source.place, message);
    }
    addMultiple(this.largest, positive ? high : low, part);
    if (positive || negative || subtract(high, low) === 0) return;
    const helper = this.addHelper(`${name} high`, subtract(high, low));
    this.addHelperRow(`${name} low`, new Map([...part, [helper, -1]]), false);
  }

  /** By LP duality: the least `high · u - low · v` with `Dᵀ(u - v)` equal to what the coefficients multiply. */
  private addPolytope(group: Group): void {
    const { forms, coefficients } = this.draft.quantities;
    const balances = new Map(group.coefficients.map((index) => [index, new Map(this.byCoefficient.get(index))]));
    for (const form of group.forms) {
      const [low, high] = this.cut(form);
      for (const [end, side, about] of [
        [high, 1, 'high'],
        [low, -1, 'low'],
      ] as const) {
        if (!isFinite(end)) continue;
        const helper = this.addHelper(`${forms[form].name} ${about}`, multiply(side, end));
        for (const [index, weight] of forms[form].weights) balances.get(index)!.set(helper, multiply(-side, weight));
      }
    }
    for (const [index, balance] of balances) this.addHelperRow(coefficients[index].name, balance, true);
  }
}

/** Call once all bounds are known: they tell which end of a cut is the worst. */
export function reduceUncertainRow(source: UncertainRow, draft: RowSetting, extended: Extended): void {
  const name = `${source.row.name} (${source.atMost ? 'upper' : 'lower'})`;
  const row = source.isSecond
    ? { ...source.row, name, family: undefined, index: undefined, lower: -Infinity, upper: Infinity }
    : source.row;
  if (source.isSecond) extended.rows.push(row);
  const worst = scaled(source.atMost ? 1 : -1, new RobustCounterpart({ ...source, row }, draft, extended).largest);
  const { crisp, byCoefficient, atMost, necessity } = source;
  Object.assign(row, rowEntries(worst), { requirement: { crisp, byCoefficient, atMost, necessity } });
  row[source.atMost ? 'upper' : 'lower'] = negate(worst.get(CONSTANT) ?? 0);
}

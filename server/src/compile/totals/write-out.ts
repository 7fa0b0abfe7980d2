import type { SourceSpan } from '../../algebra/fault';
import type { LinearForm } from '../../algebra/linear';
import { affine, negated, over, Sum, Tangled, times, type Affine, type Value } from '../../algebra/values';
import type { Draft } from '../uncertainty/draft';
import { limitOf, type Definition } from './definitions';

/** Replaces totals by their definitions, in time linear in the definitions that are reached. */
export class Expansion {
  private termsHandled = 0;
  private readonly order = new Map<number, number>();

  /** Each definition comes before those of the variables that it uses. */
  constructor(
    private readonly definitions: Definition[],
    private readonly draft: Draft,
  ) {
    definitions.forEach(({ variable }, at) => this.order.set(variable, at));
  }

  private reachedFrom(columns: number[]): Definition[] {
    const reached = new Set(columns.flatMap((column) => this.order.get(column) ?? []));
    for (const at of reached) {
      for (const column of this.draft.written[this.definitions[at].row].columns)
        if (this.order.has(column)) reached.add(this.order.get(column)!);
    }
    return Array.from(Int32Array.from(reached).sort(), (at) => this.definitions[at]);
  }

  /** It throws a fault where this multiplies two prices. `visit` sees the weight with which each total is replaced. */
  of(form: LinearForm, where: SourceSpan, visit?: (total: Definition, weight: Value) => void): LinearForm {
    const { written, sites, variables, scope } = this.draft;
    const { arithmetic } = scope;
    const sums = new Map<number, Sum>();
    const addTo = (column: number, value: Value): Sum =>
      (sums.get(column) ?? sums.set(column, new Sum(arithmetic)).get(column)!).add(value);
    form.columns.forEach((column, at) => addTo(column, form.weights[at]));
    const constant = new Sum(arithmetic).add(form.constant);
    for (const definition of this.reachedFrom(form.columns)) {
      const { variable, row } = definition;
      const { columns, weights } = written[row];
      const { place } = sites[row];
      const weight = sums.get(variable)?.value ?? 0;
      visit?.(definition, weight);
      const scale = over(weight, weights[columns.indexOf(variable)], arithmetic, place);
      const scaled = (value: Affine): Affine => {
        const product = times(scale, value, arithmetic, place);
        if (product instanceof Tangled) throw product.fault.through(variables[variable].name);
        return product;
      };
      sums.delete(variable);
      columns.forEach((column, at) => column !== variable && addTo(column, negated(scaled(weights[at]))));
      constant.add(scaled(limitOf(written[row])));
      this.termsHandled += columns.length;
    }
    scope.budget.expect(this.termsHandled, 'terms', 'terms once the totals are written out', where);
    const entries = [...sums]
      .map(([column, sum]) => [column, affine(sum.value)] as const)
      .filter(([, weight]) => weight !== 0);
    return {
      columns: entries.map(([column]) => column),
      weights: entries.map(([, weight]) => weight),
      constant: affine(constant.value),
    };
  }
}

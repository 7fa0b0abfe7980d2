import { Fault, type SourceSpan } from '../../algebra/fault';
import type { LinearForm } from '../../algebra/linear';
import { EntryPrice, type Parameter, type UncertainEntry } from '../../algebra/parameter';
import { constantOf, isCrisp, type Affine, type Price } from '../../algebra/values';
import type { FuzzyNumber } from '../../fuzzy/fuzzy-number';
import { add, midpoint, multiply, type Exact } from '../../numbers/exact';
import { addEntry, dotExact, type ExactVector } from '../../numbers/linear-system';
import type { Span } from '../../syntax/diagnostic';
import { fails } from '../faults';
import {
  CONSTANT,
  type Coefficient,
  type Collected,
  type Form,
  type Group,
  type Model,
  type Uncertainty,
} from '../../model/model';
import type { NumberMaker } from './fuzzy-numbers';

/** The one quantity of a `together` line. */
export interface Factor {
  name: string;
  span: Span;
  number: FuzzyNumber;
  coefficient?: number;
}

/** What the `~` lines say of one entry of a parameter: it has a range of its own, or a factor. */
export interface Choice {
  line: Span;
  written: Exact | undefined;
  level?: Exact;
  make?: NumberMaker;
  number?: FuzzyNumber;
  factor?: Factor;
  coefficient?: number;
}

export function entryOf<Key>(vectors: Map<Key, ExactVector>, key: Key): ExactVector {
  if (!vectors.has(key)) vectors.set(key, new Map());
  return vectors.get(key)!;
}

/** The register of the model's coefficients. A named price gets its number there when a stage first uses it. */
export class Quantities implements Uncertainty {
  readonly coefficients: Coefficient[] = [];
  readonly forms: Form[] = [];
  groups: Group[] = [];
  hasPolytope = false;
  /** How many coefficients there were when the forms were grouped. Each later one is a group of its own, and in use. */
  groupedCount?: number;
  /** Every `~` line was read, so that a price with no range is the user's slip. */
  isComplete = true;
  /** For each parameter, by entry, with holes. */
  readonly choices = new Map<Parameter, (Choice & UncertainEntry)[]>();
  /** The coefficients that have only a range. */
  readonly plain = new Map<Price, Choice>();
  readonly used = new Set<number>();
  readonly usedLines = new Set<Span>();

  choiceOf(price: Price): Choice | undefined {
    return price instanceof EntryPrice ? this.choices.get(price.parameter)?.[price.entry] : this.plain.get(price);
  }

  lineOf(price: Price): Span | undefined {
    return this.choiceOf(price)?.line;
  }

  levelOf(price: Price): Exact | undefined {
    return this.choiceOf(price)?.level;
  }

  /** Adds a coefficient with a range of its own. */
  addSingle(coefficient: Coefficient, number: FuzzyNumber): number {
    const { coefficients, forms } = this;
    const index = coefficients.length;
    const form = forms.length;
    const weights = new Map<number, Exact>().set(index, 1);
    const { name, span, factor } = coefficient;
    coefficients.push(coefficient);
    forms.push(factor ? { name, span, weights, number, factor } : { name, span, weights, number });
    if (this.groupedCount === undefined) return index;
    // With no polytope in the model the two numbers agree, and one vector serves twice.
    coefficient.inForms = form === index ? weights : new Map([[form, 1]]);
    this.groups.push({ coefficients: [index], forms: [form] });
    return index;
  }

  coefficientOfFactor(factor: Factor): number {
    const { name, span, number } = factor;
    return (factor.coefficient ??= this.addSingle({ name, span, written: 1, factor: true }, number));
  }

  private coefficientOf({ parameter, entry, written }: EntryPrice, choice: Choice): number {
    if (choice.factor) return this.coefficientOfFactor(choice.factor);
    const { name, family, index, label } = parameter.memberAt(entry);
    return this.addSingle(
      { name, span: choice.line, written, family, index, label, inForms: undefined },
      choice.number!,
    );
  }

  /** The weights of a value on the coefficients, apart from its constant. */
  weightsOf(value: Affine, place: SourceSpan, isUse = true): ExactVector {
    const weights: ExactVector = new Map();
    if (isCrisp(value)) return weights;
    for (let at = 0; at < value.prices.length; at++) {
      const price = value.prices[at];
      const choice = this.choiceOf(price);
      if (!choice)
        throw this.isComplete
          ? new Fault('undeclared-coefficient', place, `'${price.name}' has no '~' line.`)
          : fails();
      const coefficient = (choice.coefficient ??= this.coefficientOf(price as EntryPrice, choice));
      addEntry(weights, coefficient, choice.factor ? multiply(value.weights[at], choice.written!) : value.weights[at]);
      if (!isUse) continue;
      this.usedLines.add(choice.line);
      if (coefficient < this.groupedCount!) this.used.add(coefficient);
    }
    return weights;
  }

  collect({ columns, weights, constant }: LinearForm, place: SourceSpan, isUse = true): Collected {
    const collected: Collected = { crisp: new Map(), byCoefficient: new Map() };
    const addTerm = (column: number, value: Affine): void => {
      addEntry(collected.crisp, column, constantOf(value));
      if (isCrisp(value)) return;
      for (const [coefficient, weight] of this.weightsOf(value, place, isUse))
        entryOf(collected.byCoefficient, coefficient).set(column, weight);
    };
    columns.forEach((column, at) => addTerm(column, weights[at]));
    addTerm(CONSTANT, constant);
    return collected;
  }

  /** A value at the centre of the core. That of a polytope takes a solver to find, so there a guess stands in. */
  atCentre(value: Affine, place: SourceSpan): Exact {
    return isCrisp(value)
      ? value
      : this.costAtCentre({ cost: value.constant, uncertainCost: this.weightsOf(value, place) });
  }

  costAtCentre({ cost, uncertainCost = new Map() }: Model['offset']): Exact {
    const { coefficients, forms } = this;
    const middle = (form: number): Exact => midpoint(forms[form].number.low, forms[form].number.high);
    const centre = (index: number): Exact => {
      const { inForms, written } = coefficients[index];
      return inForms ? dotExact(inForms, middle) : (written ?? 1);
    };
    return add(cost, dotExact(uncertainCost, centre));
  }
}

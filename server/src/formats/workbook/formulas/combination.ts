import type { Terms, LinearForm } from '../../../algebra/linear';
import { Tied, times, type Affine, type Price, type Value } from '../../../algebra/values';

export type Numeric = number | Combination;

const NOWHERE = { start: 0, end: 0 };

/** Excel shows and compares 15 digits. */
export const to15Digits = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15)));

export const savedValue = (value: Numeric): number => (typeof value === 'number' ? value : value.saved);
const pricesOf = (value: Affine): readonly Price[] => (value instanceof Tied ? value.prices : []);
export const pricesInForm = ({ weights, constant }: LinearForm): Price[] => [...weights, constant].flatMap(pricesOf);

/**
 * A number that is linear in the decisions and in the uncertain cells.
 *
 * Writing each out would take quadratic time on a running total, so a sum only points to its parts. It is written out
 * once walking it costs several times its largest written-out part. Along a chain those parts grow geometrically, so the
 * whole takes linear time.
 */
export class Combination {
  hasDecision = false;
  isUncertain = false;
  /** Its value at the saved decisions and the typed numbers. */
  saved = 0;
  private form?: LinearForm;
  /** Until it has a form, it is `scale` times the sum of these. */
  private parts: Numeric[] = [];
  private scale: Affine = 1;
  private walk = 1;
  private largest = 0;

  static of(form: LinearForm, saved: number): Combination {
    const made = new Combination();
    made.saved = saved;
    made.become(form);
    return made;
  }

  /** An uncertain scale must not meet an uncertain part. */
  static sum(parts: Numeric[], terms: Terms, scale: Affine = 1, savedScale = 1): Combination {
    const sum = new Combination();
    [sum.parts, sum.scale, sum.isUncertain] = [parts, scale, scale instanceof Tied];
    for (const part of parts) {
      sum.saved = to15Digits(sum.saved + savedValue(part));
      if (typeof part === 'number') continue;
      sum.hasDecision ||= part.hasDecision;
      sum.isUncertain ||= part.isUncertain;
      sum.walk += part.walk;
      sum.largest = Math.max(sum.largest, part.largest);
    }
    sum.saved = to15Digits(sum.saved * savedScale);
    if (sum.walk > 4 * sum.largest + 16) sum.writtenOut(terms);
    return sum;
  }

  /** It may throw a fault. Afterwards the two flags no longer count what has cancelled out. */
  writtenOut(terms: Terms): LinearForm {
    if (this.form) return this.form;
    const [waiting, scales]: [Numeric[], Value[]] = [[this], [1]];
    const scaled = (a: Value, b: Value): Value => times(a, b, terms.arithmetic, NOWHERE);
    while (waiting.length > 0) {
      const [next, scale] = [waiting.pop()!, scales.pop()!];
      if (typeof next === 'number') terms.addConstant(scaled(scale, next));
      else if (next.form) terms.addForm(next.form, scale, NOWHERE);
      else {
        const inner = scaled(scale, next.scale);
        for (let at = next.parts.length - 1; at >= 0; at--) {
          waiting.push(next.parts[at]);
          scales.push(inner);
        }
      }
    }
    return this.become(terms.take());
  }

  private become(form: LinearForm): LinearForm {
    let prices = pricesOf(form.constant).length;
    for (const weight of form.weights) prices += pricesOf(weight).length;
    [this.form, this.parts] = [form, []];
    [this.hasDecision, this.isUncertain] = [form.columns.length > 0, prices > 0];
    this.walk = this.largest = 1 + form.columns.length + prices;
    return form;
  }
}

import type { Calculator } from '../../algebra/arithmetic';
import type { Test, WatchedCondition } from '../../algebra/conditions';
import { Fault } from '../../algebra/fault';
import { Tangled, Tied, writtenValue, type Price, type Value } from '../../algebra/values';
import { sign } from '../../numbers/exact';
import { listText } from '../../numbers/format';
import type { Draft } from './draft';
import { Extents } from './extents';

function pricesBehind(value: Value): Price[] {
  const values = new Set([value]);
  for (const one of values) if (one instanceof Tangled) for (const input of one.inputs) values.add(input);
  return [...values].flatMap((one) => (one instanceof Tied ? one.prices : []));
}

/** What a test gives at all prices in the support and at the written ones, or else the prices that can turn it. */
function outcomeOf(test: Test, extents: Extents, arithmetic: Calculator): boolean | Price[] {
  if (typeof test === 'boolean') return test;
  if ('not' in test) {
    const outcome = outcomeOf(test.not, extents, arithmetic);
    return typeof outcome === 'boolean' ? !outcome : outcome;
  }
  if ('any' in test) {
    const outcomes = test.any.map((part) => outcomeOf(part, extents, arithmetic));
    const prices = outcomes.flatMap((outcome) => (typeof outcome === 'boolean' ? [] : outcome));
    return outcomes.includes(true) || (prices.length > 0 && prices);
  }
  const { difference, holds } = test;
  const [low, high] = extents.of(difference);
  const orders = [low, high, sign(writtenValue(difference, arithmetic) ?? 0), low < 0 && high > 0 ? 0 : low];
  return orders.every((order) => holds(order) === holds(low)) ? holds(low) : pricesBehind(difference);
}

/** Warns of each condition that may turn within the ranges of the prices that it reads, and returns their names. */
export function reportTurningConditions(
  conditions: WatchedCondition[],
  { quantities, scope, faults }: Draft,
): string[] {
  const extents = new Extents(quantities);
  const all = conditions.flatMap(({ place, subject = 'This condition', tests }) => {
    for (const budget of [scope.budget, scope.imported?.budget]) budget?.reset();
    const outcomes = faults.attempt(() => tests.get().map((test) => outcomeOf(test, extents, scope.arithmetic))) ?? [];
    const names = [
      ...new Set(outcomes.flatMap((one) => (typeof one === 'boolean' ? [] : one.map(({ name }) => name)))),
    ];
    if (names.length === 0) return [];
    const read = `${subject} reads the uncertain ${listText(names.map((name) => `'${name}'`))}`;
    const reason = `${read}, and may turn within ${names.length > 1 ? 'their ranges' : 'its range'}. All figures take it as it is at the written values.`;
    faults.report(new Fault('turning-condition', place, reason), 'warning');
    return names;
  });
  return [...new Set(all)];
}

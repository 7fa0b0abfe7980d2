import type { Analysis, ScenarioPlan } from '../../analysis/result';

export function byName<Value>(
  items: readonly { name: string; helper?: boolean }[],
  valueAt: (index: number) => Value,
): Record<string, Value> {
  // With no prototype, a variable may be called `__proto__`.
  const record: Record<string, Value> = Object.create(null);
  items.forEach(({ name, helper }, index) => {
    if (!helper) record[name] = valueAt(index);
  });
  return record;
}

export const valuesJson = ({ variables }: Analysis, values: number[]): object =>
  byName(variables, (index) => values[index]);

export function scenarioJson(analysis: Analysis, { coefficients, costs, values }: ScenarioPlan): object {
  return {
    coefficients: byName(analysis.coefficients, (index) => coefficients[index]),
    costs: valuesJson(analysis, costs),
    values: valuesJson(analysis, values),
  };
}

import type { Analysis, LimitEdge, LimitStudy, PatternChange, Safety, LimitSide } from '../../analysis/result';
import { limitsText, sideName } from '../sections/limits-text';
import { byName } from './json-parts';

// The fields that docs/limits.md describes.

const sidesJson = (analysis: Analysis, sides: LimitSide[]): object[] =>
  sides.map((side) => ({
    name: sideName(analysis, side),
    kind: side.index < analysis.variables.length ? 'variable' : 'row',
    side: side.end,
  }));

export const patternJson = (analysis: Analysis, { reaches, leaves }: PatternChange): object => ({
  reaches: sidesJson(analysis, reaches),
  leaves: sidesJson(analysis, leaves),
});

export function limitsJson(analysis: Analysis, study: LimitStudy): object {
  const { progress, feasibility, stability, cut, optimalValues, loss, worst, drivers, witness, shortfall } = study;
  const limits = study.coefficients.map((index) => analysis.coefficients[index]);
  const valuesJson = (values: number[]): object => byName(limits, (at) => values[at]);
  const edgeJson = ({ level, values }: LimitEdge): object => ({ level, values: valuesJson(values) });
  return {
    ...{ verdict: limitsText(analysis, study), progress, feasibility, stability, cut, optimalValues, loss },
    worst: worst && valuesJson(worst),
    drivers: drivers.map(({ form, ...driver }) => ({ name: analysis.forms[form].name, ...driver })),
    witness: witness && { ...edgeJson(witness), ...patternJson(analysis, witness), isLast: witness.isLast },
    shortfall: shortfall && { ...edgeJson(shortfall), clash: sidesJson(analysis, shortfall.clash) },
  };
}

export const safetyJson = ({ forms }: Analysis, { planned, ...safety }: Safety): object => ({
  ...safety,
  planned: planned.map(({ form, value }) => ({ name: forms[form].name, value })),
});

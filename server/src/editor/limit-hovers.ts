import type { Analysis } from '../analysis/result';
import { paragraph, type Block } from '../report/blocks';
import { lossAmountText } from '../report/sections/figures';
import { limitsText } from '../report/sections/limits-text';
import { safetyText } from '../report/sections/safety';

export function areLimits({ limits }: Analysis, forms: number[]): boolean {
  const all = new Set(limits?.forms);
  return forms.every((form) => all.has(form));
}

/** What the analysis adds about forms that are limits, or that a row with a level plans for. */
export function limitFigures(analysis: Analysis, forms: number[]): Block[] {
  const { limits, safety } = analysis;
  if (!limits || !areLimits(analysis, forms))
    return safety?.planned.some(({ form }) => forms.includes(form)) ? [paragraph(safetyText(analysis, safety))] : [];
  const driver = limits.forms.length > 1 ? limits.drivers.find(({ form }) => forms.includes(form)) : undefined;
  const ifKnown =
    driver &&
    `With ${analysis.forms[driver.form].name} certain, the objective could get worse by ${lossAmountText(driver.lossIfKnown)}, against ${lossAmountText(limits.loss!)} now.`;
  const scope = forms.length < limits.forms.length ? 'With all limits uncertain: ' : '';
  return [paragraph(scope + limitsText(analysis, limits)), ...(ifKnown ? [paragraph(ifKnown)] : [])];
}

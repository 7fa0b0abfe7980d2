import type { Analysis, LimitEdge } from '../../analysis/result';
import { listText } from '../../numbers/format';
import { percentText } from './figures';
import { fewText } from './items';
import { formMoveText } from './prices-text';

// How the limits have moved at a point where something begins.

const MOST_NAMED = 3;

/** Whether nothing has to move to get there. */
export const isAtCentre = ({ forms }: Analysis, { causes }: LimitEdge): boolean =>
  causes.every(({ form, value }) => formMoveText(forms[form], value) === formMoveText(forms[form], forms[form].centre));

/** `every demand up 12%`, where all limits that have moved have done so by one share. */
export function commonMoveText({ limits, coefficients }: Analysis, { values }: LimitEdge): string | undefined {
  const all = limits!.coefficients.map((index, at) => ({ ...coefficients[index], value: values[at] }));
  const moved = all.filter(({ value, centre }) => value !== centre);
  if (moved.length === 1 && (moved[0].factor || moved[0].centre === 0)) return formMoveText(moved[0], moved[0].value);
  if (moved.length === 0 || moved.some(({ factor, centre }) => factor || centre === 0)) return undefined;
  const [move, ...others] = moved.map(
    ({ value, centre }) => `${value > centre ? 'up' : 'down'} ${percentText(Math.abs(value / centre - 1))}`,
  );
  if (others.some((other) => other !== move)) return undefined;
  const [{ family }] = moved;
  const isFamily = others.length > 0 && all.every((one) => (one.family === family) === (one.value !== one.centre));
  return `${family && isFamily ? `every ${family}` : fewText(moved, MOST_NAMED, ({ name }) => name)} ${move}`;
}

export function causesText(analysis: Analysis, edge: LimitEdge): string {
  const { forms } = analysis;
  const isStill = isAtCentre(analysis, edge);
  const common = isStill ? undefined : commonMoveText(analysis, edge);
  if (common) return common;
  const texts = edge.causes
    .slice(0, MOST_NAMED)
    .map(({ form, value, rises }) =>
      isStill ? `${rises ? 'rise' : 'fall'} of ${forms[form].name}` : formMoveText(forms[form], value),
    );
  if (edge.causes.length > MOST_NAMED) return `${texts.join(', ')} and others`;
  return listText(texts) || (isStill ? 'move' : 'some limits');
}

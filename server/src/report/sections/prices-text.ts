import { isSettled, type Analysis, type FormFacts, type Plan, type Range, type Scenario } from '../../analysis/result';
import { amountText, listText, namedCount } from '../../numbers/format';
import { indicesWhere } from '../../numbers/sparse';
import {
  aside,
  boundText,
  distinctText,
  DOWN,
  percentBound,
  percentText,
  safeRangeText,
  statement,
  UP,
} from './figures';
import { largestOf, namesText } from './items';

// Prices and their moves, in the user's units.

/** Up to so many prices are each named with their range. */
const MOST_NAMED = 3;
const MOST_IN_SCENARIO = 12;
/** Relative moves that agree this closely were written as one percentage. */
const SAME_SHARE = 1e-9;
/** A spread that is found by subtracting the ends of a range has lost digits. */
const SAME_REACH = 1e-4;

/** A price this small beside its likeliest value is 0 but for round-off. */
const AS_GOOD_AS_ZERO = 1e-10;

type PriceFacts = Pick<Analysis, 'forms' | 'measure' | 'coefficients'>;

export const isUncertain = ({ inCosts, support }: FormFacts): boolean => inCosts && support[0] < support[1];

/** One report asks many times, and there may be a form for each variable. */
const uncertainForms = new WeakMap<FormFacts[], FormFacts[]>();

function uncertainOf(forms: FormFacts[]): FormFacts[] {
  if (!uncertainForms.has(forms)) uncertainForms.set(forms, forms.filter(isUncertain));
  return uncertainForms.get(forms)!;
}

/** What a `~` line gives a range to. Where one ranges over `a - b`, a move of every price would say something else. */
export function priceNoun({ forms, coefficients }: PriceFacts): string {
  if (forms.every(({ name }, index) => name === coefficients[index]?.name)) return 'price';
  const plain = new Set(coefficients.map(({ name }) => name));
  return uncertainOf(forms).every(({ name }) => plain.has(name)) ? 'price' : 'uncertain quantity';
}

/** Whether one spread is the whole of every range. It is not for a shape with no end. */
export const endAtOneSpread = ({ forms }: PriceFacts): boolean =>
  uncertainOf(forms).every(({ core, spreads, support }) => {
    const reach = (spreads[0] + spreads[1]) / (support[1] - support[0] - (core[1] - core[0]));
    return spreads[0] + spreads[1] === 0 || Math.abs(reach - 1) < SAME_REACH;
  });

/** In a table, where its values stand as plain numbers. */
export const priceName = ({ name, factor }: Pick<FormFacts, 'name' | 'factor'>): string =>
  factor ? `${name} (factor)` : name;

/** A price at which a plan is only just the best. It is rounded to the safe side, as the end of its room is. */
export function breakValueText(value: number, centre: number): string {
  const text = boundText(value, value > centre ? DOWN : UP, 6);
  return text === amountText(centre) ? distinctText(value, centre) : text;
}

/** `diesel up 12%` for a factor, against the written prices; `wage down to 16.2` for any other price. */
export function formMoveText(
  { name, centre, factor }: Pick<FormFacts, 'name' | 'centre' | 'factor'>,
  value: number,
  write = distinctText,
): string {
  if (factor)
    return value === 1
      ? `${name} as written`
      : `${name} ${value > 1 ? 'up' : 'down'} ${percentText(Math.abs(value - 1))}`;
  if (value === centre) return `${name} at ${amountText(value)}`;
  const isZero = Math.abs(value) < AS_GOOD_AS_ZERO * Math.abs(centre);
  return `${name} ${value > centre ? 'up' : 'down'} to ${isZero ? 0 : write(value, centre)}`;
}

/** `±5%`, or `-2% to +6%`, from the shares by which a price may fall and rise. */
function movesText([fall, rise]: Range): string {
  const [down, up] = [fall, rise].map((share) => percentBound(share, DOWN));
  return down === up ? `±${up}` : `${fall > 0 ? '-' : ''}${down} to ${rise > 0 ? '+' : ''}${up}`;
}

/** A range in which a price is safe: for a factor, in percent of the written prices. */
export function formRangeText({ factor }: FormFacts, range: Range): string {
  if (!factor) return safeRangeText(range);
  if (range[0] === range[1]) return `× ${safeRangeText(range)}`;
  const [low, high] = [range[0] - 1, range[1] - 1];
  const [from, to] = [
    `${low > 0 ? '+' : ''}${percentBound(low, UP)}`,
    `${high > 0 ? '+' : ''}${percentBound(high, DOWN)}`,
  ];
  if (low === -Infinity) return high === Infinity ? 'without limit' : `up to ${to}`;
  if (high === Infinity) return `${from} or higher`;
  return low <= 0 && high >= 0 ? movesText([0 - low, high]) : `${from} to ${to}`;
}

/** Whether some prices are fully plausible over a stretch. The tolerance counts from the end of that. */
export const hasWideCore = ({ forms, measure }: PriceFacts): boolean =>
  measure === 'spreads' && uncertainOf(forms).some(({ core }) => core[0] < core[1]);

/** Where a price may lie when all use the same number of spreads, or of half-widths. */
export function rangeAt({ centre, core, spreads }: FormFacts, measure: Analysis['measure'], steps: number): Range {
  const reach = (size: number): number => size && steps * size;
  return measure === 'spreads'
    ? [core[0] - reach(spreads[0]), core[1] + reach(spreads[1])]
    : [centre - reach(centre - core[0]), centre + reach(core[1] - centre)];
}

/** The shares of its own size by which every price may fall and rise, and whether they are the same for all. */
function commonMoves(forms: FormFacts[], measure: Analysis['measure'], steps: number): { moves: Range; same: boolean } {
  const least: Range = [Infinity, Infinity];
  const most: Range = [0, 0];
  for (const { centre, core, spreads } of forms) {
    for (let side = 0; side < 2; side++) {
      const half = Math.abs(core[side] - centre);
      const reach = measure === 'spreads' ? half + steps * spreads[side] : steps * half;
      const share = reach && reach / Math.abs(centre);
      least[side] = Math.min(least[side], share);
      most[side] = Math.max(most[side], share);
    }
  }
  return { moves: least, same: least.every((share, side) => most[side] <= share * (1 + SAME_SHARE)) };
}

/** `±0.07%` where one percentage holds for every price at this many spreads; `exact` if no price has more. */
export function commonMove(
  { forms, measure }: PriceFacts,
  steps: number,
): { text: string; exact: boolean } | undefined {
  // A factor's moves are told from the written prices, so one that is centred elsewhere shares no percentage.
  if (uncertainOf(forms).some(({ factor, centre }) => factor && Math.abs(centre - 1) > SAME_SHARE)) return undefined;
  const { moves, same } = commonMoves(uncertainOf(forms), measure, steps);
  if (!moves.every(Number.isFinite) || moves.every((share) => share === 0)) return undefined;
  // Where prices differ anyway, one percentage is easier to keep in mind than two.
  const least = Math.min(...moves);
  return { text: movesText(same || least === 0 ? moves : [least, least]), exact: same };
}

/** What a number of spreads allows, as a clause: `every price may move ±0.07%`. */
export function allowanceText(analysis: PriceFacts, steps: number, which = 'every'): string {
  const every = `${which} ${priceNoun(analysis)}`;
  const { forms, measure } = analysis;
  const uncertain = uncertainOf(forms);
  const common = commonMove(analysis, steps);
  if (common?.exact) return `${uncertain.length === 1 ? uncertain[0].name : every} may move ${common.text}`;
  if (uncertain.length > 0 && uncertain.length <= MOST_NAMED) {
    const ranges = uncertain.map((form, at) => {
      const verb = at > 0 && form.factor === uncertain[at - 1].factor ? '' : form.factor ? ' may move' : ' may be';
      return `${form.name}${verb} ${formRangeText(form, rangeAt(form, measure, steps))}`;
    });
    return listText(ranges);
  }
  const share = endAtOneSpread(analysis)
    ? `${percentBound(steps, DOWN)} of the way to the end of its range`
    : `${boundText(steps, DOWN, 3)} spreads beyond its fully plausible values`;
  return `${every} may go ${share}${common ? `, which is at least ${common.text}` : ''}`;
}

/** `every price may move ±0.07%`, for a lens. Undefined where prices have no room, or none is uncertain. */
export function tolerancePhrase(analysis: Analysis, { tolerance }: Plan): string | undefined {
  if (analysis.measure === 'crisp' || tolerance.lower === 0) return undefined;
  if (tolerance.lower === Infinity) return 'prices may move without limit';
  const common = commonMove(analysis, tolerance.lower);
  if (!common) return statement('tolerance', tolerance);
  return `every ${priceNoun(analysis)} may move ${common.exact && isSettled(tolerance) ? '' : 'at least '}${common.text}`;
}

/** Whether a plan with no tolerance is the best on all of a wide core, and only just beyond it no longer. */
export const holdsOnCoreOnly = (analysis: Analysis, { tolerance, witness }: Plan): boolean =>
  tolerance.upper === 0 && witness?.where === 'spreads' && hasWideCore(analysis);

/** Where one price is all that is uncertain, its own room says more than the tolerance, which treats both sides alike. */
export function onlyRoom(
  { forms, sensitivity, plans }: Analysis,
  plan: Plan,
): { form: FormFacts; text: string } | undefined {
  const [uncertain, rooms] = [uncertainOf(forms), sensitivity?.individual];
  if (plan !== plans[0] || uncertain.length !== 1 || rooms?.progress !== 'done') return undefined;
  const room = rooms.forms.find(({ form }) => forms[form] === uncertain[0]);
  return room && { form: uncertain[0], text: formRangeText(uncertain[0], room.range) };
}

export function toleranceSentence(analysis: Analysis, plan: Plan): string {
  const { tolerance } = plan;
  if (analysis.measure === 'crisp' || tolerance.upper === 0) return '';
  if (tolerance.lower === Infinity) return 'No widening of the ranges would change that.';
  const figure = aside('tolerance', tolerance);
  if (tolerance.lower === 0) return `How far prices may move has only been bounded (${figure}).`;
  const room = onlyRoom(analysis, plan);
  if (room)
    return `Before another plan wins, ${room.form.name} may ${room.form.factor ? 'move' : 'be'} ${room.text} (on the tighter side, ${figure}).`;
  const more = isSettled(tolerance) ? '' : ', and perhaps more';
  const atOnce = uncertainOf(analysis.forms).length === 1 ? '' : ', all at once';
  return `Before another plan wins, ${allowanceText(analysis, tolerance.lower)}${atOnce}${more} (${figure}).`;
}

/** The prices that a scenario moves, those that move most first. Undefined where they are too many to give an idea. */
export function scenarioText(
  { coefficients }: Analysis,
  { coefficients: values }: Scenario,
  most = 4,
): string | undefined {
  const move = (index: number): number =>
    Math.abs(values[index] - coefficients[index].centre) / (Math.abs(coefficients[index].centre) || Number.MIN_VALUE);
  const moved = indicesWhere(coefficients.length, (index) => move(index) > SAME_SHARE);
  if (moved.length > MOST_IN_SCENARIO) return undefined;
  const shown = namedCount(moved.length, most) < moved.length ? largestOf(moved, most, move) : moved;
  const texts = shown.map((index) => formMoveText(coefficients[index], values[index]));
  return namesText(texts, moved.length) || 'the likeliest prices';
}

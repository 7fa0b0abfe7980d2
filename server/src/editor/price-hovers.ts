import type { Analysis, FormFacts } from '../analysis/result';
import { countText } from '../numbers/format';
import { paragraph, type Block } from '../report/blocks';
import { percentText, rangeText } from '../report/sections/figures';
import { largestOf } from '../report/sections/items';
import { formRangeText } from '../report/sections/prices-text';
import { touches } from '../syntax/diagnostic';
import { figure, MOST_MEMBERS, shortTable } from './family-hovers';
import { membersOf, overlap, patternOf } from './index-patterns';
import { areLimits, limitFigures } from './limit-hovers';
import type { Occurrence } from './occurrences';
import { lead } from './plan-hovers';
import { clauseSpan, type Known, type SourceText } from './source';

/** What a hover says about prices, and the one among them to offer a sweep of. */
export interface PriceHover {
  blocks: Block[];
  sweep?: string;
}

const supportText = ({ support, factor }: FormFacts): string =>
  factor && support.every(Number.isFinite)
    ? support.map((end) => `${end > 1 ? '+' : ''}${percentText(end - 1)}`).join(' to ')
    : rangeText(support);

/** The `~` forms of a price: its own, and those of the lines that name it, such as a factor's. */
export function formsOf(price: Occurrence, source: SourceText, { analysis, stale }: Known): number[] {
  const pattern = patternOf(price, source);
  const coefficients = new Set(
    membersOf(analysis.coefficients, price.name, pattern).map((index) => analysis.coefficients[index].name),
  );
  const namesPrice = (one: Occurrence): boolean =>
    one.name === price.name && source.isLeftOfTilde(one) && overlap(pattern, patternOf(one, source));
  const lines = stale ? [] : source.occurrences.filter(namesPrice).map(({ clause }) => clauseSpan(clause));
  const isOwn = ({ name, span, factor }: FormFacts): boolean =>
    name === price.name ||
    coefficients.has(name) ||
    ((factor || pattern.every((member) => member === undefined)) && lines.some((line) => touches(line, span.start)));
  return [...analysis.forms.keys()].filter((form) => isOwn(analysis.forms[form]));
}

/** The part that each form has in what breaks the optimum first. */
const sharesOf = ({ plans }: Analysis): Map<string, number> =>
  new Map(plans[0]?.limit?.shares.map(({ name, share }) => [name, share]));

/** What the analysis adds about one price. */
export function priceFigures(analysis: Analysis, form: number): Block[] {
  const facts = analysis.forms[form];
  const share = sharesOf(analysis).get(facts.name);
  const room = analysis.sensitivity?.individual?.forms.find((one) => one.form === form);
  const ofPrice = [
    share !== undefined && `It makes up ${percentText(share)} of what breaks the plan first.`,
    room && `Its own room, while all others use theirs: ${formRangeText(facts, room.range)}.`,
  ].flatMap((text) => (text ? paragraph(text) : []));
  return [...ofPrice, ...limitFigures(analysis, [form])];
}

export function pricesHover(analysis: Analysis, title: string, forms: number[]): PriceHover {
  const isLimit = areLimits(analysis, forms);
  const shares = isLimit
    ? new Map(analysis.limits!.drivers.map(({ form, share }) => [analysis.forms[form].name, share]))
    : sharesOf(analysis);
  const first = largestOf(forms, MOST_MEMBERS, (form) => shares.get(analysis.forms[form].name) ?? 0).map(
    (form) => analysis.forms[form],
  );
  const sweep = first.find(({ name }) => analysis.coefficients.some((one) => one.name === name && !one.idle))?.name;
  if (forms.length === 1) {
    const [facts] = first;
    const kind = facts.factor ? 'one factor for all that it moves,' : 'uncertain,';
    return {
      blocks: [lead(`${facts.name}: ${kind} ${supportText(facts)}`), ...priceFigures(analysis, forms[0])],
      sweep,
    };
  }
  const head = [
    isLimit ? 'Limit' : 'Price',
    'Range',
    ...(shares.size > 0 ? [`Share of the ${isLimit ? 'worst case' : 'first break'}`] : []),
  ];
  const blocks = shortTable(head, first, forms.length, (facts) => [
    facts.name,
    figure(supportText(facts)),
    ...(shares.size > 0 ? [figure(shares.has(facts.name) ? percentText(shares.get(facts.name)!) : '–')] : []),
  ]);
  const count = countText(forms.length, `uncertain ${isLimit ? 'limit' : 'price'}`);
  return { blocks: [lead(`${title}: ${count}`), ...limitFigures(analysis, forms), ...blocks], sweep };
}

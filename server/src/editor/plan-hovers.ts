import type { Analysis, Column, Plan } from '../analysis/result';
import { amountText, namedCount } from '../numbers/format';
import { paragraph, sentences, type Block } from '../report/blocks';
import { columnText, rangeText, valueText } from '../report/sections/figures';
import { slackOf, visibleColumns } from '../report/sections/items';
import { breakSentence, columnNote, kindSentence, measureNote, verdictOf } from '../report/sections/verdict';
import { changeCostSentence, RELAX_HINT } from '../report/sections/whole';

const MOST_COLUMNS = 10;

export const lead = (text: string): Block => ({ kind: 'lead', text });

export function planHover(analysis: Analysis, plan: Plan): Block[] {
  const [first, ...rest] = verdictOf(analysis, plan);
  const columns = analysis.measure === 'crisp' ? [] : visibleColumns(analysis, plan);
  const items = columns.slice(0, namedCount(columns.length, MOST_COLUMNS)).map((column) => ({
    text: [`${column.name}: τ = ${columnText(column, 'tau')}`, columnNote(column)].filter(Boolean).join(' · '),
  }));
  if (columns.length > items.length) items.push({ text: `… and ${amountText(columns.length - items.length)} more` });
  const list: Block[] = items.length > 0 ? [{ kind: 'list', items }] : [];
  return [
    lead(first),
    ...list,
    ...rest.map(paragraph),
    paragraph(sentences(kindSentence(plan), plan.kind === 'integer' && RELAX_HINT)),
  ];
}

function roleSentence(analysis: Analysis, plan: Plan, { stalls, limiting, tau }: Column): string {
  if (limiting) return `This is where the plan gives way first. ${breakSentence(analysis, plan)}`;
  if (stalls) return 'It cannot move by itself, so it does not break the plan.';
  return tau < 1
    ? 'Prices within their ranges can make it move, but something else gives way first.'
    : 'No prices within their ranges make it move by itself.';
}

/** The plain sentence, and then the paper's figures. */
function columnBlocks(analysis: Analysis, plan: Plan, index: number, name: string): Block[] {
  const column = plan.columns.find((one) => one.index === index);
  const isBasic = plan.kind !== 'integer' && plan.basis.includes(name);
  if (!column) return isBasic ? [paragraph('It is basic: the rows set its value.')] : [];
  const cost = `reduced cost ${columnText(column, 'reducedCost')}`;
  if (analysis.measure === 'crisp') return [paragraph(`nonbasic · ${cost}`)];
  return [
    paragraph(roleSentence(analysis, plan, column)),
    paragraph(`τ = ${columnText(column, 'tau')} · degree ${columnText(column, 'degree')} · ${cost} · nonbasic`),
    paragraph(measureNote(analysis)),
  ];
}

export const planSuffix = ({ plans }: Analysis, plan: Plan): string => (plan === plans[0] ? '' : ` in ${plan.name}`);

export function variableHover(analysis: Analysis, plan: Plan, index: number): Block[] | undefined {
  if (index < 0) return undefined;
  const { name } = analysis.variables[index];
  const ranging = plan === analysis.plans[0] ? analysis.sensitivity?.costs[index] : undefined;
  const change = plan === analysis.plans[0] && changeCostSentence(analysis, index);
  return [
    lead(`${name} = ${valueText(plan.values[index], plan.fractions?.values[index])}${planSuffix(analysis, plan)}`),
    ...columnBlocks(analysis, plan, index, name),
    ...(change ? [paragraph(change)] : []),
    ...(ranging?.settled
      ? [paragraph(`Its cost of ${amountText(ranging.cost)} alone may range from ${rangeText(ranging.range)}.`)]
      : []),
  ];
}

export function rowHover(analysis: Analysis, plan: Plan, row: number): Block[] | undefined {
  if (row < 0) return undefined;
  const { name, slackName, lower, upper } = analysis.rows[row];
  const slack = slackOf(analysis, plan, row);
  const state = lower === upper ? 'an equality' : `slack ${amountText(slack)}${slack === 0 ? ', at its limit' : ''}`;
  const ranging = plan === analysis.plans[0] ? analysis.sensitivity?.rows[row] : undefined;
  const prices = ranging?.prices;
  const price =
    prices &&
    (prices[0] < prices[1]
      ? `Its shadow price is not unique: ${rangeText(prices)}.`
      : `Shadow price ${amountText(prices[0])}${ranging.unreached ? '' : `, for a right-hand side from ${rangeText(ranging.range)}`}.`);
  return [
    lead(`Row ${name}: ${state}${planSuffix(analysis, plan)}`),
    ...columnBlocks(analysis, plan, analysis.variables.length + row, slackName),
    ...(price
      ? [paragraph(sentences(price, plan.kind === 'integer' && 'That is with the whole numbers held as they are.'))]
      : []),
  ];
}

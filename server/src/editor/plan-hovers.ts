import type { Analysis, Column, Plan } from '../analysis/result';
import { formatNumber } from '../numbers/format';
import { paragraph, sentences, type Block } from '../report/blocks';
import { columnText, rangeText, valueText } from '../report/sections/figures';
import { slackOf, visibleColumns } from '../report/sections/items';
import { columnNote, kindSentence, measureNote, verdictOf } from '../report/sections/verdict';
import { changeCostSentence, RELAX_HINT } from '../report/sections/whole';

const MOST_COLUMNS = 10;

export const lead = (text: string): Block => ({ kind: 'lead', text });

export function planHover(analysis: Analysis, plan: Plan): Block[] {
  const [first, ...rest] = verdictOf(analysis, plan);
  const columns = analysis.measure === 'crisp' ? [] : visibleColumns(analysis, plan);
  const items = columns.slice(0, MOST_COLUMNS).map((column) => ({
    text: [`${column.name}: τ = ${columnText(column, 'tau')}`, columnNote(column)].filter(Boolean).join(' · '),
  }));
  if (columns.length > MOST_COLUMNS) items.push({ text: `… and ${columns.length - MOST_COLUMNS} more` });
  const list: Block[] = items.length > 0 ? [{ kind: 'list', items }] : [];
  return [
    lead(first),
    ...list,
    ...rest.map(paragraph),
    paragraph(sentences(kindSentence(plan), plan.kind === 'integer' && RELAX_HINT)),
  ];
}

function columnBlocks(analysis: Analysis, column: Column | undefined): Block[] {
  if (!column) return [];
  const cost = `reduced cost ${columnText(column, 'reducedCost')}`;
  if (analysis.measure === 'crisp') return [paragraph(cost)];
  const role = column.stalls
    ? 'Its pivot would not move the plan, so it is not the limit.'
    : column.limiting
      ? 'This is the limiting column: it enters first.'
      : 'It is not the limiting column.';
  return [
    paragraph(`τ = ${columnText(column, 'tau')} · degree ${columnText(column, 'degree')} · ${cost}`),
    paragraph(`${role} ${measureNote(analysis)}`),
  ];
}

export const planSuffix = ({ plans }: Analysis, plan: Plan): string => (plan === plans[0] ? '' : ` in ${plan.name}`);

function statusOf(plan: Plan, name: string): string {
  return plan.kind === 'infeasible' || plan.kind === 'integer'
    ? ''
    : plan.basis.includes(name)
      ? ', basic'
      : ', nonbasic';
}

export function variableHover(analysis: Analysis, plan: Plan, index: number): Block[] | undefined {
  if (index < 0) return undefined;
  const { name } = analysis.variables[index];
  const ranging = plan === analysis.plans[0] ? analysis.sensitivity?.costs[index] : undefined;
  const change = plan === analysis.plans[0] && changeCostSentence(analysis, index);
  return [
    lead(
      `${name} = ${valueText(plan.values[index], plan.fractions?.values[index])}${statusOf(plan, name)}${planSuffix(analysis, plan)}`,
    ),
    ...columnBlocks(
      analysis,
      plan.columns.find((column) => column.index === index),
    ),
    ...(change ? [paragraph(change)] : []),
    ...(ranging?.settled
      ? [paragraph(`Its cost of ${formatNumber(ranging.cost)} alone may range from ${rangeText(ranging.range)}.`)]
      : []),
  ];
}

export function rowHover(analysis: Analysis, plan: Plan, row: number): Block[] | undefined {
  if (row < 0) return undefined;
  const { name, slackName, lower, upper } = analysis.rows[row];
  const slack = slackOf(analysis, plan, row);
  const state =
    lower === upper
      ? 'an equality'
      : `slack ${formatNumber(slack)}${statusOf(plan, slackName)}${slack === 0 ? ', binding' : ''}`;
  const ranging = plan === analysis.plans[0] ? analysis.sensitivity?.rows[row] : undefined;
  const prices = ranging?.prices;
  const price =
    prices &&
    (prices[0] < prices[1]
      ? `Its shadow price is not unique: ${rangeText(prices)}.`
      : `Shadow price ${formatNumber(prices[0])}${ranging.unreached ? '' : `, for a right-hand side from ${rangeText(ranging.range)}`}.`);
  return [
    lead(`Row ${name}: ${state}${planSuffix(analysis, plan)}`),
    ...columnBlocks(
      analysis,
      plan.columns.find((column) => column.index === analysis.variables.length + row),
    ),
    ...(price
      ? [paragraph(sentences(price, plan.kind === 'integer' && 'That is with the whole numbers held as they are.'))]
      : []),
  ];
}

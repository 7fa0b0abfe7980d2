import type { Analysis, Column, Plan } from '../analysis/result';
import { amountText, countText } from '../numbers/format';
import { note, paragraph, table, type Block, type Cell } from '../report/blocks';
import { decimalText } from '../report/sections/figures';
import { largestOf, slackOf } from '../report/sections/items';
import { measureNote } from '../report/sections/verdict';
import { membersOf, type IndexPattern } from './index-patterns';
import { BREAKS_FIRST } from './inlay-hints';
import { lead, planSuffix } from './plan-hovers';

export const MOST_MEMBERS = 10;

export const figure = (text: string): Cell => ({ text });

/** A table of the first few of `count` things, and how many are left out. */
export function shortTable<One>(
  head: string[],
  first: One[],
  count: number,
  cellsOf: (one: One) => (string | Cell)[],
): Block[] {
  const shown = first.slice(0, MOST_MEMBERS);
  return [
    ...table(head, shown, MOST_MEMBERS, (one) => ({ cells: cellsOf(one) })),
    ...(count > shown.length ? [note(`… and ${amountText(count - shown.length)} more`)] : []),
  ];
}

const tauCell = (column: Column | undefined): Cell =>
  figure(column ? `${decimalText(column.tau)}${column.stalls && !column.limiting ? ' (no move)' : ''}` : 'basic');

/** The members of an indexed variable or row: those nearest to entering, and the largest of the rest. */
export function familyHover(analysis: Analysis, plan: Plan, kind: 'variable' | 'row', members: number[]): Block[] {
  const { variables, rows, measure } = analysis;
  const [items, first] = kind === 'row' ? [rows, variables.length] : [variables, 0];
  const valueOf = (member: number): number => (kind === 'row' ? slackOf(analysis, plan, member) : plan.values[member]);
  const isMember = new Set(members);
  const nonbasic = plan.columns.filter(({ index }) => isMember.has(index - first));
  const columns = new Map(nonbasic.map((column) => [column.index - first, column]));
  const hasTau = measure !== 'crisp' && nonbasic.length > 0;
  // A pivot that would not move the plan breaks nothing, whatever its τ.
  const breaks = (column: Column | undefined): boolean =>
    hasTau && column !== undefined && (column.limiting || !column.stalls);
  const fragile = largestOf(nonbasic.filter(breaks), MOST_MEMBERS, ({ limiting, tau }) =>
    limiting ? Infinity : -tau,
  ).map(({ index }) => index - first);
  const others = members.filter((member) => !breaks(columns.get(member)));
  const largest = largestOf(others, MOST_MEMBERS, (member) => (kind === 'row' ? -1 : 1) * Math.abs(valueOf(member)));
  const shown = [...fragile.slice(0, Math.max(MOST_MEMBERS / 2, MOST_MEMBERS - largest.length)), ...largest];
  const isEquality = (member: number): boolean => kind === 'row' && rows[member].lower === rows[member].upper;
  const active = members.filter((member) => (valueOf(member) === 0) === (kind === 'row')).length;
  const name = items[members[0]].family ?? items[members[0]].name.replace(/\[.*/, '');
  const summary = `${countText(members.length, kind)}, ${amountText(active)} ${kind === 'row' ? 'binding' : 'in use'}`;
  return [
    lead(`${name}: ${summary}${planSuffix(analysis, plan)}`),
    ...shortTable(
      ['Member', kind === 'row' ? 'Slack' : 'Value', ...(hasTau ? ['τ', ''] : [])],
      shown,
      members.length,
      (member) => [
        items[member].index?.join(', ') ?? items[member].name,
        figure(amountText(valueOf(member), 6)),
        ...(hasTau
          ? [
              isEquality(member) && !columns.has(member) ? figure('') : tauCell(columns.get(member)),
              columns.get(member)?.limiting ? BREAKS_FIRST : '',
            ]
          : []),
      ],
    ),
    ...(hasTau ? [paragraph(measureNote(analysis))] : []),
  ];
}

/** A `let` that names a linear expression, or a family of them. */
export function expressionHover(
  analysis: Analysis,
  plan: Plan,
  name: string,
  pattern: IndexPattern,
): Block[] | undefined {
  const { expressions } = analysis;
  const single = expressions.findIndex((expression) => expression.name === name);
  const members = single >= 0 ? [single] : membersOf(expressions, name, pattern);
  const values = plan.expressions;
  if (!values || members.length === 0) return undefined;
  const suffix = planSuffix(analysis, plan);
  const scope = analysis.measure === 'crisp' ? [] : [paragraph('At the likeliest prices.')];
  if (members.length === 1)
    return [lead(`${expressions[members[0]].name} = ${amountText(values[members[0]])}${suffix}`), ...scope];
  return [
    lead(`${name}: ${countText(members.length, 'expression')}${suffix}`),
    ...shortTable(['Member', 'Value'], members, members.length, (member) => [
      expressions[member].index!.join(', '),
      figure(amountText(values[member])),
    ]),
    ...scope,
  ];
}

import { ownIndices, type Analysis, type Item } from '../../analysis/result';
import { amountText, countText, listText } from '../../numbers/format';
import { blocks, heading, note, onPage, onRequest, paragraph, type Block, type ReportTable } from '../blocks';
import { familiesOf, gridOf, indexOf } from './families';
import { firmSection } from './firm';
import { placeOfItem } from './items';
import { slackSection } from './slack';
import { spendingSection } from './spending';
import { dataTable, idWith, numberCell } from './tables';
import { wholeSection } from './whole';

// "What is the plan?"

/** Up to so many values keep the model's order; of more, the largest come first. */
const MOST_IN_ORDER = 20;
/** Up to so many families start unfolded, and are written out in a text. */
const MOST_OPEN = 8;
const MOST_FAMILIES = 100;

/** Variables or named expressions, with their values. */
interface Valued {
  noun: 'Variable' | 'Expression';
  /** Of the table that has them all. */
  id: string;
  items: readonly Item[];
  values: number[];
  fractions?: Record<number, string>;
}

interface UsedFamily {
  name: string;
  members: number[];
  /** How many of them are not 0. */
  used: number;
}

function valueTable(
  analysis: Analysis,
  valued: Valued,
  id: string,
  title: string,
  indices: number[],
): ReportTable | undefined {
  const { noun, items, values, fractions } = valued;
  const ordered = (): number[] => {
    const used = indices.filter((index) => values[index] !== 0);
    used.sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]));
    return used.concat(indices.filter((index) => values[index] === 0));
  };
  return dataTable({
    id,
    title,
    items: indices.length > MOST_IN_ORDER ? ordered() : indices,
    columns: [
      { title: noun, cell: (index) => items[index].name },
      { title: 'Value', cell: (index) => numberCell(values[index], fractions?.[index]) },
    ],
    place: (index) => placeOfItem(analysis, items[index]),
  });
}

function familyGroup(
  analysis: Analysis,
  valued: Valued,
  { name, members, used }: UsedFamily,
  open: boolean,
): Extract<Block, { kind: 'group' }> {
  const { items, values } = valued;
  const id = idWith(valued.id, name);
  const table =
    gridOf(analysis, { id, name, items, members, values }) ?? valueTable(analysis, valued, id, name, members);
  const count =
    valued.noun === 'Variable'
      ? `${amountText(used)} of ${amountText(members.length)} in use`
      : countText(members.length, 'member');
  const summary = `${name}: ${count}`;
  return { kind: 'group', id, summary, open, brief: !open, blocks: blocks(table) };
}

/** The values, family by family. */
function valueBlocks(analysis: Analysis, valued: Valued): Block[] {
  const { id, noun, items, values } = valued;
  const own = ownIndices(items);
  const summary = `All ${countText(own.length, noun.toLowerCase())}`;
  const whole = blocks(valueTable(analysis, valued, id, summary, own));
  const together: Block = { kind: 'group', id, summary, open: false, blocks: whole };
  const { families, single } = familiesOf(items, own);
  if (families.size === 0) return whole;
  const all = [...families].map(([name, members]): UsedFamily => {
    return { name, members, used: members.reduce((count, index) => count + Number(values[index] !== 0), 0) };
  });
  const inUse = all.filter(({ used }) => used > 0);
  const idle = all.filter(({ used }) => used === 0).map(({ name }) => name);
  const areFew = inUse.length <= MOST_OPEN;
  // Whole numbers have a table of their own.
  const isWhole = ({ members }: UsedFamily): boolean =>
    analysis.plans[0].kind === 'integer' &&
    members.every((index) => items[index].whole) &&
    indexOf(items[members[0]]).length === 1;
  const isOneTable = all.length === 1 && inUse.length === 1 && single.length === 0;
  return blocks(
    valueTable(analysis, valued, `${id}.single`, `${noun}s outside the families`, single),
    inUse
      .slice(0, MOST_FAMILIES)
      .map((family) => familyGroup(analysis, valued, family, areFew))
      .map((group, at) => (isWhole(inUse[at]) ? onRequest(group) : isOneTable ? group.blocks : group)),
    isOneTable ? onRequest(whole) : areFew ? onPage(together) : together,
    inUse.length > MOST_FAMILIES && note(`The families after the first ${MOST_FAMILIES} are only in that list.`),
    idle.length > 0 && note(`All members are 0 in ${listText(idle, MOST_IN_ORDER)}.`),
  );
}

export function planChapter(analysis: Analysis): Block[] {
  const { variables, expressions, plans } = analysis;
  const [plan] = plans;
  const { values, fractions } = plan;
  const [decisions, isAlone] = [heading('Decisions', 'decisions'), plan.kind !== 'integer' && expressions.length === 0];
  return blocks(
    { kind: 'chapter', id: 'plan', text: 'What is the plan?', tab: 'What is it?' },
    analysis.status === 'feasible' && paragraph('This is the plan that the search has found so far.'),
    wholeSection(analysis),
    plan.expressions &&
      expressions.length > 0 && [
        heading('Named expressions', 'expressions'),
        valueBlocks(analysis, { noun: 'Expression', id: 'expressions', items: expressions, values: plan.expressions }),
      ],
    isAlone ? onPage(decisions) : decisions,
    valueBlocks(analysis, { noun: 'Variable', id: 'plan', items: variables, values, fractions: fractions?.values }),
    spendingSection(analysis),
    slackSection(analysis, plan),
    analysis.status === 'optimal' && firmSection(analysis),
  );
}

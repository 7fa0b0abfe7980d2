import type { Analysis, Column, Plan } from '../../analysis/result';
import { amountText, linearText, listText } from '../../numbers/format';
import { indicesWhere } from '../../numbers/sparse';
import {
  blocks,
  heading,
  note,
  offer,
  onPage,
  onRequest,
  paragraph,
  sentences,
  subheading,
  type Block,
} from '../blocks';
import { boundText, columnText, decimalText, statement, UP, valueText } from './figures';
import { causesOf } from './prices';
import { breakValueText } from './prices-text';

import { placeOfColumn, visibleColumns } from './items';
import { dataTable, lazyCell, numberCell, type TableColumn } from './tables';
import { kindSentence, measureNote } from './verdict';
import { RELAX_OFFER } from './whole';

// The mathematics, whole, in the paper's terms.

const MOST_BASIC_NAMED = 20;
const MOST_CANDIDATES = 25;
/** Two columns of figures that agree this closely repeat each other. */
const SAME_FIGURE = 1e-12;

const FIGURE_NOTE =
  'μ_NS and μ_ΠS are the necessity and the possibility that the plan is optimal. The core holds the fully plausible costs, and a spread runs from it to the end of a range.';
const NBF_NOTE =
  "A basis is the set of variables and slacks that the rows determine, while all others, the nonbasic columns, sit on a bound. At a non-degenerate basic feasible (NBF) plan, the paper's closed forms apply.";

function figureLine({ measure }: Analysis, plan: Plan): string {
  const exact = plan.fractions?.objective;
  const figures = [
    statement('μ_NS', plan.necessity),
    statement('μ_ΠS', plan.possibility),
    ...(measure === 'crisp' ? [] : [statement('tolerance', plan.tolerance)]),
    ...(plan.values.length > 0 ? [`objective = ${valueText(plan.objective, exact)}`] : []),
  ];
  return `${figures.join(', ')}.`;
}

function basisSection(plan: Plan): Block[] {
  if (plan.kind === 'integer') return [heading('Basis', 'basis'), paragraph(kindSentence(plan)), offer(RELAX_OFFER)];
  const isLong = plan.basis.length > MOST_BASIC_NAMED;
  const table = dataTable({
    id: 'basis',
    title: 'The basis',
    items: plan.basis,
    columns: [{ title: 'Basic variable or slack', cell: (name) => name }],
  });
  const summary = `The basis has ${amountText(plan.basis.length)} members`;
  return blocks(
    onPage(heading('Basis', 'basis'), note(NBF_NOTE)),
    paragraph(sentences(kindSentence(plan), !isLong && `Basis: ${listText(plan.basis, Infinity) || 'empty'}.`)),
    isLong && { kind: 'group', id: 'basis', summary, open: false, brief: true, blocks: blocks(table) },
  );
}

function columnSection(analysis: Analysis, plan: Plan): Block[] {
  const columns = visibleColumns(analysis, plan);
  if (columns.length === 0) return [];
  const isUncertain = analysis.measure !== 'crisp';
  const differs = (of: (column: Column) => number, other: (column: Column) => number): boolean =>
    columns.some((column) => Math.abs(of(column) - other(column)) > SAME_FIGURE * Math.abs(of(column)));
  const hasOwnMargin = differs(
    ({ margin }) => margin,
    ({ reducedCost }) => reducedCost,
  );
  const hasOwnDegree = differs(
    ({ degree }) => degree,
    ({ tau }) => Math.max(0, Math.min(1, tau)),
  );
  const field = (title: string, name: Parameters<typeof columnText>[1]): TableColumn<Column> => ({
    title,
    cell: (column) => lazyCell(column[name], () => columnText(column, name)),
  });
  const hasStalls = columns.some(({ stalls }) => stalls);
  const meaning = sentences(
    measureNote(analysis),
    `τ_k is r_k, the ${hasOwnMargin ? 'least reduced cost on the core' : 'reduced cost'}, over w_k, what one such step takes from it.`,
    hasOwnDegree && "A column's degree is μ_NS with that column alone.",
    hasStalls && 'A column that stalls cannot move the plan by its own pivot.',
  );
  return blocks(
    heading('Nonbasic columns', 'columns'),
    isUncertain && paragraph(meaning),
    dataTable({
      id: 'columns',
      title: 'Nonbasic columns',
      items: columns,
      columns: [
        { title: 'Column', cell: ({ name }) => name },
        isUncertain && field('τ_k', 'tau'),
        isUncertain && hasOwnDegree && field('Degree', 'degree'),
        isUncertain && field('r_k', 'margin'),
        isUncertain && field('w_k', 'weight'),
        (hasOwnMargin || !isUncertain) && field('Reduced cost', 'reducedCost'),
        columns.some(({ stalls, limiting }) => stalls || limiting) && {
          title: 'Note',
          role: hasStalls ? undefined : 'minor',
          cell: ({ stalls, limiting }) => (stalls ? 'stalls' : limiting ? 'breaks first' : ''),
        },
      ],
      place: ({ index }) => placeOfColumn(analysis, index),
      strong: ({ limiting }) => limiting,
    }),
  );
}

/** A weight of the cone may be an exact fraction, which must not stand without its decimal. */
function weightText(weight: string): string {
  const [numerator, denominator] = weight.split('/').map(Number);
  return denominator ? decimalText(numerator / denominator, 6) : weight;
}

function coneSection(plan: Plan): Block[] {
  if (plan.cone.length === 0) return [];
  const lead =
    plan.kind === 'nbf'
      ? 'The plan is optimal exactly within its optimality assurance cone:'
      : 'The plan is optimal within this optimality assurance cone; other bases of it may cover further costs:';
  const items = plan.cone.map(({ column, terms, omitted }) => {
    const sum = linearText(terms.map(({ name, weight }) => ({ name, weight: weightText(weight) })));
    return { text: `${column}: ${sum}${omitted > 0 ? ` + … (${omitted} more terms)` : ''} ≥ 0` };
  });
  const rest = plan.columns.length - plan.cone.length;
  const summary = `The sides of the ${items.length} most fragile columns`;
  const list: Block = { kind: 'list', items };
  return blocks(
    onPage(heading('Optimality assurance cone', 'cone')),
    paragraph(lead),
    rest > 0 ? { kind: 'group', id: 'cone', summary, open: false, blocks: [list] } : list,
    rest > 0 && note(`… and ${amountText(rest)} more, for the less fragile columns.`),
  );
}

function witnessSection(analysis: Analysis, { witness, limit, kind }: Plan): Block[] {
  const { coefficients } = analysis;
  if (!witness) return [];
  const moved = indicesWhere(
    coefficients.length,
    (index) => witness.coefficients[index] !== coefficients[index].centre,
  );
  const entering = listText(limit?.entering ?? []);
  const what =
    kind === 'integer'
      ? 'another plan wins'
      : limit?.entering.length === 1
        ? `${entering} enters`
        : `${entering} enter together, though none can alone`;
  const listed = new Set(causesOf(analysis).flatMap(({ name, inBreak }) => (inBreak?.value === undefined ? [] : name)));
  const isListed = moved.every((index) => listed.has(coefficients[index].name));
  const where = moved.length === 0 ? 'the centre of the core' : isListed ? "the costs 'At the break'" : 'these costs';
  const level =
    moved.length > 0 && analysis.measure === 'spreads' ? `, whose membership is ${boundText(witness.level, UP)}` : '';
  const table = dataTable({
    id: 'witness',
    title: 'The costs of the witness',
    items: moved,
    columns: [
      { title: 'Coefficient', cell: (index) => coefficients[index].name },
      { title: 'Centre', cell: (index) => numberCell(coefficients[index].centre) },
      {
        title: 'Witness',
        cell: (index) =>
          lazyCell(witness.coefficients[index], () =>
            breakValueText(witness.coefficients[index], coefficients[index].centre),
          ),
      },
    ],
  });
  return blocks(
    onPage(heading('Witness', 'witness')),
    paragraph(`The witness is ${where}${level}. Any further, and ${what}.`),
    isListed ? onRequest(table) : table,
  );
}

const methodText = ({ method, verified }: Plan): string =>
  sentences(method, verified ? 'Checked in exact fractions.' : 'Computed in floating point.');

function candidateBlocks(analysis: Analysis, plan: Plan): Block[] {
  if (plan.kind === 'integer') return [subheading(plan.name), paragraph(figureLine(analysis, plan))];
  const basis = plan.kind !== 'infeasible' && `Basis: ${listText(plan.basis, 12) || 'empty'}.`;
  return [subheading(plan.name), paragraph(sentences(figureLine(analysis, plan), kindSentence(plan), basis))];
}

export function mathematicsChapter(analysis: Analysis): Block[] {
  const [plan, ...candidates] = analysis.plans;
  const sections = blocks(
    basisSection(plan),
    columnSection(analysis, plan),
    coneSection(plan),
    witnessSection(analysis, plan),

    candidates.length > 0 && heading('Candidates', 'candidate-bases'),
    candidates.slice(0, MOST_CANDIDATES).map((candidate) => candidateBlocks(analysis, candidate)),
  );
  const links = sections
    .flatMap((block) => (block.kind === 'only' ? block.blocks : block))
    .flatMap((block) => (block.kind === 'heading' && block.id ? { text: block.text, to: block.id } : []));
  return blocks(
    { kind: 'chapter', id: 'mathematics', text: 'The mathematics', tab: 'Mathematics' },
    { kind: 'contents', links },
    paragraph(sentences(figureLine(analysis, plan), methodText(plan))),
    onPage(note(FIGURE_NOTE)),
    { kind: 'pictures', set: 'mathematics' },
    sections,
  );
}

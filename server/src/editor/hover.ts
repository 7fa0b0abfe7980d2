import { MarkupKind, type Hover } from 'vscode-languageserver';
import { labelled } from '../report/labelled';
import type { Item } from '../analysis/result';
import { paragraph, type Block } from '../report/blocks';
import { escapeMarkdown, renderMarkdown } from '../report/writers/markdown';
import { renderText } from '../report/writers/text';
import type { Clause } from '../syntax/clauses';
import { touches, type Span } from '../syntax/diagnostic';
import { is, T, tokenSpan, type Token } from '../syntax/tokens';
import { givesRanges } from '../syntax/tree';
import { expressionHover, familyHover } from './family-hovers';
import { membersOf, patternOf } from './index-patterns';
import { planOf } from './lenses';
import { integerWordHover, nameHover, wholenessNotes } from './name-hovers';
import { formOf, formText } from './number-forms';
import type { Occurrence } from './occurrences';
import { lead, planHover, rowHover, variableHover } from './plan-hovers';
import { formsOf, priceFigures, pricesHover, type PriceHover } from './price-hovers';
import { clauseSpan, type Known, type SourceText } from './source';

const STALE = paragraph('⚠ Stale: these figures are from before the last change.');

export interface HoverStyle {
  markdown: boolean;
  /** The document, if the editor is VS Code, which runs our commands from links. */
  commandsOn?: string;
}

/** The variables or rows that a name stands for. */
function itemsNamed(items: readonly Item[], occurrence: Occurrence, source: SourceText): number[] {
  const pattern = patternOf(occurrence, source);
  const members = membersOf(items, occurrence.name, pattern);
  const names =
    pattern.length > 0
      ? ['[]', '()'].map(([open, close]) => occurrence.name + open + pattern.join() + close)
      : [occurrence.name];
  const single = members.length > 0 ? -1 : items.findIndex(({ name }) => names.includes(name));
  return single < 0 ? members : [single];
}

function rowsOf(clause: Clause, source: SourceText, { analysis: { rows }, stale }: Known): number[] {
  const start = clause.tokens[0].startOffset;
  const label = source.occurrenceAt(start);
  // A row with no label is known only by its place, which an edit may have moved.
  if (label?.role === 'row') return itemsNamed(rows, label, source);
  return stale ? [] : [...rows.keys()].filter((row) => rows[row].span?.start === start && !rows[row].helper);
}

function figuresHover(
  clause: Clause,
  occurrence: Occurrence | undefined,
  source: SourceText,
  known: Known,
): Block[] | undefined {
  const { analysis } = known;
  const plan = planOf(clause, analysis);
  const subject = plan ?? analysis.plans[0];
  if (!subject || subject.values.length === 0) return plan && planHover(analysis, plan);
  const about = (kind: 'variable' | 'row', members: number[]): Block[] | undefined =>
    members.length > 1
      ? familyHover(analysis, subject, kind, members)
      : (kind === 'row' ? rowHover : variableHover)(analysis, subject, members[0] ?? -1);
  if (occurrence?.role === 'variable') return about('variable', itemsNamed(analysis.variables, occurrence, source));
  if (occurrence?.role === 'row') return about('row', itemsNamed(analysis.rows, occurrence, source));
  if (occurrence?.role === 'constant')
    return expressionHover(analysis, subject, occurrence.name, patternOf(occurrence, source));
  if (plan || clause.kind === 'accept') return planHover(analysis, subject);
  return clause.kind === 'constraint' ? about('row', rowsOf(clause, source, known)) : undefined;
}

/** On an uncertain name, or anywhere else in a line that makes prices uncertain. */
function priceHover(
  clause: Clause,
  occurrence: Occurrence | undefined,
  source: SourceText,
  known: Known,
): PriceHover | undefined {
  const { analysis, stale } = known;
  if (!occurrence) {
    const isPriceLine = !stale && givesRanges(clause.kind);
    const line = clauseSpan(clause);
    const forms = isPriceLine
      ? [...analysis.forms.keys()].filter((form) => touches(line, analysis.forms[form].span.start))
      : [];
    return forms.length > 0 ? pricesHover(analysis, 'This line', forms) : undefined;
  }
  const { role, name } = occurrence;
  if (role !== 'coefficient' && role !== 'constant' && role !== 'parameter') return undefined;
  const forms = formsOf(occurrence, source, known);
  if (forms.length === 0) return undefined;
  const prices = pricesHover(analysis, name, forms);
  // The text knows more of a plain coefficient than the analysis does: its shapes.
  const written =
    role === 'coefficient' && forms.length === 1 && !analysis.forms[forms[0]].factor && nameHover(occurrence, source)!;
  return written && written.length > 1
    ? { ...prices, blocks: [...written, ...priceFigures(analysis, forms[0])] }
    : prices;
}

function constructorHover(token: Token | undefined): Block[] | undefined {
  const form = is(token, T.Constructor) ? formOf(token!.image) : undefined;
  if (!form) return undefined;
  const items = form.parameters.map((parts) => ({ text: parts.join(': ') }));
  return [lead(formText(form)), paragraph(form.summary), { kind: 'list', items }];
}

/** VS Code draws a hover's table with no room between its columns. */
const withGaps = (markdown: string): string =>
  markdown.replace(/^\| (?![:-]-).*/gm, (row) => row.replaceAll(' | ', ' | &emsp;'));

function sweepLink(uri: string, name: string): string {
  // A bracket would end the link.
  const query = encodeURIComponent(JSON.stringify([uri, name]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `\n[Sweep ${escapeMarkdown(name)}](command:fuzzyLp.sweep?${query} "See the best plan at each of its values")\n`;
}

export function hover(
  source: SourceText,
  offset: number,
  known?: Known,
  { markdown, commandsOn }: HoverStyle = { markdown: true },
): Hover | undefined {
  const clause = source.clauseAt(offset);
  if (!clause) return undefined;
  const occurrence = source.occurrenceAt(offset);
  const token = clause.tokens.findLast((one) => touches(tokenSpan(one), offset));
  const span: Span = occurrence ?? (token ? tokenSpan(token) : { start: offset, end: offset });
  const answer = (blocks: Block[], sweep?: string): Hover => ({
    contents: markdown
      ? {
          kind: MarkupKind.Markdown,
          value: commandsOn
            ? withGaps(renderMarkdown(blocks)) + (sweep ? sweepLink(commandsOn, sweep) : '')
            : renderMarkdown(blocks),
        }
      : { kind: MarkupKind.PlainText, value: renderText(blocks) },
    range: source.rangeOf(span),
  });
  const dated = (blocks: Block[]): Block[] =>
    labelled(known?.stale ? [STALE, ...blocks] : blocks, known?.analysis.labels);

  const explained = constructorHover(token) ?? integerWordHover(clause, token);
  if (explained) return answer(explained);
  const prices = known && priceHover(clause, occurrence, source, known);
  if (prices) return answer(dated(prices.blocks), prices.sweep);
  const described = occurrence && nameHover(occurrence, source);
  const figures =
    known && (!described || occurrence.role === 'constant') && figuresHover(clause, occurrence, source, known);
  const blocks = [
    ...(figures ? dated(figures) : (described ?? [])),
    ...(occurrence ? wholenessNotes(occurrence, source) : []),
  ];
  return blocks.length > 0 ? answer(blocks) : undefined;
}

import type { FilePlace, TextDiagnostic } from '../../syntax/diagnostic';
import { LineIndex } from '../../syntax/lines';
import { cellText, isNumeric, type Block } from '../blocks';
import { listedProblems } from '../listed-problems';
import { printable, widthOf } from '../printable';
import { placeOf, visibleColumn, type Report } from '../report';
import { staticBlocks, type StaticBlock, type StaticTable } from './static-blocks';

const WIDTH = 100;
const MOST_ROWS = 20;
const UNDERLINES: Record<number, string> = { 2: '=', 3: '-', 4: '.' };

/** `lead` starts the first line, and the others are indented as far. */
function wrap(text: string, lead = ''): string {
  const lines: string[] = [];
  // A command stays on one line, to be copied.
  const [words, command] = printable(text).split(/ (?=[Rr]un: flp )(.*)/);
  for (const word of words.split(' ').concat(command ?? [])) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`${lines.length > 0 ? ' '.repeat(lead.length) : lead}${word}`);
  }
  return lines.join('\n');
}

function tableText({ head, rows, footnote }: StaticTable): string {
  const texts = [head, ...rows.map(({ cells }) => cells.map(cellText))].map((row) => row.map(printable));
  const widths = head.map((_, column) => Math.max(...texts.map((row) => widthOf(row[column]))));
  const numeric = head.map((_, column) => isNumeric(rows, column));
  const padded = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - widthOf(cell));
    return numeric[column] ? padding + cell : cell + padding;
  };
  const lines = texts.map((row) => `  ${row.map(padded).join('  ')}`.trimEnd());
  return [...lines, ...(footnote ? [`  ${printable(footnote)}`] : [])].join('\n');
}

function blockText(block: StaticBlock): string {
  switch (block.kind) {
    case 'heading':
      return `${printable(block.text)}\n${UNDERLINES[block.level].repeat(widthOf(block.text))}`;
    case 'lead':
    case 'paragraph':
      return wrap(block.text);
    case 'list':
      return block.items.map((text, at) => wrap(text, block.numbered ? `  ${at + 1}. ` : '  - ')).join('\n');
    case 'table':
      return tableText(block);
  }
}

export const renderText = (blocks: Block[]): string =>
  `${staticBlocks(blocks, MOST_ROWS).map(blockText).join('\n\n')}\n`;

/** The line with carets under the place, cut to fit around it. */
function excerpt({ lineText, column, length }: FilePlace): string {
  if (lineText.trim() === '') return '';
  const from = column > WIDTH - 20 ? column - 40 : 0;
  const before = printable(`${from > 0 ? '…' : ''}${lineText.slice(from, column - 1)}`);
  const rest = printable(lineText.slice(column - 1, from + WIDTH));
  const carets = '^'.repeat(Math.max(1, widthOf(rest.slice(0, length))));
  return `  ${before}${rest}${lineText.length > from + WIDTH ? '…' : ''}\n  ${' '.repeat(widthOf(before))}${carets}\n`;
}

/** `file:line:column: error: message`, with the line shown. */
export function renderDiagnostics(report: Report): string {
  const diagnostics = listedProblems(report);
  const lines = new LineIndex(diagnostics.length > 0 ? report.text : '');
  const render = (diagnostic: TextDiagnostic): string => {
    const { severity, message, code, origin } = diagnostic;
    const place = origin && !report.generated ? origin : placeOf(diagnostic, report, lines);
    return `${printable(`${place.file}:${place.line}:${visibleColumn(place)}: ${severity}: ${message} [${code}]`)}\n${excerpt(place)}`;
  };
  return diagnostics.map(render).join('');
}

import type { Analysis } from '../../analysis/result';
import { workbookParts, type WrittenCell, type WrittenSheet } from '../../formats/workbook/write-workbook';
import { withLabels } from '../../model/labels';
import { firstRows, type Block, type ReportTable, type TableRow } from '../blocks';
import { labelled } from '../labelled';
import type { Report } from '../report';
import { familyName, indexOf } from '../sections/families';
import { unlabelledSections } from '../sections/sections';
import { staticBlocks } from './static-blocks';

/** A figure that is only bounded, or infinite, is written in words. */
function valueOf(cell: TableRow['cells'][number]): WrittenCell {
  if (typeof cell === 'string') return cell;
  return cell.value !== undefined && Number.isFinite(cell.value) && !cell.bounded ? cell.value : cell.text;
}

/** For each name that has an index: its family, and then its members. */
function nameParts({ variables, rows, expressions, coefficients }: Analysis): Map<string, WrittenCell[]> {
  const parts = new Map<string, WrittenCell[]>();
  const typed = (member: string): WrittenCell => (/^(?:0|-?[1-9]\d{0,14})$/.test(member) ? Number(member) : member);
  for (const items of [variables, rows, expressions, coefficients]) {
    for (const item of items) {
      const family = familyName(item);
      if (family !== undefined) parts.set(item.name, [family, ...indexOf(item).map(typed)]);
    }
  }
  return parts;
}

/** A column of names is followed by their labels, or by their families and indices: those are what a pivot table needs. */
function sheetOf(
  table: ReportTable,
  name: string,
  parts: Map<string, WrittenCell[]>,
  { labels }: Analysis,
): WrittenSheet {
  const body = firstRows(table).map(({ cells }) => cells.map(valueOf));
  const rows: WrittenCell[][] = [[], ...body.map(() => [])];
  const add = (title: string, cellOf: (cells: WrittenCell[]) => WrittenCell): void => {
    rows[0].push(title);
    body.forEach((cells, row) => rows[row + 1].push(cellOf(cells)));
  };
  table.head.forEach((title, column) => {
    if (table.roles?.[column] === 'picture') return;
    const labelOf = ({ [column]: cell }: WrittenCell[]): WrittenCell =>
      typeof cell === 'string' && labels?.cells && Object.hasOwn(labels.cells, cell) ? labels.cells[cell] : undefined;
    const partsOf = (cells: WrittenCell[]): WrittenCell[] => parts.get(cells[column] as string) ?? [];
    add(withLabels(title, labels), (cells) => {
      const cell = cells[column];
      return typeof cell === 'string' && labelOf(cells) === undefined ? withLabels(cell, labels) : cell;
    });
    if (body.some(labelOf)) add('Label', labelOf);
    const count = body.reduce((most, cells) => Math.max(most, partsOf(cells).length), 0);
    for (let at = 0; at < count; at++) add(at === 0 ? 'Family' : `Index ${at}`, (cells) => partsOf(cells)[at]);
  });
  return { name, rows };
}

/** The report as the parts of a workbook: its sentences on the first sheet, and a sheet for each table, with all its rows. */
export function reportWorkbook(report: Report): Record<string, string> {
  const { analysis } = report;
  const [parts, sheets] = [nameParts(analysis), [] as WrittenSheet[]];
  let topic = 'Table';
  const words = (blocks: Block[]): Block[] =>
    blocks.flatMap((block): Block[] => {
      if (block.kind === 'heading' || block.kind === 'chapter') topic = block.text;
      if (block.kind === 'group') return [{ ...block, blocks: words(block.blocks) }];
      if (block.kind === 'only') return words(block.blocks);
      if (block.kind !== 'table') return [block];
      const name = block.title ?? topic;
      sheets.push(sheetOf(block, `${sheets.length + 1} ${name}`, parts, analysis));
      return [{ kind: 'note', text: `Sheet ${sheets.length}: ${name}` }];
    });
  const prose = staticBlocks(labelled(words(unlabelledSections(report, true)), analysis.labels), 0).flatMap((block) =>
    block.kind === 'list'
      ? block.items
      : block.kind === 'table'
        ? []
        : block.kind === 'heading'
          ? ['', block.text]
          : block.text,
  );
  return workbookParts([
    { name: 'Report', rows: [report.file, ...prose].map((text) => [text]), isProse: true },
    ...sheets,
  ]);
}

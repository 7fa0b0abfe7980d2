import type { Analysis } from '../analysis/result';
import { firstRows, type Block, type ReportTable, type RowQuery, type RowsAnswer, type TableRow } from './blocks';
import { labelled } from './labelled';
import type { Report } from './report';
import { partialTables } from './sections/partial-tables';
import { sectionsOf } from './sections/sections';
import { tableCsv } from './writers/csv-table';
import { answerQuery } from './writers/html-rows';

// The page holds the first rows of each table, and asks for the rest.

const tablesIn = (blocks: Block[]): ReportTable[] =>
  blocks.flatMap((block) => (block.kind === 'table' ? block : 'blocks' in block ? tablesIn(block.blocks) : []));

const tablesOf = (report: Report): ReportTable[] =>
  tablesIn([
    ...sectionsOf(report, { withDiagnostics: false }),
    ...labelled(partialTables(report.analysis), report.analysis.labels),
  ]);

export const tableIds = (report: Report): string[] => [...new Set(tablesOf(report).flatMap(({ id }) => id ?? []))];

/** The table that was last asked about, with its rows once they were all needed: a filter asks at every key. */
const lastAsked = new WeakMap<Analysis, { table: ReportTable; rows?: TableRow[] }>();

export function answerRows(report: Report, query: RowQuery): RowsAnswer {
  let last = lastAsked.get(report.analysis);
  if (last?.table.id !== query.table) {
    const table = tablesOf(report).find(({ id }) => id === query.table);
    if (!table) return { query, html: '', matches: 0 };
    lastAsked.set(report.analysis, (last = { table }));
  }
  const { table } = last;
  if (query.sort || query.filter.trim()) return answerQuery((last.rows ??= firstRows(table)), table.roles, query, true);
  return { ...answerQuery(firstRows(table, query.count), table.roles, query, true), matches: table.count };
}

/** Undefined when the report has no such table. */
export function exportTable(report: Report, id: string): string | undefined {
  const table = tablesOf(report).find((one) => one.id === id);
  return table && tableCsv(table.head, table.roles, firstRows(table));
}

import { amountText } from '../../numbers/format';
import { firstRows, isNumeric, type Cell, type ColumnRole, type ReportTable, type TableRow } from '../blocks';
import { dataBlock, markup, type Markup } from '../markup';
import { rowCountText, rowsHtml } from './html-rows';

/** A longer table starts with fewer rows, and gets a filter. */
const MOST_AT_ONCE = 20;
const FIRST_ROWS = 12;
/** An exported page has no server to ask, so it carries its rows, up to this many of a table. */
const MOST_CARRIED = 10_000;

/** What an exported page carries of a table. */
export interface CarriedTable {
  head: string[];
  roles?: ColumnRole[];
  rows: TableRow[];
}

const plainCell = (cell: string | Cell): string | Cell =>
  typeof cell === 'string'
    ? cell
    : { text: cell.text, value: cell.value, bounded: cell.bounded || undefined, bar: cell.bar };

function carried(table: ReportTable): CarriedTable {
  const rows = firstRows(table, MOST_CARRIED).map(({ cells, strong }) => ({
    cells: cells.map(plainCell),
    strong: strong || undefined,
  }));
  return { head: table.head, roles: table.roles, rows };
}

export function tableHtml(table: ReportTable, inEditor: boolean): Markup {
  const { id = '', title = '', head, roles, count, leading = 0 } = table;
  const isLong = count > MOST_AT_ONCE + leading;
  const rows = firstRows(table, isLong ? FIRST_ROWS + leading : count);
  const headers = head.map((text, column) => {
    const role = roles?.[column];
    const content = role === 'picture' || leading > 0 ? text : markup`<button class="sort">${text}</button>`;
    return markup`<th scope="col" class="${role !== 'picture' && isNumeric(rows, column) ? 'number' : 'text'} ${role}">${content}</th>`;
  });
  const isCut = !inEditor && count > MOST_CARRIED;
  return markup`<div class="table" id="table-${id}" data-table="${id}" data-first="${rows.length}">
${isLong && markup`<input id="filter-${id}" class="filter" type="search" placeholder="Filter by name" aria-label="Filter: ${title}" spellcheck="false">`}
<div class="scroll"><table aria-label="${title}"><thead><tr>${headers}</tr></thead><tbody>${rowsHtml(rows, roles, inEditor)}</tbody></table></div>
<p class="table-foot">${isLong && markup`<span id="count-${id}" class="count" role="status" tabindex="-1">${rowCountText(rows.length, count, false)}</span><button id="more-${id}" class="link more">Show more</button>`}<button id="csv-${id}" class="link csv" aria-label="Export as CSV: ${title}">Export as CSV</button></p>
${isCut && markup`<p class="note">This page holds the first ${amountText(MOST_CARRIED)} of ${amountText(count)} rows, and filters and exports only those. flp analyze --table ${id} writes them all.</p>`}
${!inEditor && dataBlock('rows', carried(table))}</div>`;
}

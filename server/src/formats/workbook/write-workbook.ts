import { addressText, MAX_COLUMNS, MAX_ROWS } from './address';

/** A text stays a text, whatever it starts with: a workbook marks its formulas apart. */
export type WrittenCell = string | number | undefined;

export interface WrittenSheet {
  name: string;
  /** The first is the header, unless the sheet `isProse`. */
  rows: WrittenCell[][];
  isProse?: boolean;
}

const OPEN_XML = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${OPEN_XML}/spreadsheetml/2006/main"`;
const RELATIONS = `${OPEN_XML}/officeDocument/2006/relationships`;
const [HEADER_STYLE, PROSE_STYLE] = [1, 2];
const STYLES =
  `<styleSheet ${MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>' +
  '<cellXfs count="3"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/><xf xfId="0" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf></cellXfs></styleSheet>';
const [LONGEST_NAME, LONGEST_TEXT, PROSE_WIDTH] = [31, 32_767, 120];

const spelled = (character: string): string =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/** What XML cannot hold is spelled `_x000B_`, and so is the start of a text that looks like that. */
const escaped = (text: string): string =>
  text
    .replace(/_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/giu, spelled)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function cellXml(cell: WrittenCell, address: string, style: number): string {
  if (cell === undefined || cell === '') return '';
  const start = `<c r="${address}"${style ? ` s="${style}"` : ''}`;
  if (typeof cell === 'number') return `${start}><v>${cell}</v></c>`;
  return `${start} t="inlineStr"><is><t xml:space="preserve">${escaped(cell.slice(0, LONGEST_TEXT))}</t></is></c>`;
}

function sheetXml({ rows, isProse }: WrittenSheet): string {
  const longest = (column: number): number =>
    Math.max(...rows.slice(0, 200).map((cells) => String(cells[column] ?? '').length));
  const widths = isProse
    ? [PROSE_WIDTH]
    : rows[0].slice(0, MAX_COLUMNS).map((_, column) => Math.min(60, longest(column) + 3));
  const columns = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  const frozen =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  const rowXml = (cells: WrittenCell[], row: number): string => {
    const style = row === 0 ? HEADER_STYLE : isProse ? PROSE_STYLE : 0;
    return `<row r="${row + 1}">${cells
      .slice(0, MAX_COLUMNS)
      .map((cell, column) => cellXml(cell, addressText(row, column), style))
      .join('')}</row>`;
  };
  return `<worksheet ${MAIN}>${isProse ? '' : frozen}<cols>${columns.join('')}</cols><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`;
}

/** A table with more rows than a sheet goes on in the next. */
function split(sheet: WrittenSheet): WrittenSheet[] {
  const [head, ...body] = sheet.rows;
  const room = MAX_ROWS - 1;
  const parts = Math.max(1, Math.ceil(body.length / room));
  return Array.from({ length: parts }, (_, part) => ({
    ...sheet,
    rows: [head].concat(body.slice(part * room, (part + 1) * room)),
  }));
}

/** Names that Excel takes: short, without some signs, and different in more than case. */
function sheetNames(sheets: WrittenSheet[]): string[] {
  const taken = new Set(['history']);
  return sheets.map((sheet) => {
    const wanted = sheet.name.replace(/[\\/?*:[\]'\p{C}\s]+|_(?=x[\da-f]{4}_)/giu, ' ').trim() || 'Table';
    for (let count = 1; ; count++) {
      const suffix = count > 1 ? ` ${count}` : '';
      const name =
        wanted
          .slice(0, LONGEST_NAME - suffix.length)
          .replace(/\p{Cs}$/u, '')
          .trimEnd() + suffix;
      if (!taken.has(name.toLowerCase()) && taken.add(name.toLowerCase())) return name;
    }
  });
}

/** The parts of an .xlsx file, by their paths in its zip. */
export function workbookParts(tables: WrittenSheet[]): Record<string, string> {
  const sheets = tables.flatMap(split);
  const parts = [
    ...sheets.map((sheet, at) => ({ kind: 'worksheet', path: `worksheets/sheet${at + 1}.xml`, xml: sheetXml(sheet) })),
    { kind: 'styles', path: 'styles.xml', xml: STYLES },
  ];
  const links = (all: { kind: string; path: string }[]): string =>
    `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${all.map(({ kind, path }, at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`).join('')}</Relationships>`;
  const types = [{ kind: 'sheet.main', path: 'workbook.xml' }, ...parts].map(
    ({ kind, path }) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  const list = sheetNames(sheets).map(
    (name, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const files = [
    [
      '[Content_Types].xml',
      `<Types xmlns="${OPEN_XML}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    ],
    ['_rels/.rels', links([{ kind: 'officeDocument', path: 'xl/workbook.xml' }])],
    [
      'xl/workbook.xml',
      `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${list.join('')}</sheets></workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', links(parts)],
    ...parts.map(({ path, xml }) => [`xl/${path}`, xml]),
  ];
  return Object.fromEntries(
    files.map(([path, xml]) => [path, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`]),
  );
}

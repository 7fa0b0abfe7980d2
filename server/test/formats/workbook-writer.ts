import AdmZip from 'adm-zip';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const escaped = (text) => String(text).replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A cell is a number, a text, nothing, `'=formula'`, `['=formula', stored]`, or `{ xml }`: all that follows its address. */
function cellXml(cell, address) {
  if (cell === undefined) return '';
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  const [formula, stored = ''] = [cell].flat();
  if (formula[0] === '=') return `<c r="${address}"><f>${escaped(formula.slice(1))}</f><v>${stored}</v></c>`;
  return `<c r="${address}" ${cell.xml ?? `t="inlineStr"><is><t>${escaped(cell)}</t></is>`}</c>`;
}

function sheetXml({ rows, after = '' }) {
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (row + 1))).join('')}</row>`;
  return `<worksheet xmlns="${MAIN}"><sheetData>${rows.map(rowXml).join('')}</sheetData>${after}</worksheet>`;
}

const linksXml = (links) =>
  `<Relationships xmlns="${PACKAGE}/relationships">${links
    .map(([kind, path], index) => `<Relationship Id="rId${index}" Type="${OFFICE}/${kind}" Target="${path}"/>`)
    .join('')}</Relationships>`;

/** The hidden names of `{ change, max or min, rules: [[left, relation, right]], …other names }`. */
function solverNames({ change, max, min, rules = [], ...others }) {
  const fixed = (text) => String(text).replace(/\b([A-Z])(\d+)\b/g, '$$$1$$$2');
  const relations = ['<=', '=', '>=', 'int', 'bin', 'dif'];
  const names = { adj: change, opt: max ?? min, typ: max ? 1 : 2, num: rules.length, ...others };
  rules.forEach(([left, relation, right = `"${relation}"`], at) =>
    Object.assign(names, {
      [`lhs${at + 1}`]: left,
      [`rel${at + 1}`]: relations.indexOf(relation) + 1,
      [`rhs${at + 1}`]: right,
    }),
  );
  return Object.entries(names).flatMap(([name, text]) => (text === undefined ? [] : [[`solver_${name}`, fixed(text)]]));
}

function namesXml(sheets, names) {
  const nameXml =
    (attributes) =>
    ([name, text]) =>
      `<definedName name="${name}"${attributes}>${escaped(text)}</definedName>`;
  const local = sheets.flatMap(({ solver }, at) =>
    solver ? solverNames(solver).map(nameXml(` localSheetId="${at}" hidden="1"`)) : [],
  );
  const all = [...Object.entries(names).map(nameXml('')), ...local];
  return all.length > 0 ? `<definedNames>${all.join('')}</definedNames>` : '';
}

/** A sheet's `table` is `{ name, ref, columns, totals }`. */
function tableFiles({ table }, at) {
  if (!table) return [];
  const columns = table.columns.map((name, id) => `<tableColumn id="${id + 1}" name="${name}"/>`).join('');
  const attributes = `displayName="${table.name}" ref="${table.ref}" totalsRowCount="${table.totals ?? 0}"`;
  return [
    [`xl/worksheets/_rels/sheet${at + 1}.xml.rels`, linksXml([['table', `../tables/table${at}.xml`]])],
    [
      `xl/tables/table${at}.xml`,
      `<table xmlns="${MAIN}" ${attributes}><tableColumns>${columns}</tableColumns></table>`,
    ],
  ];
}

/** An .xlsx file of sheets `{ name, rows, state?, after?, table?, solver? }`. The options but `names` are raw XML. */
export function workbookOf(sheets, { strings = '', styles = '', properties = '', names = {} } = {}) {
  const parts = [
    ...sheets.map((sheet, index) => ['worksheet', `worksheets/sheet${index + 1}.xml`, sheetXml(sheet)]),
    ['sharedStrings', 'sharedStrings.xml', `<sst xmlns="${MAIN}">${strings}</sst>`],
    ...(styles ? [['styles', 'styles.xml', `<styleSheet xmlns="${MAIN}">${styles}</styleSheet>`]] : []),
  ];
  const list = sheets.map(
    ({ name, state = 'visible' }, index) =>
      `<sheet name="${escaped(name)}" sheetId="${index + 1}" state="${state}" r:id="rId${index}"/>`,
  );
  const types = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([kind, path]) => `<Override PartName="/xl/${path}" ContentType="${TYPE}.${kind}+xml"/>`,
  );
  const files = {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    '_rels/.rels': linksXml([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}">${properties}<sheets>${list.join('')}</sheets>${namesXml(sheets, names)}</workbook>`,
    'xl/_rels/workbook.xml.rels': linksXml(parts),
    ...Object.fromEntries(parts.map(([, path, xml]) => [`xl/${path}`, xml])),
    ...Object.fromEntries(sheets.flatMap(tableFiles)),
  };
  const zip = new AdmZip();
  for (const [path, xml] of Object.entries(files))
    zip.addFile(path, Buffer.from(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`));
  return zip.toBuffer();
}

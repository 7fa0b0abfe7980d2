import { describe, expect, it } from 'vitest';
import { writtenTable } from '../../src/formats/tables/grid-table';
import { HEADER_ROW } from '../../src/formats/tables/table';
import { filesInMemory } from '../../src/host/memory-files';
import { fractionText } from '../../src/numbers/exact';
import { workbookOf } from './workbook-writer';

const read = (content, sheet) => filesInMemory({ t: content }).table('t', { sheet });
const rowsOf = (table, cell) =>
  Array.from({ length: table.rowCount }, (_, row) => table.header.map((_, column) => cell(row, column)));
const textsOf = (table) => [table.header, ...rowsOf(table, (row, column) => table.text(row, column))];
const column = (table, index = 1) =>
  rowsOf(table, (row, at) => table.number(row, at)).map((row) => row[index].reason ?? row[index]);

const CLEAN = 'source,price\nKöln,1200.5\nGraz,1500\n';

describe('a table as people save it', () => {
  it.each([
    ['semicolons and decimal commas', 'source;price\r\nKöln;1200,5\r\nGraz;1500,0\r\n'],
    ['grouped with points', 'source;price\nKöln;1.200,50 €\nGraz;1.500 €'],
    ['grouped with spaces', 'source;price\nKöln;1\u00a0200,5\nGraz;1\u202f500'],
    ['money in quotes', 'source,price\nKöln,"$1,200.50"\nGraz,"$1,500"'],
    ['bars', 'source|price\nKöln|1200.5\nGraz|1500'],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['separate accents', CLEAN.normalize('NFD')],
    ['three kinds of line end', 'source,price\rKöln,1200.5\r\nGraz,1500\n'],
    ['spaces', 'source , price \n Köln , 1200.5\n  \nGraz, 1500'],
    ['a separator line', `sep=;\n${CLEAN.replaceAll(',', ';')}`],
    ['a title', `Prices,\n,\n${CLEAN}`],
    ['a title with a comma', `Prices, spring\n\n${CLEAN}`],
    ['a long title', `Prices\nfor spring\n# by rail\nor road\nin euro\n${CLEAN}`],
    ['details of the export', `Year:,2024\nBy:,sales\n\n${CLEAN}`],
    ['a margin', 'Prices,,,\n,source,,price\n,Köln,,1200.5\n,,,\n,Graz,,1500\n,,,'],
    [
      'a workbook',
      workbookOf([
        {
          name: 'A',
          rows: [
            ['Prices'],
            [],
            [undefined, 'source', 'price'],
            [undefined, 'Köln', 1200.5],
            [undefined, 'Graz', '1500'],
          ],
        },
      ]),
    ],
  ])('reads like a clean one: %s', (_, content) => {
    const table = read(content);
    expect(table.header).toEqual(['source', 'price']);
    expect(textsOf(table).map(([key]) => key)).toEqual(['source', 'Köln', 'Graz']);
    expect([column(table), table.doubts.filter(({ severity }) => severity !== 'info')]).toEqual([[1200.5, 1500], []]);
  });

  it.each([
    ['an empty corner', ',a,b\nx,1,2\ny,3,4', ['', 'a', 'b'], 2],
    ['numbers as names', 'Plan,,\ngood,1,2\nx,5,6', ['good', '1', '2'], 1],
    ['groups above the names', 'Details,,Values\nfood,kind,price\negg,dairy,1', ['food', 'kind', 'price'], 1],
    ['notes with no name', 'food,price,\negg,1,new\nrice,2,old', ['food', 'price', ''], 2],
    ['only text, with a gap', 'plant,region\n\na,north\nb,south', ['plant', 'region'], 2],
    ['a first row with no number', 'food,price\negg,n/a\nrice,2', ['food', 'price'], 2],
    ['a late gap', 'plant,note\na,x\nb,x\nc,x\n\nd,x\ne,5', ['plant', 'note'], 5],
    ['a list', 'city\navon\nbray; east\ncork', ['city'], 3],
    ['a list with a title', 'Cities\n\ncity\navon\nbray', ['city'], 2],
    ['a list with a note', 'city,\navon,\nbray,new\ncork,', ['city', ''], 3],
    ['no rows', 'food;price', ['food', 'price'], 0],
  ])('finds the header with %s', (_, text, header, rowCount) => expect(read(text)).toMatchObject({ header, rowCount }));

  it('leaves out a row of totals with a warning, and keeps a member of that name', () => {
    expect(read(`${CLEAN}Total,2700.5`)).toMatchObject({ rowCount: 2, doubts: [{ origin: { line: 4 } }] });
    expect(read(`${CLEAN}total,2000`)).toMatchObject({ rowCount: 3, doubts: [] });
  });

  it('doubts an encoding that garbles the text', () => {
    const { doubts } = read(Buffer.from('city,price\n\xcc\xee\xf1\xea\xe2\xe0,1', 'latin1'));
    expect(doubts).toMatchObject([{ message: expect.stringContaining('Windows-1252'), origin: { line: 2 } }]);
  });

  it('places a cell behind quotes and line breaks', () => {
    const table = read('Title\r\nkey,note,price\r\n"a ""b""","two\r\nlines",oops\r\nc');
    expect(table.place(0, 2)).toMatchObject({
      label: "t, row 3, column 'price'",
      origin: { line: 4, column: 8, length: 4 },
    });
    expect(table.place(1, 2).origin).toMatchObject({ line: 5, column: 2, length: 0 });
    expect(table.place(HEADER_ROW, 1).origin).toMatchObject({ line: 2, column: 5 });
  });

  it.each([
    ['', 'empty'],
    ['a,b\n"x,1\ny,2', 'quote'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), '.xls'],
    [workbookOf([{ name: 'A', rows: [['a']] }]).subarray(0, 200), 'damaged'],
  ])('says why it cannot be read (%#)', (content, reason) => expect(read(content).reason).toContain(reason));
});

describe('a number in a cell', () => {
  const numberOf = (text) => writtenTable([['v'], [text]], 'T').number(0, 0);

  it.each(
    Object.entries({
      '12%': 0.12,
      '7,5 %': 0.075,
      '−3': -3,
      '(1,200.50)': -1200.5,
      '$(5)': -5,
      '-$5': -5,
      '5-': -5,
      'CHF 1’200': 1200,
      '12,34,567': 1234567,
      '1.234.567': 1234567,
      '1,5E-3': 0.0015,
      '.5': 0.5,
      '$ -': 0,
      '- €': 0,
      Inf: Infinity,
      '-∞': -Infinity,
      '１２': 12,
      '0,125': 0.125,
      '1.125': 1.125,
      '0.10000000000000001': 0.1,
    }),
  )('reads %s', (text, value) => expect(numberOf(text)).toBe(value));

  it.each([
    'n/a',
    '-',
    'NaN',
    '1e999',
    '1d3',
    '0x10',
    '1 2',
    '1.2.3',
    '10²',
    '5 kg',
    '50¢',
    '--1',
    '(5',
    '1-2',
    '1/2',
    '31.01.2024',
  ])('takes %s for none', (text) => expect(numberOf(text).reason).toContain('no number'));

  it('stays exact', () => expect(fractionText(numberOf('9,007,199,254,740,993'))).toBe('9007199254740993'));

  const TWO_WAYS = expect.stringContaining('could be 1.2 or 1200');
  it.each([
    ['k,v\na,1.200', 1.2],
    ['k,v\na,"1,200"', 1200],
    ['k,v\na,"1,200"\nb,"2,5"', 1.2],
    ['k,v,note\na,1.200,"1,2"\nb,3,none', 1.2],
    ['k;v\na;1.200', TWO_WAYS],
    ['k;v\na;1,200', TWO_WAYS],
    ['k\tv\na\t1,200', TWO_WAYS],
    ['k;v;w\na;1,200;0,5', 1.2],
    ['k;v;w\na;1.200;0,5', 1200],
    ['k;v;w\na;1.200;0.5', 1.2],
    ['k;v\n1.1;1.200', TWO_WAYS],
    ['k;v\na;1,200\nb;2.5', TWO_WAYS],
    ['k;v\na;1,200\nb;2,500.5', 1200],
    ['k,v\na,1,200.5\nb,2\nc,3', expect.stringContaining('more cells than the header')],
    ['k,v\na,\nb,1', 'is empty'],
  ])('%j starts with %j', (text, value) => expect(column(read(text))[0]).toEqual(value));

  it('refuses a second currency in a column', () =>
    expect(column(read('k,v\na,$1\nb,2\nc,€3'))).toEqual([1, 2, expect.stringContaining('starts in $')]));
});

describe('a workbook', () => {
  const styles =
    '<numFmts><numFmt numFmtId="164" formatCode="d\\ mmm"/><numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>' +
    '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
    '<cellXfs><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="46"/></cellXfs>';
  const strings = '<si><t/></si><si><r><t>R&amp;</t></r><r><t>D &#x20000;</t></r><rPh><t>ruby</t></rPh></si>';
  const tableWith = (xml, properties) =>
    read(
      workbookOf(
        [
          {
            name: 'My prices',
            rows: [
              ['k', 'v'],
              ['a', { xml }],
            ],
          },
        ],
        { styles, strings, properties },
      ),
    );

  it.each([
    ['><f>1/10</f><v>0.10000000000000001</v>', '0.1', 0.1],
    ['s="1"><v>0.12</v>', '0.12', 0.12],
    ['s="4"><v>3</v>', '3', 3],
    ['t="s"><v>1</v>', 'R&D 𠀀', /no number/],
    ['s="2"><v>45322</v>', '2024-01-31', /date/],
    ['s="3"><v>45322.5</v>', '2024-01-31 12:00', /date/],
    ['s="3"><v>0.25</v>', '06:00', /time/],
    ['t="e"><f>1/0</f><v>#DIV/0!</v>', '#DIV/0!', /error #DIV/],
    ['t="b"><v>1</v>', 'TRUE', /no number/],
    ['><f>LEN(A1)/4</f><v></v>', '0.25', 0.25],
    ['><f>BESSELJ(1,2)</f>', '#?', /no stored value/],
    ['s="5"><v>1.5</v>', '36:00', /duration/],
    ['t="str"><f>""</f><v></v>', '', /empty/],
  ])('reads the cell %s', (xml, text, number) => {
    const table = tableWith(xml);
    expect([table.text(0, 1), column(table)[0]]).toEqual([
      text,
      number.source ? expect.stringMatching(number) : number,
    ]);
    expect(table.place(0, 1).label).toBe("t, 'My prices'!B2, column 'v'");
  });

  it('counts days from 1904 where it says so', () =>
    expect(tableWith('s="2"><v>43860</v>', '<workbookPr date1904="1"/>').text(0, 1)).toBe('2024-01-31'));

  it('picks a sheet', () => {
    const book = workbookOf(
      ['Old', 'A & B', 'Prices'].map((name, index) => ({ name, rows: [[name]], state: index ? 'visible' : 'hidden' })),
    );
    expect([undefined, ' prices', 'Old'].map((sheet) => read(book, sheet).header[0])).toEqual([
      'A & B',
      'Prices',
      'Old',
    ]);
    expect(read(book, 'Costs').reason).toBe("it has no sheet 'Costs', but 'Old', 'A & B' and 'Prices'");
    expect(read(CLEAN, 'Costs').reason).toContain('no workbook');
  });

  it('repeats a merged key, but no merged title', () => {
    const rows = [['Routes'], ['plant', 'city'], ['north', 'avon'], [undefined, 'bray']];
    const after = '<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="A3:A4"/></mergeCells>';
    expect(textsOf(read(workbookOf([{ name: 'A', rows, after }])))).toEqual([rows[1], rows[2], ['north', 'bray']]);
  });

  it('refuses what unpacks to more than it says, or than the limit', () => {
    const withStatedSize = (size) => {
      const book = workbookOf([{ name: 'A', rows: [['a'.repeat(1e5)]] }]);
      // In the zip's directory, an entry's size stands 22 bytes before its name.
      book.writeUInt32LE(size, book.lastIndexOf('xl/worksheets/sheet1.xml') - 22);
      return read(book).reason;
    };
    expect([withStatedSize(10), withStatedSize(2 ** 31)]).toEqual([
      expect.stringMatching(/damaged/),
      expect.stringMatching(/limit/),
    ]);
  });

  it('refuses a vast area', () => {
    const after = Array.from({ length: 2000 }, (_, row) => `<c r="XFD${row + 1}"><v>1</v></c>`).join('');
    expect(read(workbookOf([{ name: 'A', rows: [], after }])).reason).toContain('million cells');
  });
});

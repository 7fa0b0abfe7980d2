import AdmZip from 'adm-zip';
import { describe, expect, it } from 'vitest';
import { filesInMemory } from '../../src/host/memory-files';
import { workbookOf } from './workbook-writer';

/** In a text, `/ ` ends a row. */
const read = (content, choice) =>
  filesInMemory({ t: typeof content === 'string' ? content.replaceAll(' / ', '\n') : content }).table('t', choice);
const book = (rows, more, options) => workbookOf([{ name: 'S', rows, ...more }], options);
const textsIn = (table, column = 0) => Array.from({ length: table.rowCount }, (_, row) => table.text(row, column));
const warningsOf = (table) =>
  [...table.doubts, ...table.header.flatMap((_, column) => table.doubtsOfNumbers(column))].filter(
    ({ severity }) => severity === 'warning',
  );

describe('a guess about a table', () => {
  it.each([
    ['k,stock,price / a,100,200 / b,100,240 / c,100,460 / Total,300,300', 'a b c', 5, /left out/, 'A1:C4'],
    ['k,v / a,1 / b,2 / Total (all feeds),3 / Source: us,', 'a b Source: us', 4, /left out/],
    ['k,v / a,1 / b,2 / Subtotal,3 / c,4 / d,5 / Subtotal,9 / Grand total,12', 'a b Subtotal c d', 4, /leave it out/],
    ['k,v / Gesamt,7 / a,3 / b,4', 'Gesamt a b', 2, /leave it out/],
    ['k,v / a,100 / b,200 / Total,310', 'a b Total', 4, /seems to sum/, 'A1:B3'],
    ['k,v / a,100 / b,200 / Average,150', 'a b Average', 4, /seems to sum/, 'A1:B3'],
    ['k,v,w / a,1,5 / b,2,7 / c,4,9 / Farm,7,21', 'a b c Farm', 5, /seems to sum/, 'A1:C4'],
    [
      book([
        ['k', 'v'],
        ['a', 1],
        ['b', 2],
        ['Farm', ['=SUM(B2:B3)', 3]],
      ]),
      'a b',
      4,
      /left out/,
      'A1:B3',
    ],
    ['k,v / a,600 / b,700 /  / Budget,500', 'a b Budget', 5, /follows an empty row/, 'A1:B3'],
    ['k,v / a,6 / b,7 /  / need,least / iron,3', 'a b need iron', 5, /follows an empty row/, 'A1:B3'],
    ['k,v / a,6 / k,v / b,7', 'a k b', 3, /repeats the header/, 'A1:B2'],
    ['k,v / a,6 / b,7 / * as of May,', 'a b * as of May', 4, /footnote/, 'A1:B3'],
    ['barley,210 / maize,240 / oats,150', 'maize oats', 1, /looks like data/, 'A1:B3'],
    ['barley,210,11 / fishmeal,1400,65', 'fishmeal', 1, /looks like data/],
    ['k,v / a,200 / b,240 / c,460 / Total,300', 'a b c Total', 5, /seems to sum/],
    ['k;v;w / a;1.200;0,5 / b;950;0,5 / Summe;2.150;', 'a b', 4, /left out/],
    ['k,v,w / a,6,1 / b,7,2 / Budget,500,', 'a b Budget', 4, /no row of its kind/, 'A1:C3'],
    ['2025 / 2026 / 2027', '2026 2027', 1, /looks like data/, 'A1:A3'],
    ['crop / wheat,winter / rye,spring / maize / oats,spring', 'rye maize oats', 2, /for a title/, 'A1:B5'],
    ['crop /  / wheat / rye', 'wheat rye', 1, /first member/, 'A1:A4'],
    ['k,price / name,EUR/t / a,1 / b,2', 'a b', 2, /units/],
    ['k,price,protein,note / a,950,11,new / b,1,400,65,', 'a b', 3, /'1,400'/],
    ['k,price,note / a,950,new / b,1,400 / c,7,old', 'a b c', 3, /'1,400'/],
    ['k,v / a,950 / b,1.400', 'a b', 3, /read as 1.4 but could be 1400/],
    ['k,v / a,"1,659 €" / b,"1,789 €"', 'a b', 2, /read as 1659 but could be 1.659/],
    ['k,v / a,11% / b,9', 'a b', 3, /counts as 900%/],
    ['k,v,by / a,1,mill / b,2," / c,3," / d,4,port', 'a b c d', 3, /ditto/],
    ['k,v,by / a,1,"mill / b,2,port" / c,3,x', 'a c', 2, /opens a quote/],
  ])('is told (%#)', (content, keys, line, message, range) => {
    const table = read(content);
    expect(textsIn(table).join(' ')).toBe(keys);
    expect(warningsOf(table)[0]).toMatchObject({
      message: expect.stringMatching(message),
      origin: { line },
      ...(range && { range }),
    });
  });

  it.each([
    ['seller,price,most / Shell,7,10 / Esso,9,25 / Total,5,12', 'Shell Esso Total'],
    ['k,v,w / a,1,10 / b,2,20 / c,3,30', 'a b c'],
    ['k,v / a,1.659 / b,1.789 / c,2', 'a b c'],
    ['k,v / a,"1,400" / b,950', 'a b'],
    ['k,v / a,11% / b,0.09 / c,0', 'a b c'],
    ['name,value / rate,5% / years,10', 'rate years'],
    ['k,v / a,6 / b,7 /  / c,8 / d,5', 'a b c d'],
    ['k,v /  / a,6 /  / b,700 /  / c,8', 'a b c'],
    ['k,u,v,w / a,1,5,70 / b,2,6,80 /  / c,9,5,60', 'a b c'],
    ['k,u,v / a,1,inf / b,2,5 / c,3,6 / d,6,7', 'a b c d'],
    ['k,v,w / a,1,200, / b,2,30,', 'a b'],
    ['k,2025,2026 / a,2000,2100 / b,1900,2050', 'a b'],
    ['k,1,2,3 / a,2,1,3 / b,1,3,2', 'a b'],
    ['k,price,protein / ,EUR/t,% / a,1,2', 'a'],
    ['Price list,2026 / k,v / a,1 / b,2', 'a b'],
    ['k, name, v / a, "barley, rolled", 2 / b, "x", 3', 'a b'],
    ['k,note,v / a,"one, two / three",2 / b,"says "", and",3', 'a b'],
    [
      book([['k', 'v', 'so far'], ...[2, 3, 4, 5].map((row) => [`m${row}`, row * row, `=SUM(B$2:B${row})`])]),
      'm2 m3 m4 m5',
    ],
    [
      book(
        [
          ['k', 'v'],
          ['a', 1],
          ['Ergebnis', 7],
        ],
        { table: { name: 'T', ref: 'A1:B3', columns: ['k', 'v'], totals: 1 } },
      ),
      'a',
    ],
  ])('is not needed (%#)', (content, keys) => {
    const table = read(content);
    expect([textsIn(table).join(' '), warningsOf(table)]).toEqual([keys, []]);
  });

  it.each([
    [',Price / feed,2026 / a,1', ['feed', '2026']],
    ['feed,Price,Price / ,2025,2026 / a,1,2', ['feed', '2025', '2026']],
    ['feed,Price, / ,2025,2026 / a,1,2', ['feed', '2025', '2026']],
    [
      'feed,Price,,Stock, / ,2025,2026,2025,2026 / a,1,2,3,4',
      ['feed', 'Price 2025', 'Price 2026', 'Stock 2025', 'Stock 2026'],
    ],
    [
      book(
        [
          ['feed', 'Price'],
          [undefined, 2025, 2026],
          ['a', 1, 2],
        ],
        { after: '<mergeCell ref="A1:A2"/>' },
      ),
      ['feed', '2025', '2026'],
    ],
  ])('joins a heading with the names under it (%#)', (content, header) =>
    expect(read(content)).toMatchObject({ header, rowCount: 1 }),
  );

  it('reads a ditto mark as the cell above', () =>
    expect(textsIn(read('k\tv / a\t1 / b\t" / c\t" / d\t"'), 1)).toEqual(['1', '1', '1', '1']));

  it('says that a code page was guessed', () =>
    expect(read(Buffer.from('k,v\nK\xf6ln,1', 'latin1')).doubts).toMatchObject([{ severity: 'info' }]));

  it('works out the formulas that a writer stored as 0, and trusts those that Excel stored', () => {
    const rows = [
      ['k', 'v'],
      ['a', ['=2+3', 0]],
    ];
    const properties = '<calcPr fullCalcOnLoad="1"/>';
    expect([book(rows, {}, { properties }), book(rows)].map((one) => read(one).number(0, 1))).toEqual([5, 0]);
  });

  it('follows zip paths with \\ and ..', () => {
    const zip = new AdmZip(book([['k'], ['a']]));
    const links = 'xl/_rels/workbook.xml.rels';
    zip.updateFile(links, Buffer.from(zip.readAsText(links).replace('worksheets/', '../xl/worksheets\\')));
    const bytes = Buffer.from(
      zip.toBuffer().toString('latin1').replaceAll('xl/workbook.xml', 'xl\\workbook.xml'),
      'latin1',
    );
    expect(textsIn(read(bytes))).toEqual(['a']);
  });
});

describe('a range', () => {
  const rows = [
    ['Title'],
    [undefined, 'k', 'v'],
    [undefined, 'a', 1],
    [undefined, 'b', 2],
    [undefined, 'Total', 3],
    [],
    [undefined, 'c', 9],
  ];
  const table = { name: 'Feeds', ref: 'B2:C5', columns: ['k', 'v'], totals: 1 };
  const file = workbookOf(
    [
      { name: 'First', rows: [['x']] },
      { name: 'My data', rows, table },
    ],
    {
      names: { Short: "'My data'!$B$2:$C$3", Grown: "OFFSET('My data'!$B$2,0,0,3,2)", Lost: '#REF!' },
    },
  );

  it.each([
    [{ sheet: 'my data', range: 'b2:c7' }, 'a b Total c', 'B2:C7'],
    [{ range: "'My data'!$B$2:C" }, 'a b Total', 'B2:C5'],
    [{ range: 'feeds' }, 'a b', 'B2:C4'],
    [{ range: 'Short' }, 'a', 'B2:C3'],
    [{ range: 'Grown' }, 'a b', 'B2:C4'],
  ])('takes exactly %j', (choice, keys, extent) => {
    const found = read(file, choice);
    expect([textsIn(found).join(' '), found.extent, found.doubts]).toEqual([keys, `${extent} of My data`, []]);
  });

  it.each([
    [file, 'Feed', /'Feeds', 'Short' and 'Grown'/],
    [file, 'Lost', /not one range/],
    [file, 'D4:E9', /header of that range, is empty/],
    ['k,v / a,1', 'Feeds', /no range/],
  ])('says what is wrong with it (%#)', (content, range, reason) =>
    expect(read(content, { range }).reason).toMatch(reason),
  );
});

import { describe, expect, it } from 'vitest';
import { positionOf } from '../../src/formats/workbook/address';
import { Calculation } from '../../src/formats/workbook/formulas/calculation';
import { filesInMemory } from '../../src/host/memory-files';
import { workbookOf } from './workbook-writer';

const DATA = [
  ['item', 'price', 'kind', 'step'],
  ['Oats', 2, 'grain', 0],
  ['Rye', 3, 'grain', 10],
  ['Milk', 5, 'dairy', 20],
  ['Salt', '7', undefined, 30],
];

/** The value of a cell of the first sheet, or its error, or why it has none. */
function valueIn(rows, address) {
  const table = { name: 'Foods', ref: 'A1:D5', columns: DATA[0] };
  const names = { Prices: 'Data!$B$2:$B$4', Rate: '0.5', Above: 'S!A1048576', Loop: 'Loop+1' };
  const file = workbookOf(
    [
      { name: 'S', rows },
      { name: 'Data', rows: DATA, table },
    ],
    { names },
  );
  const book = filesInMemory({ file }).workbook('file');
  const calculation = new Calculation(book);
  const value = calculation.settled(() =>
    calculation.valueAt({ sheet: book.cellsOf(book.sheets[0]), ...positionOf(address) }),
  );
  return value?.details?.error ?? value?.reason ?? value;
}

describe('a formula', () => {
  it.each(
    Object.entries({
      '-2^2': 4,
      '2^3^2': 64,
      '1-2^2': -3,
      '2*-3%': -0.06,
      '50%-1': -0.5,
      '(1)-2^2': -3,
      '0.1+0.2=0.3': true,
      '1/3*3=1': true,
      '"a"="A"': true,
      '"1"=1': false,
      '"z">9': true,
      '"2"+TRUE+Z9': 3,
      '"x"+1': '#VALUE!',
      '1+2&3': '33',
      '1/0': '#DIV/0!',
      'Data!#REF!+1': '#REF!',
      'Nothing+1': '#NAME?',
      'SUM(Data!B:B)': 10,
      'SUM(Data!B2:B3,"4",TRUE,)': 10,
      'SUM((Data!B2,Data!B4))': 7,
      'SUM(Data!B1:B3 Data!A3:D4)': 3,
      'SUM(Data!B2:INDEX(Prices,2))': 5,
      'Prices*Rate': 1.5,
      'SUM(Prices*2)': 6,
      'Above+1': 9,
      'SUMPRODUCT(Prices*{1;-1;2})': 9,
      'SUMPRODUCT(Data!B2:B5,Data!D2:D5)': 130,
      'SUMPRODUCT(--(Data!C2:C4="grain"),Prices)': 5,
      'SUMPRODUCT((Data!C:C="grain")*1,Data!B:B)': 5,
      'SUMPRODUCT(--(Data!C:C=""))': 2 ** 20 - 4,
      'SUMPRODUCT(Prices,{1,2,3})': '#VALUE!',
      'SUMPRODUCT(SUMIF(Data!C:C,{"grain","dairy"},Data!B:B),{1,10})': 55,
      'SUMIF(Data!C2:C5,"GR*",Data!B2)': 5,
      'SUMIF(Prices,">2")': 8,
      'SUMIFS(Data!D:D,Data!C:C,"<>grain",Data!D:D,">="&20)': 50,
      'COUNTIF(Data!B2:B5,7)': 1,
      'COUNTIF(Data!C1:C9,"")': 5,
      'COUNT(Data!A1:B5)&COUNTA(Data!C:C)': '34',
      'AVERAGE(Data!B3:B5)': 4,
      'MAX(Prices)-MIN(Prices,1)': 4,
      'SUBTOTAL(109,Foods[price])': 10,
      'SUM(Foods[[#This Row],[price]:[step]])': 13,
      'ROWS(Foods[#All])*COLUMNS(Foods)': 20,
      'VLOOKUP("rye",Data!A:B,2,FALSE)': 3,
      'VLOOKUP("M?lk",Data!A:B,2,)': 5,
      'VLOOKUP("Tea",Data!A:B,2,0)': '#N/A',
      'HLOOKUP("kind",Data!A1:D5,4,0)': 'dairy',
      'LOOKUP(25,Data!D:D,Data!A:A)': 'Milk',
      'MATCH(10,Data!D2:D5)': 2,
      'MATCH("7",Data!B1:B5,0)&IFNA(MATCH(7,Data!B1:B5,0),"-")': '5-',
      '_xlfn.XLOOKUP(11,Data!D2:D5,Data!A2:A5,,1)': 'Milk',
      '_xlfn.XLOOKUP("Tea",Data!A2:A5,Data!B2:B5,0)': 0,
      'SUM(INDEX(Data!A2:D5,0,4))': 60,
      'SUM(OFFSET(Data!A1,1,1,2,))': 5,
      'INDIRECT("Data!B"&ROW())': 3,
      'SUM(_xlfn._xlws.FILTER(Prices,Data!C2:C4="grain"))': 5,
      'SUM(MMULT(TRANSPOSE(Prices),Prices))': 38,
      '_xlfn.LET(_xlpm.a,2,_xlpm.a*_xlpm.a)': 4,
      'IF(1>2,A3,4)': 4,
      'IF(AND(Prices,NOT(0)),,1)': 0,
      'IFERROR(1/0,CHOOSE(2,7,8))': 8,
      '_xlfn.IFS(0,1,1,2)+_xlfn.SWITCH("b","a",10,"B",20,30)': 22,
      'ROUND(2.675,2)&ROUND(-2.5,0)&ROUNDUP(1210,-2)': '2.68-31300',
      'MOD(-1,3)+INT(-0.5)+ABS(-2)': 3,
      'ROUND(NPV(0.1,110,121),9)': 200,
      'ROUND(PMT(0.08/12,10,10000),2)': -1037.03,
      'ROUND(FV(0.005,10,-200,-500,1),2)': 2581.4,
      'UPPER(LEFT("abc",2))&MID("abc",3,9)&TRIM(" a  b ")': 'ABca b',
    }),
  )('%s', (formula, value) => expect(valueIn([[], [8], [`=${formula}`]], 'A3')).toBe(value));

  it.each([
    ['=A1+1', /circular/],
    ['=Loop', /too deep/],
    [`=${'('.repeat(9000)}1${')'.repeat(9000)}`, /too deep/],
    ['=IFERROR(BESSELJ(1,2),0)', /BESSELJ.*no value is stored/],
    ['="1/2/2024"+1', /the text "1\/2\/2024"/],
    ["=SUM('S:Data'!B2)", /across the sheets/],
  ])('has a reason where it has no value (%#)', (formula, reason) =>
    expect(valueIn([[formula]], 'A1')).toMatch(reason),
  );

  it('takes the stored value of what it does not know', () =>
    expect(valueIn([[['=BESSELJ(1,2)*2', 7], ['=[1]Other!A1', 2], '=A1*B1']], 'C1')).toBe(14));

  it('shifts a shared formula, and fills the cells of an array formula', () => {
    const shared = (text) => ({ xml: `><f t="shared" si="0">${text}</f>` });
    const array = { xml: '><f t="array" ref="C1:C2">B1:B2*10</f>' };
    const rows = [
      [1, shared('A1+$A$1'), array, '=SUM(_xlfn.ANCHORARRAY(C1))'],
      [2, shared('')],
    ];
    expect(['B2', 'C2', 'D1'].map((address) => valueIn(rows, address))).toEqual([3, 30, 50]);
  });

  it('follows a long chain and a long sum', () => {
    const rows = Array.from({ length: 20_000 }, (_, row) => [row ? `=A${row}+1` : 1]);
    rows[0].push(
      `=A20000+${rows
        .slice(0, 3000)
        .map(() => 'A1')
        .join('+')}`,
    );
    expect(valueIn(rows, 'B1')).toBe(23_000);
  });
});

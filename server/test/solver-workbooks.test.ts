import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compile } from '../src/compile/compile';
import { surveyWorkbook } from '../src/compile/workbook-survey';
import { Calculation } from '../src/formats/workbook/formulas/calculation';
import { renderReport } from '../src/host/formats';
import { withLabels } from '../src/model/labels';
import { toNumber } from '../src/numbers/exact';
import { workbookOf } from './formats/workbook-writer';
import { analyse, expectNear, loaderOf, sample, SAMPLES } from './support/analyse';
import { meaning } from './support/meaning';
import { seeded, seeds } from './support/random';

const IMPORT = 'import "w.xlsx"\n';
const WORKSHOP = readFileSync(`${SAMPLES}/workshop.xlsx`);

/** A1 and A2 are decisions, B1 to B3 are typed, A3 is the objective, and `more` goes from C1 on. */
function filesOf(objective, solver = {}, more = [], saved = [0, 0]) {
  const rows = [
    [saved[0], 3, ...more],
    [saved[1], 4],
    [objective, 20],
  ];
  return { 'w.xlsx': workbookOf([{ name: 'S', rows, solver: { change: 'A1:A2', min: 'A3', ...solver } }]) };
}
const COST = '=B1*A1+B2*A2';
const said = (files, lines = '') => compile(IMPORT + lines, loaderOf(files)).diagnostics.map(({ message }) => message);

describe("Solver's settings", () => {
  it.each([
    [{}, '0..Infinity'],
    [{ neg: 2 }, '-Infinity..Infinity'],
    [
      {
        rules: [
          ['A1:A2', '>=', -5],
          ['A1', '<=', 'B3'],
        ],
      },
      '-5..20',
    ],
    [{ rules: [['A1', '>=', 'C1']] }, '-3..Infinity'],
    [{ rules: [['A1', '>=', '0-B1']] }, '0..Infinity'],
    [{ rules: [['A1', '>=', -5]], num: 0, lhs2: '#REF!' }, '0..Infinity'],
    [{ neg: 0, rules: [['A1:A2', 'bin']] }, '0..1'],
  ])('bound a decision: %j', (solver, bounds) =>
    expect(meaning('import "w.xlsx" relaxed', filesOf(COST, solver, ['=-B1'])).variables[0]).toBe(`A1 ${bounds} 3`),
  );

  it('make a row for each cell, where a row may face a column and the right side may hold decisions', () => {
    const rules = [
      ['C1:D1', '<=', 'B1:B2'],
      ['C1', '>=', 'B3*10%-A2'],
      ['A1', '=', 'Z9'],
    ];
    expect(meaning(IMPORT, filesOf(COST, { rules, change: 'A1,A1:A2' }, ['=A1+1', '=SUM(A1:A2)/2'])).rows).toEqual([
      'C1 -Infinity..2 1 A1',
      'D1 -Infinity..4 0.5 A1 0.5 A2',
      'C1_2 1..Infinity 1 A1 1 A2',
      'A1 0..0 1 A1',
    ]);
  });

  it.each([
    ['=A1*A2', {}, /^A3 multiplies two values that depend on decisions/],
    ['=C1', {}, /^D1 takes the MAX of values that depend on decisions.* through C1 → A3\.$/, ['=D1+1', '=MAX(A1,0)']],
    ['=IF(A1>0,5,0)', {}, /^A3 makes a choice that depends on a decision/],
    ['=IFERROR(1/A1,0)', {}, /^A3 divides by/],
    ['=C1+A1', {}, /^C1 is part of a circular reference/, ['=A3']],
    [['=BESSELJ(B1,1)*A1', 0], {}, /^A3 uses BESSELJ.*depends on a decision/],
    ['=C1*A1', {}, /^C1 uses FOO.*computes which cells it reads/, [['=FOO(OFFSET(B1,0,-1))', 2]]],
    ['=VLOOKUP(9,B1:B2,1,0)*A1', {}, /#N\/A, as it does not find "9"/],
    [COST, { typ: 3 }, /Value Of/],
    [COST, { opt: undefined }, /no objective/],
    [COST, { change: 'S!#REF!' }, /were deleted/],
    [COST, { rules: [['A1:A2', 'dif']] }, /all different/],
    [COST, { rules: [['A1:A2', '<=', 'B1:B3']] }, /another size/],
    [COST, { rules: [['A3', 'int']] }, /none of Solver's variable cells/],
    [COST, { num: 1 }, /constraint 1 is incomplete/],
    [COST, { change: 'A:B' }, /more than 1 million cells/],
  ])('have an error that names the cell: %s %j', (objective, solver, message, more) =>
    expect(said(filesOf(objective, solver, more))).toEqual([expect.stringMatching(message)]),
  );

  it('are chosen by their sheet', () => {
    const sheet = (name, cost) => ({ name, rows: [[0, `=${cost}*A1`]], solver: { change: 'A1', min: 'B1' } });
    const files = { 'w.xlsx': workbookOf([{ name: 'Notes', rows: [] }, sheet('A', 2), sheet('B', 3)]) };
    expect(meaning('import "w.xlsx" sheet "b"', files).variables).toEqual(['A1 0..Infinity 3']);
    expect(said(files)[0]).toMatch(/'A' and 'B' each hold/);
    expect(compile('import "w.xlsx" sheet "Notes"', loaderOf(files)).diagnostics[0].message).toMatch(
      /holds no Solver model, but/,
    );
  });

  it('warn of an objective that was overwritten with its value', () =>
    expect(said(filesOf(7))).toEqual([expect.stringMatching(/A3, depends on no decision/)]));

  it('warn of a number that is stored as text, which a sum skips', () =>
    expect(said(filesOf('=SUM(B1:C1)*A1', {}, ['1,5']))).toEqual([expect.stringMatching(/^C1 looks like a number/)]));

  it('warn where the formulas do not give the stored values', () =>
    expect(said(filesOf([COST, 12], {}, [], [1, 2]))).toEqual([
      expect.stringMatching(/A3 works out to 11, but the workbook stores 12/),
    ]));
});

describe('a cells line', () => {
  it.each([
    ['cells "A3"', /A3 holds a formula.*behind it: B1:B2\./],
    ['cells "A1:B1"', /A1 is a decision/],
    ['cells "Nope"', /nothing is called 'Nope'/],
    ['cells "X!B1"', /no sheet 'X'/],
    ['cells "F1:F9"', /No number is typed there/],
    ['cells "B3"', /No cost or constraint uses/],
    ['cells "B1:B2"', /A3 multiplies the uncertain B1 by the uncertain B2/, '=B1*B2*A1'],
    ['cells "B1"', /A3 takes ROUND of the uncertain B1/, '=ROUND(B1,0)*A1'],
    ['cells "B1"', /C1 uses FOO.*depends on the uncertain B1/, '=C1*A1'],
  ])('says what is wrong with %s', (line, message, objective = COST) => {
    const files = filesOf(objective, {}, [['=FOO(B1)', 2]]);
    expect([said(files), said(files, `${line} ~ ± 5%`)[0]]).toEqual([[], expect.stringMatching(message)]);
  });

  it.each(['IF(B1>3.5,1,B1)', 'MIN(B1,3.5)', 'ABS(B1-3.5)'])('warns where %s may turn', (choice) => {
    const files = filesOf(`=${choice}*A1`);
    expect(said(files, 'cells "B1" ~ ± 10%')).toEqual([]);
    expect(said(files, 'cells "B1" ~ ± 20%')).toEqual([
      expect.stringMatching(/^A choice in A3 reads the uncertain 'B1'/),
    ]);
  });

  it('warns of a lookup by an uncertain key', () =>
    expect(said(filesOf('=(B1+LOOKUP(B1,{0,3},{1,2}))*A1'), 'cells "B1" ~ ± 1%')).toEqual([
      expect.stringMatching(/^A choice in A3/),
    ]));

  it('forgets an error once the line is gone', () => {
    const files = loaderOf(filesOf('=B1*B2*A1'));
    const models = ['cells "B1:B2" ~ ± 5%', 'cells "B2" ~ ± 5%', ''].map((line) => compile(IMPORT + line, files).model);
    expect(models.map((model) => model?.coefficients.length)).toEqual([undefined, 1, 0]);
  });

  it.each(seeds(12))('stays tied through random formulas (%i)', (seed) => {
    const whole = seeded(seed).int;
    // A is decided, B is uncertain, C is linear in B, and D is linear in A and in B.
    const formulas = Array.from({ length: 40 }, (_, at) => {
      const [any, before] = [() => whole(1, 40), () => whole(1, Math.max(1, at))];
      const price =
        at === 0
          ? '=B1'
          : [`=C${before()}-B${any()}/4`, `=SUM(B1:B${any()})*5%`, `=-C${at}+${whole(1, 9)}`][whole(0, 2)];
      const terms = [
        `C${any()}*A${any()}`,
        `SUMPRODUCT(A1:A${at + 1},C1:C${at + 1})`,
        `AVERAGE(A1:A${any()})`,
        `SUM(D1:D${before()})/8`,
        `(A${any()}-2)*B${any()}`,
      ];
      return [price, at === 0 ? '=A1' : `=D${at}-D${before()}/2+${terms[whole(0, 4)]}`];
    });
    const bookAt = (typed) =>
      workbookOf([
        {
          name: 'S',
          rows: formulas.map((row, at) => [...typed[at], ...row]),
          solver: { change: 'A1:A40', min: 'D40' },
        },
      ]);
    const [written, other] = [0, 1].map(() => formulas.map(() => [whole(0, 9), whole(1, 9)]));
    const { model } = compile(`${IMPORT}cells "B:B" ~ ± 10%`, loaderOf({ 'w.xlsx': bookAt(written) }));
    const costOf = ({ cost, uncertainCost = [] }) =>
      [...uncertainCost].reduce(
        (sum, [at, weight]) => sum + toNumber(weight) * other[model.coefficients[at].name.slice(1) - 1][1],
        toNumber(cost),
      );
    const found = model.variables.reduce(
      (sum, variable, at) => sum + costOf(variable) * other[at][0],
      costOf(model.offset),
    );
    const book = loaderOf({ book: bookAt(other) }).workbook('book');
    const plain = new Calculation(book);
    expectNear(
      found,
      plain.settled(() => plain.valueAt({ sheet: book.cellsOf(book.sheets[0]), row: 39, column: 3 })),
    );
  });

  it('follows a long chain of decisions and prices', () => {
    const rows = Array.from({ length: 10_000 }, (_, at) => [0, 2, `=${at ? `C${at}+` : ''}A${at + 1}*B${at + 1}`]);
    const files = { 'w.xlsx': workbookOf([{ name: 'S', rows, solver: { change: 'A1:A10000', min: 'C10000' } }]) };
    expect(compile(`${IMPORT}cells "B:B" ~ ± 10%`, loaderOf(files)).model.coefficients).toHaveLength(10_000);
  });
});

describe('the saved plan', () => {
  it.each([
    [[0, 5], /not the optimum. It is worse by 5 \(33.3%\): 20 against 15/],
    [[1, 1], /is not feasible.*C1 is 3 below 5/],
    [[4.99999996, -1e-9]],
  ])('%j', (saved, message) => {
    const { diagnostics, plans } = analyse(IMPORT, {
      files: filesOf(COST, { rules: [['C1', '>=', 5]] }, ['=A1+A2'], saved),
    });
    expect(diagnostics).toMatchObject(
      message ? [{ severity: 'info', code: 'saved-plan', message: expect.stringMatching(message) }] : [],
    );
    if (!message) expect(plans[1]).toMatchObject({ name: 'saved', kind: plans[0].kind, values: [5, 0] });
  });
});

describe('the sample workbook', () => {
  const text = sample('workshop');
  const report = { file: 'workshop.flp', text, analysis: analyse(text, { pictures: true }) };

  it('lists the typed numbers that reach the objective or a limit', () => {
    const { sheets, blocks } = surveyWorkbook(loaderOf({ w: WORKSHOP }).workbook('w'));
    expect([
      sheets,
      blocks.map(({ role, address, label, valuesText }) => [role, address, label, valuesText].join(' | ')),
    ]).toEqual([
      ['Plan'],
      [
        'price | Prices!B2:B4 | Price: Chairs … Shelves | 95, 240, 98',
        'price | Prices!C2:C4 | Material: Chairs … Shelves | 22, 68, 31',
        'price | Prices!F6 | Wage | 18',
        'limit | G4:G6 | Available: Wood … Paint | 420, 180, 90',
        'limit | B7:D7 | Orders: Chairs … Shelves | 40, 30, 25',
        'both | B5:D5 | Hours: Chairs … Shelves | 2, 5, 1.5',
      ],
    ]);
  });

  it("reads under the sheet's own labels, and leads to its cells", () => {
    expect(renderReport(report, 'text')).toMatch(
      /C2 \(Make Desks\)[^]*E5 \(Hours Total\)[^]*Prices!B3 \(Desks Price\)/,
    );
    expect(report.analysis.variables[1].origin).toMatchObject({
      file: 'workshop.xlsx',
      sheet: 'Plan',
      line: 2,
      column: 3,
    });
    expect(withLabels('B2 (A1), B2:B3, X!B2, AB2, B2: A1', { cells: { B2: 'A1', A1: 'x' } })).toBe(
      'B2 (A1), B2:B3, X!B2, AB2, B2 (A1): A1 (x)',
    );
  });
});

describe('the report as a workbook', () => {
  function sheetsOf(text) {
    const bytes = renderReport({ file: 'm.flp', text, analysis: analyse(text) }, 'xlsx');
    const book = loaderOf({ bytes }).workbook('bytes');
    const sheets = book.sheets.map((entry) => book.cellsOf(entry));
    expect(sheets.flatMap(({ formulas }) => formulas)).toEqual([]);
    return sheets.map(({ rows }) => rows);
  }

  it('has numbers as numbers, a column for each index, and text as text', () => {
    const sheets = sheetsOf(
      'set S = "=1+1", "<b>_x0041_"\nvar x[S, 1..2]\nmin sum(s in S, t in 1..2) t x[s, t]\n3 x[s, 1] + x[s, 2] >= 1 for s in S',
    );
    expect(sheets.find(([head]) => head.includes('Index 2')).slice(0, 4)).toEqual([
      ['Variable', 'Family', 'Index 1', 'Index 2', 'Value'],
      ['x[=1+1,1]', 'x', '=1+1', 1, 1 / 3],
      ['x[=1+1,2]', 'x', '=1+1', 2, 0],
      ['x[<b>_x0041_,1]', 'x', '<b>_x0041_', 1, 1 / 3],
    ]);
  });

  it("has a column for the cells' labels", () =>
    expect(
      sheetsOf(sample('workshop'))
        .find(([head]) => head.join() === 'Variable,Label,Value')[1]
        .slice(0, 2),
    ).toEqual(['B2', 'Make Chairs']));
});

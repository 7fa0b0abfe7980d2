import { describe, expect, it } from 'vitest';
import { expectError, read } from './helpers';

const firstLine = (text) => text.trim().split('\n')[0];
const eachError = (cases, check) => cases.forEach((text) => it(firstLine(text), () => check(text)));

describe('syntax', () => {
  const cases = [
    `
    var x minimize z: x;
          ^^^^^^^^ import-syntax Expected ';'`,
    `
    var x; minimize z: x + ;
                           ^ import-syntax Expected a value`,
    `
    var x; minimize z: x
                       ^ import-syntax after this`,
    `
    var x; minimize z: 2x;
                       ^ import-syntax needs its '*'`,
    `
    var x; /* open
           ^ import-syntax no closing '*/'`,
    `
    param p := 'open;
               ^ import-syntax no closing quote`,
    `
    var x; c: x;
               ^ import-syntax '<=', '>=' or '='`,
    `
    var x; c: x < 3;
                ^ bad-constraint not '<'`,
    `
    var x; c: 1 <= x >= 3;
                     ^^ bad-constraint same way`,
    `
    var x; c: x <= x <= 3;
              ^ bad-constraint the middle`,
    `
    var x >= 0 = 1;
               ^^^ import-syntax beside`,
    `
    param p dimen 2;
            ^^^^^^^ import-syntax no attribute`,
    `
    for {1..2} var x;
               ^^^^^^ import-syntax in a 'for'`,
  ];
  eachError(cases, expectError);
});

describe('names and kinds', () => {
  const cases = [
    `
    var x; minimize z: X;
                       ^ unknown-name Did you mean 'x'?`,
    `
    param p := q; param q;
               ^ unknown-name not declared above`,
    `
    set x; var x;
               ^ duplicate twice`,
    `
    param i; var x{i in 1..2};
                   ^ import-syntax not in use`,
    `
    var x{1..2}; minimize z: x[1, 2];
                             ^^^^^^^ import-syntax takes 1 subscript, not 2`,
    `
    set S; param p := S + 1;
                      ^ import-syntax is a set`,
    `
    param p; set S := p;
                      ^ import-syntax A set is needed`,
    `
    set S dimen 2; var x{i in S};
                              ^ import-syntax 2 members`,
    `
    param p := foo(1);
               ^^^ unknown-name no function`,
    `
    param p := abs(1, 2);
               ^^^^^^^^^ import-syntax 2 arguments`,
    `
    var x; minimize z: 2 * x * x;
                       ^^^^^^^^^ nonlinear multiplies a variable`,
    `
    var x; minimize z: 1 / x;
                       ^^^^^ nonlinear divides`,
    `
    var x; minimize z: x mod 2;
                       ^^^^^^^ nonlinear 'mod'`,
    `
    var x; minimize z: abs(x);
                           ^ nonlinear variable 'x'`,
    `
    var x; c{i in 1..2: x > 0}: x >= 0;
                        ^ nonlinear variable 'x'`,
    `
    var x; check x.val > 0;
                   ^^^ import-syntax above 'solve'`,
  ];
  eachError(cases, expectError);
});

describe('evaluation', () => {
  const cases = [
    `
    var x{1..2}; minimize z: sum{t in 1..2} x[t - 1];
                                            ^^^^^^^^ outside-set For t = 1, 'x[0]' is outside`,
    `
    param p{1..2}; var x; minimize z: p[2] * x;
          ^ import-data 'p[2]' has no value`,
    `
    set S; var x{S}; minimize z: x[1];
        ^ import-data 'S' has no data`,
    `
    param p := 2, <= 1; check p;
          ^ import-data is 2, but must be <= 1`,
    `
    param p{i in 0..1} := 1 / i; param q := p[0]; check q;
                              ^ division-by-zero through p[0] → q`,
    `
    check log(0);
          ^^^^^^ number-range log(0) has no value`,
    `
    check (-8) ^ 0.5;
          ^^^^^^^^^^ number-range not a finite number`,
    `
    check min{i in {}} i;
          ^^^^^^^^^^^^^^ number-range 'min'`,
    `
    check 'a' + 1;
          ^^^ import-data the text 'a'`,
    `
    check 1 in {1, 1};
                   ^ import-data twice`,
    `
    check{i in 1..3}: i < 3;
                      ^^^^^ import-check For i = 3`,
    `
    for {i in 1..3} { display i; check i <> 2; }
                                       ^^^^^^ import-check For i = 2`,
    `
    param p := Normal(0, 1); var x; minimize z: p * x;
               ^^^^^^^^^^^^ import-unsupported 'Normal'`,
    `
    var x <= gmtime(); minimize z: x;
             ^^^^^^^^ import-unsupported 'gmtime'`,
    `
    set S; table t IN "xBASE" "s.dbf": S <- [a];
                      ^^^^^^^ import-unsupported 'xBASE'`,
    `
    set S; table t IN "CSV" "s.csv": S <- [a];
                            ^^^^^^^ import-failed no such file`,
  ];
  eachError(cases, expectError);
});

describe('limits', () => {
  const cases = [
    `
    param p{i in 1..500} := p[i mod 500 + 1]; check p[1];
          ^ circular-constant in terms of itself`,
    `
    set S{i in 1..2} := S[3 - i]; check card(S[1]);
        ^ circular-constant in terms of itself`,
    `
    param p{i in 1..1e12} := p[i + 1]; check p[1];
           ^^^^^^^^^^^^^^ too-large recursion`,
    `
    check sum{i in 1..1e12} i;
             ^^^^^^^^^^^^^^ too-large limit`,
    `
    var x; minimize z: x; c{1..1e4, 1..1e4}: x >= 0;
                          ^ too-large 100,000,000 rows`,
    `
    var x; minimize z: x; a{1..2e3, 1..1e3}: x >= 1 / 0; b{1..4e3, 1..1e3}: x >= 0; c{i in 1..9: i > 2}: x >= 0;
                                                         ^ too-large at least 6,000,000 rows, and the limit is 5,000,000. The largest families are 'b' (4,000,000), 'a' (2,000,000) and 'c' (up to 9).`,
    `
    var x; minimize z: x; a{1..4999990}: x >= 1 / 0; b{i in 1..3, 1..i}: x >= 0; c{i in 1..9: i > 2}: x >= 0;
                          ^ too-large has 5,000,003 rows, and the limit is 5,000,000. The largest families are 'a' (4,999,990), 'c' (7) and 'b' (6).`,
    `
    check card(1..1e8 union {0});
               ^^^^^^^^^^^^^^^^ too-large limit`,
    `
    param s{i in 0..99} symbolic := if i then s[i-1] & s[i-1] else 1; check s[99];
                                              ^^^^^^^^^^^^^^^ too-large characters`,
  ];
  eachError(cases, expectError);
});

const MODEL = `
  set S; set T within S default {}; param p{S} >= 0 default 1; param q{S, S} integer; param r := 1;
  var x; minimize z: sum{s in S} p[s] * x + card(T); check{s in T}: q[s, s];`;

describe('data', () => {
  const cases = [
    `
    set S := a b a;
                 ^ import-data 'a' is in 'S' twice`,
    `
    set S := a; set S := b;
                    ^ import-data has data already`,
    `
    set S := a; set T := a b;
                           ^ import-data must lie within`,
    `
    set U := a;
        ^ unknown-name no set 'U'`,
    `
    set S := a; param p := b 2;
                             ^ import-data 'p[b]' is outside the domain`,
    `
    set S := a; param p := a 1 a 2;
                                 ^ import-data has a value already`,
    `
    set S := a; param p := a -2;
                             ^^ import-data must be >= 0`,
    `
    set S := a; set T := a; param q default 0.5;
                                            ^^^ import-data a whole number`,
    `
    set S := a; param p := a one;
                             ^^^ import-data holds numbers`,
    `
    param p default 2;
                    ^ import-data default in the model`,
    `
    param r := 2;
          ^ import-data takes no data`,
    `
    param q := a b;
                  ^ import-syntax Expected a value`,
    `
    param q : a b := a 1 ;
                         ^ import-syntax Expected a value`,
    `
    param q [a] 1;
            ^ import-syntax 'q' takes 2`,
    `
    param p : a := b 1;
            ^ import-syntax fills 2 subscripts`,
    `
    param : p q := a 1 2;
              ^ import-syntax does not fit`,
    `
    param p := a 1e999;
                 ^^^^^ import-syntax too large`,
    `
    var x;
    ^^^ import-syntax 'set', 'param' or 'end'`,
  ];
  eachError(cases, (data) => expectError(MODEL, { 'm.dat': data }));
});

describe('tables', () => {
  const model = 'set S; param p{S}; table t IN "CSV" "t.csv": S <- [k], p;';
  it.each(['k,p\na,x\n  ^ import-data holds numbers', 'k,p\na,1,5\n^ import-syntax 3 fields'])('%j', (csv) =>
    expectError(model, { 't.csv': csv }),
  );

  it('never takes an empty field for 0', () => {
    expect(read({ 'm.mod': model, 't.csv': 'k,p\na,\n' }).diagnostics).toMatchObject([
      { message: "The field 'p' is empty.", origin: { file: 't.csv', line: 2, column: 3 } },
    ]);
  });
});

it.each([
  ['brackets', `check ${'('.repeat(5000)}1${')'.repeat(5000)};`],
  ['powers', `check ${'1 ^ '.repeat(5000)}1;`],
  ['signs', `check ${'-'.repeat(5000)}1;`],
  ['loops', `${'for {1..2} '.repeat(5000)}check 1;`],
])('refuses %s that nest too deep', (_, model) => {
  expect(read({ 'm.mod': model }).diagnostics).toMatchObject([
    { code: 'too-deep', message: expect.stringContaining('100') },
  ]);
});

it('takes a sum of any length, and asks for an objective', () => {
  expect(read({ 'm.mod': `check ${'1 + '.repeat(50_000)}1 = 50001;` }).diagnostics).toMatchObject([
    { code: 'no-objective' },
  ]);
});

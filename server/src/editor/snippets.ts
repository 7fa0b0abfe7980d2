import { CompletionItemKind, InsertTextFormat, type CompletionItem } from 'vscode-languageserver';
import { formText, NUMBER_FORMS } from './number-forms';

export const snippet = (label: string, insertText: string, detail: string): CompletionItem => ({
  label,
  insertText,
  detail,
  kind: CompletionItemKind.Snippet,
  insertTextFormat: InsertTextFormat.Snippet,
});

export const OBJECTIVES = [
  snippet('minimize', 'minimize ${1:c1 x1 + c2 x2}', 'the objective'),
  snippet('maximize', 'maximize ${1:c1 x1 + c2 x2}', 'the objective'),
  snippet('import', 'import "$1"', 'the objective and rows of an LP, MPS or MathProg file, or of a Solver workbook'),
];

export const WHOLE = { integer: 'takes whole numbers only', binary: 'is a yes/no decision: 0 or 1' };
export const RELAX = 'takes all integer variables as continuous';
export const WHOLE_WORDS = Object.entries(WHOLE).map(([word, detail]) => snippet(word, word, detail));

export const STATEMENTS = [
  snippet('subject to', 'subject to', 'starts the constraints'),
  snippet('cost', 'cost ${1:*} ~ ± ${2:5}%', 'makes written costs uncertain'),
  snippet('limit', 'limit ${1:*} ~ ± ${2:10}%', 'makes the right-hand sides of rows uncertain'),
  snippet('cells', 'cells "$1" ~ ± ${2:10}%', 'makes typed numbers of a Solver workbook uncertain'),
  snippet('candidate', 'candidate ${1:name}: $0', 'a plan to compare'),
  snippet('let', 'let ${1:name} = ${2:1}', 'a constant, or a named expression'),
  snippet('set', 'set ${1:NAME} = ${2:a, b}', 'names or whole numbers to index by'),
  snippet('table', 'table ${1:NAME} from "$2"', 'a set and its parameters, from a file or from cells pasted below'),
  snippet('var', 'var ${1:x}[$2]', 'a variable for each member of a set'),
  snippet('accept loss', 'accept loss ${1:1}%', 'how much a plan may lose and still be good enough'),
  snippet('integer', 'integer $0', WHOLE.integer),
  snippet('binary', 'binary $0', WHOLE.binary),
  snippet('relax integers', 'relax integers', RELAX),
  snippet('free', 'free $0', "lifts a variable's bounds"),
  snippet('expand', 'expand $0', 'writes out the cost totals of an imported file'),
  snippet('shape', 'shape ${1:L}(r) = ${2:(1 - r)^2}', 'how plausibility falls away from the core'),
];

export const SUM = snippet('sum', 'sum(${1:i} in $2) $0', 'adds up the product that follows');
export const FOR = snippet('for', 'for ${1:i} in $0', 'repeats this line');
export const IF = snippet('if', 'if $0', 'only where a condition holds');
export const LEVEL = snippet('with necessity', 'with necessity ${1:0.8}', 'for uncertain constraints');
export const TOGETHER = snippet('together', 'together as ${1:name}', 'one factor moves all of these');
export const RELAXED = snippet('relaxed', 'relaxed', 'analyses the LP relaxation');
export const DATA = snippet('data', 'data "$1"', 'the data files of a MathProg model');
export const FROM = snippet('from', 'from "$1"', 'a CSV, TSV or .xlsx file');
export const SHEET = snippet('sheet', 'sheet "$1"', "one of a workbook's sheets");
export const RANGE = snippet('range', 'range "$1"', 'exactly these cells, a defined name or an Excel table');
export const NUMBERED = snippet('numbered', 'numbered', "the key is the row's number");
export const DEFAULT = snippet('default', 'default ${1:0}', 'for an empty cell, or a key with no row');
export const COLUMNS = snippet('columns of', 'columns of $0', 'the headers of a table');
export const CHOICE = snippet('if … then … else', '(if $1 then $2 else $3)', 'a choice by written values');
export const EXTREMES = ['max', 'min'].map((word) =>
  snippet(word, `${word}(\${1:i} in $2) $0`, 'of constants over a set'),
);
export const BY = snippet('by', 'by $0', 'the key columns');

/** `hasWrittenValue`: what stands on the left of the `~` has a value already. */
export function fuzzyNumbers(hasWrittenValue: boolean): CompletionItem[] {
  const around = hasWrittenValue
    ? snippet('± spread', '± ${1:5}%', 'Around the written value.')
    : snippet('value ± spread', '${1:10} ± ${2:5}%', 'A symmetric fuzzy number.');
  const named = NUMBER_FORMS.map((form) =>
    snippet(
      formText(form),
      formText(form, (name, index) => `\${${index + 1}:${name}}`),
      form.summary,
    ),
  );
  return [around, ...named];
}

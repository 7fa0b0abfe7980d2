import type { Files, TextFile } from '../formats/files';
import { amountsIn } from '../formats/mathprog/syntax/amounts';
import { parseModel } from '../formats/mathprog/syntax/parse';
import type { TextDiagnostic, FilePlace } from '../syntax/diagnostic';
import { parse } from '../syntax/parse';
import { nameText } from '../syntax/tokens';
import { BuildCache, compile, type Compiled } from './compile';
import { importText } from './sources/import-text';
import type { IndexedSymbol } from './symbols';

export interface OfferedParameter {
  name: string;
  arity: number;
  entries: number;
}

/** What someone needs to know to write the first model that imports a MathProg file. */
export interface MathProgSurvey {
  /** The parameters that reach the objective, and that `~` lines can follow there, all at once too. */
  prices: OfferedParameter[];
  /** Those that multiply no variable and reach a row or a bound. They go with the prices, and with each other. */
  limits: OfferedParameter[];
  needsData: boolean;
  error?: { message: string; origin?: FilePlace };
}

/** A price that also stands in an inequality only lacks its level, which a quick fix adds. */
const rulesOut = ({ severity, code }: TextDiagnostic): boolean =>
  severity === 'error' ? code !== 'missing-necessity' : code === 'unused-range';

/**
 * Parameters of which any can be ticked together. A computed one is left to its inputs, unless those do not go
 * together, as in a product: then it stands for them.
 */
function compatible(singles: IndexedSymbol[], works: (all: IndexedSymbol[]) => boolean): IndexedSymbol[] {
  let left = singles;
  for (const one of singles) {
    const inputs = left.filter(({ name }) => one.computedFrom!.includes(name));
    const dropped = inputs.length > 1 && !works(inputs) ? inputs : inputs.length > 0 ? [one] : [];
    left = left.filter((other) => !dropped.includes(other));
  }
  return left.length < 2 || works(left)
    ? left
    : left.reduce<IndexedSymbol[]>((all, one) => (works([...all, one]) ? [...all, one] : all), []);
}

export function surveyMathProg(path: string, data: string[], files: Files): MathProgSurvey {
  const head = importText(path, false, undefined, data);
  const cache = new BuildCache();
  const compiledWith = (line: string): Compiled => compile(head + line, files, parse(head + line), { cache });
  const { diagnostics, known } = compiledWith('');
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const linesFor = (all: IndexedSymbol[]): string => all.map(({ name }) => `${nameText(name)} ~ ± 10%\n`).join('');
  const works = (all: IndexedSymbol[]): boolean => !compiledWith(linesFor(all)).diagnostics.some(rulesOut);
  const parameters = (error ? [] : known.symbols().indexed).filter(
    ({ kind, size }) => kind === 'parameter' && size > 0,
  );
  const amounts = error ? new Set() : amountsIn(parseModel(files.text(path) as TextFile).statements);
  const singles = parameters.filter((one) => one.reachesObjective && !amounts.has(one.name) && works([one]));
  const ofCosts = compatible(singles, works);

  // A compilation for each limit would take minutes on a large model, so all are tried at once.
  const likely = parameters.filter(({ name }) => amounts.has(name));
  const doubts = likely.length > 0 ? compiledWith(linesFor([...likely, ...ofCosts])).diagnostics.filter(rulesOut) : [];
  const isIdle = (at: number): boolean =>
    doubts.some(
      ({ code, span }) => code === 'unused-range' && span.start === head.length + linesFor(likely.slice(0, at)).length,
    );
  const live = likely.filter((_, at) => !isIdle(at));
  const ofRows = doubts.some(({ severity }) => severity === 'error')
    ? live.reduce<IndexedSymbol[]>((all, one) => (works([...all, one, ...ofCosts]) ? [...all, one] : all), [])
    : live;
  const [prices, limits] = [ofCosts, ofRows].map((some) =>
    some.map(({ name, members, size }) => ({ name, arity: members.length, entries: size })),
  );
  return {
    prices,
    limits,
    needsData: data.length === 0 && error?.code === 'import-data',
    error: error && { message: error.message, origin: error.origin },
  };
}

import type { Files } from '../formats/files';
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
  const roleOf = (one: IndexedSymbol): 'price' | 'limit' | undefined => {
    if (one.size === 0 || !(one.reachesObjective || one.reachesRows)) return undefined;
    const { model, diagnostics: found } = compiledWith(linesFor([one]));
    if (found.some(rulesOut)) return undefined;
    return model?.coefficients.some(({ limit }) => limit) ? 'limit' : one.reachesObjective ? 'price' : undefined;
  };
  const roles = new Map((error ? [] : known.symbols().indexed).map((one) => [one, roleOf(one)]));
  const having = (role: string, among: Iterable<IndexedSymbol>): IndexedSymbol[] =>
    [...among].filter((one) => roles.get(one) === role);
  const offered = compatible([...having('price', roles.keys()), ...having('limit', roles.keys())], works);
  const [prices, limits] = ['price', 'limit'].map((role) =>
    having(role, offered).map(({ name, members, size }) => ({ name, arity: members.length, entries: size })),
  );
  return {
    prices,
    limits,
    needsData: data.length === 0 && error?.code === 'import-data',
    error: error && { message: error.message, origin: error.origin },
  };
}

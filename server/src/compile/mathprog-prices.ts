import type { Files } from '../formats/files';
import type { TextDiagnostic, FilePlace } from '../syntax/diagnostic';
import { parse } from '../syntax/parse';
import { nameText } from '../syntax/tokens';
import { BuildCache, compile, type Compiled } from './compile';
import { importText } from './sources/import-text';

/** What someone needs to know to write the first model that imports a MathProg file. */
export interface MathProgSurvey {
  /** The parameters that reach the objective, and that a `~` line can follow there. */
  prices: { name: string; arity: number; entries: number }[];
  isDiscrete: boolean;
  needsData: boolean;
  error?: { message: string; origin?: FilePlace };
}

/** A price that also stands in an inequality only lacks its level, which a quick fix adds. */
const rulesOut = ({ severity, code }: TextDiagnostic): boolean =>
  severity === 'error' ? code !== 'missing-necessity' : code === 'unused-range';

export function surveyMathProg(path: string, data: string[], files: Files): MathProgSurvey {
  const head = importText(path, true, undefined, data);
  const cache = new BuildCache();
  const compiledWith = (line: string): Compiled => compile(head + line, files, parse(head + line), { cache });
  const { diagnostics, known } = compiledWith('');
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const prices = (error ? [] : known.symbols().indexed)
    .filter(({ reachesObjective, size }) => reachesObjective && size > 0)
    .filter(({ name }) => !compiledWith(`${nameText(name)} ~ ± 10%\n`).diagnostics.some(rulesOut))
    .map(({ name, members, size }) => ({ name, arity: members.length, entries: size }));
  return {
    prices,
    isDiscrete: diagnostics.some(({ code }) => code === 'import-relaxed'),
    needsData: data.length === 0 && error?.code === 'import-data',
    error: error && { message: error.message, origin: error.origin },
  };
}

import { ownIndices, type Analysis, type Item } from '../analysis/result';
import { appendFix } from '../compile/name-checks';
import { ROUNDING } from '../numbers/tolerances';
import { offeredPlan, type PlanSource } from '../report/offered-plans';
import type { Fix } from '../syntax/diagnostic';
import { lineEndOf } from '../syntax/lines';
import { indexedText } from '../syntax/tokens';
import type { SourceText } from './source';

const VALUES_A_LINE = 6;
const LARGEST_DENOMINATOR = 1e4;

/** A short fraction where the value is one but for rounding, by continued fractions; else every digit. */
function valueText(value: number): string {
  const decimal = Number(value.toPrecision(12));
  if (String(decimal).length < 10 && Math.abs(decimal - value) <= ROUNDING * Math.abs(value)) return String(decimal);
  let [before, denominator] = [0, 1];
  for (let rest = Math.abs(value); denominator <= LARGEST_DENOMINATOR;) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(numerator / denominator - value) <= ROUNDING * Math.abs(value))
      return denominator === 1 ? String(numerator) : `${numerator}/${denominator}`;
    rest = 1 / (rest % 1);
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return String(value);
}

/** A member that is a whole number is written as one. */
export const memberOf = (text: string): string | number => (/^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text);

const writtenName = ({ name, family, index = [] }: Item): string => indexedText(family ?? name, index.map(memberOf));

/** A name that no other in the model has. */
export function freshName(source: SourceText, wish: string): string {
  const taken = new Set(source.occurrences.map(({ name }) => name));
  let name = wish;
  for (let count = 2; taken.has(name); count++) name = `${wish}_${count}`;
  return name;
}

/** Adds a plan of the report, such as the one that takes over at the witness, as a `candidate` line. */
export function addCandidate(source: SourceText, analysis: Analysis, which: PlanSource): Fix | undefined {
  const plan = offeredPlan(analysis, which);
  if (!plan) return undefined;
  const { name, values } = plan;
  const own = ownIndices(analysis.variables);
  const used = own.filter((index) => values[index] !== 0);
  const parts = (used.length > 0 ? used : own.slice(0, 1)).map((index, at) => {
    const lead = at > 0 && at % VALUES_A_LINE === 0 ? `${lineEndOf(source.text)}  ` : ' ';
    const variable = analysis.variables[index];
    return `${lead}${writtenName(variable)} = ${valueText(values[index])}`;
  });
  const line = `candidate ${freshName(source, name)}:${parts.join(',')}`;
  const title = which === 'witness' ? "witness's" : name.replace('_', ' ');
  return appendFix(`Add the ${title} plan as a candidate`, source.text, line);
}

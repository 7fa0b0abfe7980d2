import type { Formula, Frame } from '../../algebra/loops';
import { isInterval, type FuzzyNumber } from '../../fuzzy/fuzzy-number';
import type { Variable } from '../../model/model';
import { listText } from '../../numbers/format';
import { spanOf, type Span } from '../../syntax/diagnostic';
import type { Pattern, StatementOf } from '../../syntax/tree';
import type { Draft } from './draft';
import { Compiler } from '../names/compiler';
import { within } from '../names/domains';
import { compilePattern, reportUnmatched, type Match } from '../names/patterns';
import { compileFuzzyNumber, type NumberMaker } from './fuzzy-numbers';
import type { Factor } from './quantities';
import type { StatedRanges } from './read-ranges';

interface CostChoice {
  line: Span;
  make?: NumberMaker;
  factor?: Factor;
}

/** What one pattern has matched, over all repetitions of its line. */
interface Tally {
  pattern: Pattern;
  match: Formula<Match>;
  count: number;
  isWild: boolean;
  taken: string[];
  totals: string[];
}

function reportTally({ pattern, count, isWild, taken, totals }: Tally, { scope, problems }: Draft): void {
  const quoted = (names: string[]): string => listText(names.map((name) => `'${name}'`));
  if (count === 0) reportUnmatched(pattern, scope.columns, problems);
  else if (totals.length === count) {
    const message = `${quoted(totals)} ${count > 1 ? 'are' : 'is'} written out, and so no cost is left there for this line.`;
    problems.warning('unmatched-pattern', pattern, message);
  }
  if (taken.length === 0) return;
  const message = `The objective already makes the cost of ${quoted(taken)} uncertain, so this line does not apply there.`;
  problems.add({
    severity: isWild ? 'warning' : 'error',
    code: 'cost-already-uncertain',
    span: spanOf(pattern),
    message,
  });
}

function readLine(
  line: StatementOf<'cost'>,
  chosen: Map<number, CostChoice> | undefined,
  ranges: StatedRanges,
  draft: Draft,
): void {
  const { scope, variables, faults } = draft;
  const compiler = new Compiler(scope);
  const span = spanOf(line);
  let tallies: Tally[] = [];
  const [loop, apply] = within(line.domain, compiler, () => {
    tallies = line.patterns.map((pattern) => ({
      pattern,
      match: compilePattern(pattern, compiler),
      count: 0,
      isWild: !!line.domain,
      taken: [],
      totals: [],
    }));
    const matchesOne = tallies.length === 1 && !line.patterns[0].text.includes('*');
    const textOf = ({ pattern, match }: Tally, frame: Frame): string =>
      line.domain && !matchesOne ? match(frame).text : pattern.text;
    const subject = (frame: Frame): string => `cost ${tallies.map((tally) => textOf(tally, frame)).join(', ')}`;
    const factorIn = line.together && ranges.factors.compile(line, subject, matchesOne, compiler);
    const makerIn = factorIn ? undefined : compileFuzzyNumber(line.value, 'relative', compiler, ranges.context);
    return (frame: Frame): void => {
      const choice = { line: span, factor: factorIn?.(frame), make: makerIn?.(frame) };
      for (const tally of chosen ? tallies : []) {
        const { columns, isWild } = tally.match(frame);
        tally.count += columns.length;
        tally.isWild ||= isWild;
        for (const column of columns) {
          const { name, total, uncertainCost } = variables[column];
          if (total || uncertainCost) (total ? tally.totals : tally.taken).push(name);
          else chosen!.set(column, choice);
        }
      }
    };
  });
  if (compiler.failed || faults.attempt(() => loop([], apply)) === undefined || !chosen) return;
  for (const tally of tallies) reportTally(tally, draft);
}

function withRange(variable: Variable, number: FuzzyNumber, span: Span, { quantities }: Draft): Variable {
  if (isInterval(number) && number.low === number.high) return { ...variable, cost: number.low };
  quantities.addSingle({ name: `cost ${variable.name}`, span, inForms: undefined }, number);
  return { ...variable, cost: 0, uncertainCost: quantities.forms.at(-1)!.weights };
}

/** Gives each variable that a `cost` line matches an uncertain cost. A later line wins. */
export function withCostLines(
  lines: StatementOf<'cost'>[],
  variablesKnown: boolean,
  ranges: StatedRanges,
  draft: Draft,
): Draft {
  const chosen = new Map<number, CostChoice>();
  for (const line of lines) readLine(line, variablesKnown ? chosen : undefined, ranges, draft);
  draft.scope.runLaterChecks();
  if (chosen.size === 0) return draft;
  const failed = new Set<Span>();
  const variables = draft.variables.slice();
  chosen.forEach(({ line, make, factor }, column) => {
    const variable = variables[column];
    const { cost, name } = variable;
    if (factor && cost !== 0) {
      const uncertainCost = new Map([[draft.quantities.coefficientOfFactor(factor), cost]]);
      variables[column] = { ...variable, cost: 0, uncertainCost };
    }
    if (!make || failed.has(line)) return;
    const number = draft.faults.attempt(() => make(cost, () => name));
    if (number) variables[column] = withRange(variable, number, line, draft);
    else failed.add(line);
  });
  return { ...draft, variables };
}

import type { Formula, Frame } from '../../algebra/loops';
import type { Exact } from '../../numbers/exact';
import { listText } from '../../numbers/format';
import { spanOf, type Span } from '../../syntax/diagnostic';
import type { Pattern, StatementOf } from '../../syntax/tree';
import { Compiler } from '../names/compiler';
import { within } from '../names/domains';
import { compileLevel } from '../names/levels';
import { compilePattern, reportUnmatched, type Match, type Matchable } from '../names/patterns';
import type { Draft } from './draft';
import { compileFuzzyNumber, type NumberMaker } from './fuzzy-numbers';
import type { Factor } from './quantities';
import type { StatedRanges } from './read-ranges';

// What `cost` and `limit` lines share: they give a range to a number of each variable, or row, that a pattern matches.

export type PatternLine = StatementOf<'cost'> | StatementOf<'limit'>;

export interface PatternChoice {
  line: PatternLine;
  span: Span;
  make?: NumberMaker;
  factor?: Factor;
  level?: Exact;
}

export interface PatternTargets {
  among: Matchable;
  /** While the model has an error they are not all known, and the lines are only checked. */
  areKnown: boolean;
  /** Why a line cannot apply to one: it is a total or defines one, or its number is uncertain already. */
  obstacleOf(index: number): 'totals' | 'taken' | undefined;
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

function reportTally(tally: Tally, { kind }: PatternLine, among: Matchable, { problems }: Draft): void {
  const { pattern, count, isWild, taken, totals } = tally;
  const quoted = (names: string[]): string => listText(names.map((name) => `'${name}'`));
  if (count === 0) reportUnmatched(pattern, among, problems, kind === 'cost' ? 'variable' : 'row');
  else if (totals.length === count) {
    const message = `${quoted(totals)} ${count > 1 ? 'are' : 'is'} written out, and so no ${kind} is left there for this line.`;
    problems.warning('unmatched-pattern', pattern, message);
  }
  if (taken.length === 0) return;
  const subject = kind === 'cost' ? 'The objective already makes the cost of' : "Another '~' line already makes";
  problems.add({
    severity: isWild ? 'warning' : 'error',
    code: `${kind}-already-uncertain`,
    span: spanOf(pattern),
    message: `${subject} ${quoted(taken)} uncertain, so this line does not apply there.`,
  });
}

function readLine(
  line: PatternLine,
  chosen: Map<number, PatternChoice>,
  { among, areKnown, obstacleOf }: PatternTargets,
  ranges: StatedRanges,
  draft: Draft,
): void {
  const compiler = new Compiler(draft.scope);
  const span = spanOf(line);
  let tallies: Tally[] = [];
  const [loop, apply] = within(line.domain, compiler, () => {
    tallies = line.patterns.map((pattern) => ({
      pattern,
      match: compilePattern(pattern, compiler, among),
      count: 0,
      isWild: !!line.domain,
      taken: [],
      totals: [],
    }));
    const matchesOne = tallies.length === 1 && !line.patterns[0].text.includes('*');
    const textOf = ({ pattern, match }: Tally, frame: Frame): string =>
      line.domain && !matchesOne ? match(frame).text : pattern.text;
    const subject = (frame: Frame): string => `${line.kind} ${tallies.map((tally) => textOf(tally, frame)).join(', ')}`;
    const factorIn = line.together && ranges.factors.compile(line, subject, matchesOne, compiler);
    const makerIn = factorIn ? undefined : compileFuzzyNumber(line.value, 'relative', compiler, ranges.context);
    const levelIn = line.necessity && compileLevel(line.necessity, compiler);
    return (frame: Frame): void => {
      const choice = { line, span, factor: factorIn?.(frame), make: makerIn?.(frame), level: levelIn?.(frame) };
      for (const tally of areKnown ? tallies : []) {
        const { columns, isWild } = tally.match(frame);
        tally.count += columns.length;
        tally.isWild ||= isWild;
        for (const index of columns) {
          const obstacle = obstacleOf(index);
          if (obstacle) tally[obstacle].push(among.list[index].name);
          else chosen.set(index, choice);
        }
      }
    };
  });
  if (compiler.failed || draft.faults.attempt(() => loop([], apply)) === undefined || !areKnown) return;
  for (const tally of tallies) reportTally(tally, line, among, draft);
}

/** The line that applies to each variable or row. A later line wins. */
export function readPatternLines(
  lines: PatternLine[],
  targets: PatternTargets,
  ranges: StatedRanges,
  draft: Draft,
): Map<number, PatternChoice> {
  const chosen = new Map<number, PatternChoice>();
  for (const line of lines) readLine(line, chosen, targets, ranges, draft);
  draft.scope.runLaterChecks();
  return chosen;
}

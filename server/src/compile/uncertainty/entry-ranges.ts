import { Fault } from '../../algebra/fault';
import type { Frame } from '../../algebra/loops';
import { Parameter, type UncertainEntry } from '../../algebra/parameter';
import { writtenValue } from '../../algebra/values';
import { isInterval } from '../../fuzzy/fuzzy-number';
import { compare, type Exact } from '../../numbers/exact';
import { spanOf, type Span } from '../../syntax/diagnostic';
import type { Reference, StatementOf } from '../../syntax/tree';
import { ifSound } from '../faults';
import { Compiler } from '../names/compiler';
import { within } from '../names/domains';
import type { Scope } from '../names/scope';
import type { SharedFactors } from './factors';
import { compileFuzzyNumber, type NumberContext } from './fuzzy-numbers';
import { compileLevel } from '../names/levels';
import type { Choice, Quantities } from './quantities';
import { compileCells, compileTarget, matchOneEntry, subjectOf, type EntryVisitor } from './targets';

/** Reads the `~` lines on parameters, of which a later one overrides an earlier one. */
export class EntryRanges {
  /** The lines that some entry's range comes from, and whether they leave one uncertain. */
  private readonly lines = new Map<Span, { targets: Span; isLive: boolean }>();
  private readonly overriding = new Set<Span>();
  private count = 0;

  constructor(
    private readonly scope: Scope,
    private readonly quantities: Quantities,
    private readonly factors: SharedFactors,
    private readonly context: NumberContext,
  ) {}

  read(line: StatementOf<'range'> | StatementOf<'cells'>, targets: Reference[]): void {
    const compiler = new Compiler(this.scope);
    const span = spanOf(line);
    let matched = 0;
    const [loop, apply] = within(line.domain, compiler, () => {
      const listers = targets.map((target) => (line.kind === 'cells' ? compileCells : compileTarget)(target, compiler));
      const factorIn =
        line.together && this.factors.compile(line, subjectOf(targets, compiler), matchOneEntry(targets), compiler);
      const makerIn = factorIn ? undefined : compileFuzzyNumber(line.value, 'relative', compiler, this.context);
      const levelIn = line.necessity && compileLevel(line.necessity, compiler);
      return (frame: Frame): void => {
        const [factor, make, level] = [factorIn?.(frame), makerIn?.(frame), levelIn?.(frame)];
        const visit: EntryVisitor = (parameter, entry) => {
          matched++;
          this.choose(parameter, {
            entry,
            line: span,
            written: undefined,
            level,
            factor,
            make,
            number: undefined,
            coefficient: undefined,
          });
        };
        for (const list of listers) list(frame, visit);
      };
    });
    if (compiler.failed || this.scope.faults.attempt(() => loop([], apply)) === undefined) return;
    const place = spanOf(targets[0], targets.at(-1));
    if (matched > 0) this.lines.set(span, { targets: place, isLive: false });
    else
      this.scope.problems.warning(
        'unmatched-pattern',
        place,
        `${line.kind === 'cells' ? 'No number is typed there' : 'No entry matches this'}, so the line changes nothing.`,
      );
  }

  private choose(parameter: Parameter, choice: Choice & UncertainEntry): void {
    const { choices } = this.quantities;
    const chosen = choices.get(parameter) ?? choices.set(parameter, []).get(parameter)!;
    const earlier = chosen[choice.entry];
    if (!earlier) this.scope.budget.expect(++this.count, 'prices', 'uncertain entries', choice.line);
    choice.level ??= earlier?.level;
    if (earlier) this.overriding.add(choice.line);
    chosen[choice.entry] = choice;
  }

  /** An entry with no number is passed over: that is an error only where the model uses it. */
  private writtenAt(parameter: Parameter, entry: number, line: Span): Exact | undefined {
    const datum = ifSound(() => parameter.definedAt(entry));
    if (datum === undefined || typeof datum === 'string' || datum === Infinity || datum === -Infinity) return undefined;
    const written = writtenValue(datum, this.scope.arithmetic);
    if (written !== undefined) return written;
    const reason = `'${parameter.nameAt(entry)}' is computed from an uncertain coefficient, so it cannot have a range of its own as well.`;
    throw new Fault('nonlinear', line, reason);
  }

  /** Whether the entry is uncertain: 0 ± 10% is not. */
  private settle(parameter: Parameter, entry: number, choice: Choice): boolean {
    const written = (choice.written = this.writtenAt(parameter, entry, choice.line));
    if (written === undefined && typeof ifSound(() => parameter.definedAt(entry)) === 'number') return false;
    if (choice.factor) return written !== undefined && written !== 0;
    const number = (choice.number = choice.make!(written, () => parameter.nameAt(entry)));
    if (!number) return false;
    const isPoint = isInterval(number) && compare(number.low, number.high) === 0;
    return !isPoint || written === undefined || compare(number.low, written) !== 0;
  }

  /** Works out the ranges, and tells the parameters which of their entries are uncertain. */
  finish(): void {
    const { scope, quantities } = this;
    const [standing, failed] = [new Set<Span>(), new Set<Span>()];
    const uncertain = new Map<Parameter, UncertainEntry[]>();
    for (const [parameter, chosen] of quantities.choices) {
      const entries: UncertainEntry[] = [];
      uncertain.set(parameter, entries);
      chosen.forEach((choice, entry) => {
        if (failed.has(choice.line)) return;
        standing.add(choice.line);
        const isUncertain = scope.faults.attempt(() => this.settle(parameter, entry, choice));
        if (isUncertain === undefined) failed.add(choice.line);
        if (!isUncertain) return;
        entries.push(choice);
        const line = this.lines.get(choice.line);
        if (line) line.isLive = true;
      });
    }
    for (const line of this.lines.keys()) if (!standing.has(line) || failed.has(line)) this.lines.delete(line);
    Parameter.makeUncertain(scope.parameters(), uncertain);
  }

  /** Call it once the objective and the rows are read. */
  reportUnused(): void {
    for (const [line, { targets, isLive }] of this.lines) {
      if (this.quantities.usedLines.has(line) || (!isLive && this.overriding.has(line))) continue;
      const why = isLive
        ? 'No cost or constraint uses what this names'
        : 'What this names is 0, empty, or given no spread';
      this.scope.problems.warning('unused-range', targets, `${why}, so the line changes nothing.`);
    }
  }
}

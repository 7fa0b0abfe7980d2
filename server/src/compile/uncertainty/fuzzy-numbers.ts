import { Fault } from '../../algebra/fault';
import type { Formula } from '../../algebra/loops';
import type { FuzzyNumber } from '../../fuzzy/fuzzy-number';
import { LINEAR, type Shape } from '../../fuzzy/shape';
import { abs, add, compare, multiply, sign, subtract, type Exact } from '../../numbers/exact';
import { exactText } from '../../numbers/format';
import { replaceFix, spanOf, type Fix, type Span } from '../../syntax/diagnostic';
import type { AmountNode, Uncertain } from '../../syntax/tree';
import type { Compiler } from '../names/compiler';
import { suggest } from '../../syntax/spelling';
import type { Shapes } from './shapes';

const SIDES = ['aL', 'aR', 'α', 'β'];

/** The ways to write a fuzzy number by name, with their parameters. */
const CONSTRUCTORS = new Map([
  ['tri', ['lowest', 'likeliest', 'highest']],
  ['trap', ['lowest', 'core start', 'core end', 'highest']],
  ...['LL', 'LR', 'RL', 'RR'].map((name): [string, string[]] => [name, SIDES]),
]);

const constructorName = (written: string): string | undefined =>
  [...CONSTRUCTORS.keys()].find((name) => name.toLowerCase() === written.toLowerCase());

export interface NumberContext {
  text: string;
  shapes: Shapes;
}

/** What percentages refer to: the number's own core, a written value, or the 1 of a `together` factor. */
export type PercentBase = 'absolute' | 'relative' | 'factor';

/** Makes the fuzzy number for one written value. Undefined if it needs that value, and there is none. */
export type NumberMaker = (written: Exact | undefined, subject?: () => string) => FuzzyNumber | undefined;

type Maker = Formula<(written: Exact, subject?: () => string) => FuzzyNumber>;

interface Magnitude extends Span {
  value: Exact;
  percent: boolean;
}

const percentOf = (percent: Exact, whole: Exact): Exact => multiply(multiply(percent, 0.01), abs(whole));
const position = ({ value, percent }: Magnitude, written: Exact): Exact =>
  percent ? add(written, percentOf(value, written)) : value;
const width = ({ value, percent }: Magnitude, whole: Exact): Exact => (percent ? percentOf(value, whole) : value);

/** Six numbers are no call with shapes, but may be four with decimal commas. */
const namesShapes = (args: AmountNode[]): boolean =>
  args.length === 6 && args.slice(4).some(({ value }) => value.kind === 'name');

function fromCorners([lowest, low, high, highest]: Exact[]): FuzzyNumber {
  const [leftSpread, rightSpread] = [subtract(low, lowest), subtract(highest, high)];
  return { low, high, leftSpread, rightSpread, leftShape: LINEAR, rightShape: LINEAR };
}

/** Whether a range has a meaning only beside a written value. */
export function isRelative(node: Uncertain): boolean {
  if (node.kind === 'around') return !node.centre || node.centre.percent;
  const isSided = node.kind === 'constructor' && CONSTRUCTORS.get(constructorName(node.callee.name) ?? '') === SIDES;
  return node.args.slice(0, isSided ? 2 : undefined).some(({ percent }) => percent);
}

/** Compiles what stands on the right of one `~`. */
class NumberCompiler {
  constructor(
    private readonly reading: PercentBase,
    private readonly compiler: Compiler,
    private readonly context: NumberContext,
  ) {}

  compile(node: Uncertain): Maker {
    if (node.kind === 'around') return this.around(node);
    if (node.kind === 'interval')
      return this.miscounted(node, 'An interval', ['low', 'high']) ?? this.corners(node.args, [0, 0, 1, 1]);
    const name = constructorName(node.callee.name);
    if (!name) {
      const { hint, fixes } = suggest(node.callee, CONSTRUCTORS.keys());
      const message = `'${node.callee.name}' is no kind of fuzzy number: use tri, trap, LL, LR, RL or RR.${hint}`;
      return this.compiler.fail('bad-fuzzy-number', node.callee, message, fixes);
    }
    const parameters = CONSTRUCTORS.get(name)!;
    if (parameters === SIDES)
      return (namesShapes(node.args) ? undefined : this.miscounted(node, name, SIDES)) ?? this.sided(name, node.args);
    return (
      this.miscounted(node, name, parameters) ?? this.corners(node.args, name === 'tri' ? [0, 1, 1, 2] : [0, 1, 2, 3])
    );
  }

  private miscounted(node: Span & { args: AmountNode[] }, what: string, parameters: string[]): Maker | undefined {
    if (node.args.length === parameters.length) return undefined;
    const shapes = parameters === SIDES ? ', and then two shapes or none' : '';
    const commas = node.args.length > parameters.length && /\d,\d/.test(this.textOf(node));
    const message = `${what} takes ${parameters.length} numbers (${parameters.join(', ')})${shapes}; this has ${node.args.length}.`;
    const hint = commas ? ' A decimal comma is ambiguous here: write 1.5 for 1,5.' : '';
    return this.compiler.fail(commas ? 'decimal-comma' : 'bad-fuzzy-number', node, message + hint);
  }

  private textOf(span: Span): string {
    return this.context.text.slice(span.start, span.end);
  }

  private values(amounts: AmountNode[], role: 'position' | 'spread'): Formula<Magnitude[]> {
    const { compiler, reading } = this;
    const values = amounts.map((amount): Formula<Magnitude> => {
      const number = compiler.number(amount.value);
      if (role === 'position' && amount.percent && reading === 'absolute')
        return compiler.fail(
          'bad-fuzzy-number',
          amount,
          'With no written value to refer to, only a spread can be a percentage.',
        );
      return (frame) => {
        const value = number(frame);
        if (role === 'spread' && sign(value) < 0)
          throw new Fault('negative-spread', amount, 'A spread is a distance from the core, so it cannot be negative.');
        if (reading === 'factor' && !amount.percent && value !== 0)
          throw new Fault('bad-fuzzy-number', amount, "With 'together' the range is in percent, as in '± 20%'.");
        return { start: amount.start, end: amount.end, value, percent: amount.percent || reading === 'factor' };
      };
    });
    return (frame) => values.map((value) => value(frame));
  }

  private ordered(values: Magnitude[], written: Exact, subject?: () => string): Exact[] {
    const positions = values.map((value) => position(value, written));
    const fall = positions.findIndex((one, index) => index > 0 && compare(positions[index - 1], one) > 0);
    if (fall < 0) return positions;
    const sorted = values.toSorted((a, b) => compare(position(a, written), position(b, written)));
    const edits = values.map((value, index) => ({ span: spanOf(value), text: this.textOf(sorted[index]) }));
    const isFromData = edits.some(({ text }) => text.includes('['));
    const fixes: Fix[] = isFromData ? [] : [{ title: 'Put the numbers in rising order', edits }];
    const found = `${exactText(positions[fall - 1])} stands before ${exactText(positions[fall])}`;
    const message = `These numbers must not fall, but ${subject ? `for '${subject()}' ` : ''}${found}.`;
    throw new Fault('reversed-core', spanOf(values[0], values.at(-1)), message, { fixes });
  }

  private corners(amounts: AmountNode[], layout: number[]): Maker {
    const valuesIn = this.values(amounts, 'position');
    return (frame) => {
      const values = valuesIn(frame);
      return (written, subject) => {
        const positions = this.ordered(values, written, subject);
        return fromCorners(layout.map((index) => positions[index]));
      };
    };
  }

  private shape(name: string | AmountNode): () => Shape {
    const { compiler } = this;
    const { shapes } = this.context;
    if (typeof name === 'string') {
      const shape = shapes.get(name);
      return shape ? () => shape : compiler.giveUp();
    }
    const { value, percent } = name;
    if (value.kind !== 'name' || percent) return compiler.fail('unknown-shape', value, "Expected a shape's name here.");
    if (shapes.has(value.name)) return this.shape(value.name);
    const { hint, fixes } = suggest(value, shapes.keys());
    const advice = hint || ` Define it with 'shape ${value.name}(r) = …'.`;
    return compiler.fail('unknown-shape', value, `There is no shape '${value.name}'.${advice}`, fixes);
  }

  private sided(letters: string, amounts: AmountNode[]): Maker {
    const [coreIn, spreadsIn] = [
      this.values(amounts.slice(0, 2), 'position'),
      this.values(amounts.slice(2, 4), 'spread'),
    ];
    const shapes = [0, 1].map((side) => this.shape(amounts[4 + side] ?? letters[side]));
    return (frame) => {
      const [core, spreads, leftShape, rightShape] = [coreIn(frame), spreadsIn(frame), shapes[0](), shapes[1]()];
      return (written, subject) => {
        const ends = this.ordered(core, written, subject);
        const [leftSpread, rightSpread] = ends.map((end, side) =>
          width(spreads[side], this.reading === 'absolute' ? end : written),
        );
        return { low: ends[0], high: ends[1], leftSpread, rightSpread, leftShape, rightShape };
      };
    };
  }

  private around(node: Uncertain & { kind: 'around' }): Maker {
    const isAbsolute = this.reading === 'absolute';
    if (!node.centre && isAbsolute)
      return this.compiler.fail('bad-fuzzy-number', node, "A value must come before '±', as in '20 ± 5%'.");
    const centreIn = this.values(node.centre ? [node.centre] : [], 'position');
    const spreadIn = this.values(node.spread ? [node.spread] : [], 'spread');
    const shapeIn = this.shape('L');
    let isWarned = isAbsolute;
    return (frame) => {
      const [[centre], [spread], shape] = [centreIn(frame), spreadIn(frame), shapeIn()];
      return (written, subject) => {
        const middle = centre ? position(centre, written) : written;
        const size = spread ? width(spread, isAbsolute ? middle : written) : 0;
        if (!isWarned && centre && !centre.percent && spread?.percent && compare(middle, written) !== 0) {
          isWarned = true;
          this.warnOfBase(centre, spread, written, subject?.());
        }
        return { low: middle, high: middle, leftSpread: size, rightSpread: size, leftShape: shape, rightShape: shape };
      };
    };
  }

  private warnOfBase(centre: Magnitude, spread: Magnitude, written: Exact, subject = 'it'): void {
    const [meant, read] = [centre.value, written].map((whole) => exactText(width(spread, whole)));
    const base = `The percentage is of the written value, which for '${subject}' is ${exactText(written)} and not ${exactText(centre.value)}`;
    const isLiteral = !this.textOf(spanOf(centre, spread)).includes('[');
    const fixes = isLiteral ? [replaceFix(`Write ± ${meant}`, spread, meant)] : [];
    this.compiler.scope.problems.warning('percent-base', spread, `${base}: the spread is ${read}.`, fixes);
  }
}

export function compileFuzzyNumber(
  node: Uncertain,
  reading: PercentBase,
  compiler: Compiler,
  context: NumberContext,
): Formula<NumberMaker> {
  const maker = new NumberCompiler(reading, compiler, context).compile(node);
  const amounts = node.kind === 'around' ? [node.centre, node.spread] : node.args;
  const needsWritten = isRelative(node) || amounts.some((amount) => amount?.percent);
  return (frame) => {
    const make = maker(frame);
    return (written, subject) => (written === undefined && needsWritten ? undefined : make(written ?? 0, subject));
  };
}

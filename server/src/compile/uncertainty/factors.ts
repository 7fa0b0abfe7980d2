import { Fault } from '../../algebra/fault';
import type { Formula, Frame } from '../../algebra/loops';
import { indexedName } from '../../algebra/members';
import type { FuzzyNumber } from '../../fuzzy/fuzzy-number';
import { compare } from '../../numbers/exact';
import { spanOf, type Span } from '../../syntax/diagnostic';
import { baseOf, type PriceOptions, type Uncertain } from '../../syntax/tree';
import type { Compiler } from '../names/compiler';
import { compileFuzzyNumber, type NumberContext } from './fuzzy-numbers';
import type { Factor } from './quantities';

type RangedLine = Span & PriceOptions & { value: Uncertain };

const isSame = (a: FuzzyNumber, b: FuzzyNumber): boolean =>
  (['low', 'high', 'leftSpread', 'rightSpread'] as const).every((part) => compare(a[part], b[part]) === 0) &&
  a.leftShape === b.leftShape &&
  a.rightShape === b.rightShape;

/** The quantities of the `together` lines. Lines that give one name share one quantity. */
export class SharedFactors {
  private readonly named = new Map<string, Factor>();
  private readonly names = new Set<string>();

  constructor(private readonly context: NumberContext) {}

  /** Keeps a name for an uncertain constant. */
  reserve(name: string): void {
    this.names.add(name);
  }

  /**
   * With no name, each repetition of a line has a quantity of its own, called as `subject` says.
   * Where a repetition matches only one entry, that would tie nothing together: then the line has one.
   */
  compile(line: RangedLine, subject: Formula<string>, matchesOne: boolean, compiler: Compiler): Formula<Factor> {
    const maker = compileFuzzyNumber(line.value, 'factor', compiler, this.context);
    const { name: given } = line.together!;
    const index = given && compiler.lookups.index(given);
    const span = spanOf(line);
    let last: Factor | undefined;
    const find = (frame: Frame, number: FuzzyNumber): Factor => {
      if (!given) return (last = (matchesOne && last) || { name: this.fresh(subject(frame)), span, number });
      const name = indexedName(baseOf(given).name, index!(frame));
      if (this.named.has(name)) return this.named.get(name)!;
      if (this.names.has(name) || compiler.scope.coefficients.has(name))
        throw new Fault('duplicate', given, `'${name}' is the name of another uncertain quantity.`);
      return this.named.set(name, { name: this.fresh(name), span, number }).get(name)!;
    };
    return (frame) => {
      const number = maker(frame)(1)!;
      const factor = find(frame, number);
      if (isSame(factor.number, number)) return factor;
      throw new Fault('duplicate', line.value, `'${factor.name}' is one quantity, and has another range already.`);
    };
  }

  private fresh(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.names.has(name); count++) name = `${wanted} (${count})`;
    this.names.add(name);
    return name;
  }
}

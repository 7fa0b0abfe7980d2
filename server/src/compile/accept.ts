import { compare, sign, type Exact } from '../numbers/exact';
import { spanOf, type Problems } from '../syntax/diagnostic';
import type { Expression, StatementOf } from '../syntax/tree';
import type { AcceptLine } from '../model/model';

/** Of several lines the last one counts, so that the command line can add one. */
export function readAccept(
  lines: StatementOf<'accept'>[],
  constant: (expression: Expression) => Exact | undefined,
  problems: Problems,
): AcceptLine | undefined {
  const read = (line: StatementOf<'accept'>): AcceptLine | undefined => {
    const fail = (message: string): undefined => problems.error('bad-accept', spanOf(line.from, line.to), message);
    const from = constant(line.from.value);
    const to = line.to ? constant(line.to.value) : from;
    if (from === undefined || to === undefined) return undefined;
    const { percent } = line.to ?? line.from;
    if (sign(from) < 0 || sign(to) < 0) return fail('A loss cannot be negative.');
    if (from !== 0 && line.from.percent !== percent)
      return fail("Give both losses as amounts, or both in percent, as in '1% to 3%'.");
    if (compare(from, to) > 0) return fail("The smaller loss comes first, as in '1% to 3%'.");
    return { from, to, percent, span: spanOf(line) };
  };
  return lines.map(read).at(-1);
}

import { Fault } from '../../algebra/fault';
import type { Formula } from '../../algebra/loops';
import { compare, multiply, type Exact } from '../../numbers/exact';
import type { AmountNode } from '../../syntax/tree';
import { NameCompiler } from './lookups';

/** The number after `with necessity`. */
export function compileLevel(amount: AmountNode, compiler: NameCompiler): Formula<Exact> {
  const written = compiler.number(amount.value);
  return (frame) => {
    const level = amount.percent ? multiply(written(frame), 0.01) : written(frame);
    if (compare(level, 0) > 0 && compare(level, 1) <= 0) return level;
    throw new Fault('bad-necessity', amount, 'A necessity level is above 0 and at most 1.');
  };
}

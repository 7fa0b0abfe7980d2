import type { SourceSpan } from '../../algebra/fault';
import type { Parameter } from '../../algebra/parameter';
import type { Exact } from '../../numbers/exact';
import type { ExactVector } from '../../numbers/linear-system';
import type { Problems, Span } from '../../syntax/diagnostic';
import type { StatementOf } from '../../syntax/tree';
import type { Assembly } from '../rows/assembly';
import type { Faults } from '../faults';
import { CONSTANT, type Model, type Row, type Variable } from '../../model/model';
import type { Scope } from '../names/scope';
import type { Quantities } from './quantities';

/** The statement that some rows come from, in the model or in the file that it imports. */
export interface Site {
  place: SourceSpan;
  constraint?: StatementOf<'constraint'>;
  reads?: readonly Parameter[];
}

/** The model while it gets its prices. It shares with its assembly each variable and row that they leave alone. */
export class Draft {
  readonly faults: Faults;
  readonly problems: Problems;
  readonly variables: Variable[];
  rows: Row[];
  readonly written: Assembly['written'];
  readonly sites: Site[];
  readonly uncertainRows: number[];
  /** The end of some cut is no short decimal. */
  rounded = false;

  constructor(
    readonly text: string,
    readonly scope: Scope,
    /** The objective, or the path of the `import`. */
    readonly span: Span,
    readonly prices: Quantities,
    readonly assembly: Assembly,
    /** Whether a later draft may start from the same assembly. */
    private readonly isKept: boolean,
  ) {
    ({ faults: this.faults, problems: this.problems } = scope);
    ({ written: this.written, sites: this.sites, uncertainRows: this.uncertainRows } = assembly);
    this.variables = assembly.variables.slice();
    this.rows = assembly.rows.slice();
    for (const row of this.uncertainRows) this.rows[row] = { ...this.rows[row] };
  }

  /** A variable whose cost may be set. */
  costOf(column: number): Model['offset'] {
    const variable = this.variables[column];
    return this.isKept && variable === this.assembly.variables[column]
      ? (this.variables[column] = { ...variable })
      : variable;
  }
}

export function entryOf<Key>(vectors: Map<Key, ExactVector>, key: Key): ExactVector {
  if (!vectors.has(key)) vectors.set(key, new Map());
  return vectors.get(key)!;
}

/** The variable part of an affine expression, as a row holds it. */
export function rowEntries(affine: ExactVector): { columns: number[]; weights: Exact[] } {
  const columns = [...affine.keys()].filter((column) => column !== CONSTANT);
  return { columns, weights: columns.map((column) => affine.get(column)!) };
}

import type { Problems, Span } from '../../syntax/diagnostic';
import type { Sense } from '../../syntax/tree';
import type { Assembly, Site } from '../rows/assembly';
import type { Faults } from '../faults';
import type { Row, Variable } from '../../model/model';
import type { Scope } from '../names/scope';
import type { WrittenRow } from '../rows/constraints';
import type { Quantities } from './quantities';

/** The model on its way from the rows to the plain value. A stage returns a new draft, and shares what it leaves alone. */
export interface Draft {
  readonly text: string;
  /** The objective, or the path of the `import`. */
  readonly span: Span;
  readonly sense: Sense;
  readonly scope: Scope;
  readonly faults: Faults;
  readonly problems: Problems;
  readonly quantities: Quantities;
  readonly assembly: Assembly;
  /** As in the assembly. */
  readonly written: readonly WrittenRow[];
  readonly sites: readonly Site[];
  readonly variables: readonly Variable[];
  readonly rows: readonly Row[];
}

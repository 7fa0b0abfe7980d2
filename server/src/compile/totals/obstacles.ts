import { Fault, filePlaceOf } from '../../algebra/fault';
import { isCrispRow } from '../../algebra/program';
import { isCrisp } from '../../algebra/values';
import { spanOf, type RelatedPlace, type Span } from '../../syntax/diagnostic';
import { isEquality, pricesIn } from '../rows/constraints';
import type { Draft } from '../uncertainty/draft';
import { missingLevel, priceFault } from '../uncertainty/uncertain-rows';
import type { Definition, Definitions } from './definitions';

/** Says why a variable cannot be written out. */
export class Obstacles {
  private byColumn?: number[][];

  constructor(
    private readonly definitions: Definitions,
    private readonly draft: Draft,
  ) {}

  private rowsOf(variable: number): number[] {
    const { written, variables } = this.draft;
    if (!this.byColumn) {
      const byColumn = (this.byColumn = variables.map((): number[] => []));
      written.forEach(({ columns }, row) => columns.forEach((column) => byColumn[column].push(row)));
    }
    return this.byColumn[variable].filter((row) => this.definitions.remains(row));
  }

  private nameOf(row: number): string {
    return `'${this.draft.rows[row].name}'`;
  }

  private related(row: number, what: string): RelatedPlace {
    const { place } = this.draft.sites[row];
    return {
      message: `${this.nameOf(row)} ${what}.`,
      span: spanOf(place.file ? this.draft.span : place),
      origin: filePlaceOf(place),
    };
  }

  /** Follows a total up through the definitions that use it, to the row that is none. */
  private blocker(variable: number, own: number): { row: number; through: number[] } | undefined {
    const { written } = this.draft;
    const seen = new Set([own]);
    const through: number[] = [];
    let first: number | undefined;
    for (let total = variable; ;) {
      const others = this.rowsOf(total).filter((row) => !seen.has(row));
      const row = others.find((one) => !isEquality(written[one])) ?? others[0];
      if (row === undefined) return first === undefined ? undefined : { row: first, through: [] };
      const above = isEquality(written[row])
        ? this.definitions.subjectsOf(row).find((other) => other !== total)
        : undefined;
      if (above === undefined) return { row, through };
      first ??= row;
      seen.add(row);
      through.push((total = above));
    }
  }

  private usedBy(variable: number, own: number): { words: string; related: RelatedPlace[] } | undefined {
    const blocker = this.blocker(variable, own);
    if (!blocker) return undefined;
    const chain = blocker.through
      .slice(0, 8)
      .map((column) => `'${this.draft.variables[column].name}'`)
      .join(' → ');
    const words = `the constraint ${this.nameOf(blocker.row)} uses it too${chain && `, through ${chain}`}`;
    return { words, related: [this.related(blocker.row, 'uses the total')] };
  }

  /** For an uncertain equality that is no definition. */
  ofEquality(row: number): Fault {
    const { draft, definitions } = this;
    const { columns, weights } = draft.written[row];
    const price = pricesIn(draft.written[row])[0].name;
    const subjects = definitions.subjectsOf(row);
    const feeding = columns.find((column, at) => definitions.feeds[column] && isCrisp(weights[at]));
    const total = subjects.find((column) => definitions.feeds[column]) ?? subjects[0] ?? feeding;
    if (subjects.includes(total) && draft.variables[total].integer) {
      const whole = `'${draft.variables[total].name}' is an integer, so ${this.nameOf(row)} limits its terms and defines no total`;
      return priceFault(
        'bad-total',
        row,
        `${whole}. It cannot hold for every value of the uncertain '${price}'.`,
        draft,
      );
    }
    const used = total === undefined ? undefined : this.usedBy(total, row);
    const name = used && `'${draft.variables[total].name}'`;
    if (used && subjects.includes(total)) {
      const defines = `${this.nameOf(row)} defines ${name} from the uncertain '${price}', but ${used.words}`;
      const reason = `${defines}. An uncertain equality may only define a total that feeds the objective.`;
      return priceFault('bad-total', row, reason, draft, { related: used.related });
    }
    const why = used
      ? `It cannot define ${name} as a total, as ${used.words}.`
      : 'To define a total, write that alone on one side.';
    const reason = `The equality ${this.nameOf(row)} cannot hold for every value of the uncertain '${price}'. Use '<=' or '>='. ${why}`;
    return priceFault('bad-necessity', row, reason, draft);
  }

  /** For an uncertain inequality with no level that is no definition. */
  ofInequality(row: number): Fault {
    const { draft, definitions } = this;
    const { columns, weights } = draft.written[row];
    const total = weights.every(isCrisp)
      ? undefined
      : columns.find((column) => definitions.isPushedAgainst(column, row));
    const why =
      total !== undefined && (draft.variables[total].integer ? 'it is an integer' : this.usedBy(total, row)?.words);
    return why ? this.ofPushed({ variable: total, row }, why) : missingLevel(row, '', draft);
  }

  /** For an inequality that need not be tight. */
  ofPushed({ variable, row }: Pick<Definition, 'variable' | 'row'>, why: string): Fault {
    const { draft } = this;
    const refusal = `'${draft.variables[variable].name}' cannot be written out as a cost total, as ${why}.`;
    if (isCrispRow(draft.written[row])) return new Fault('bad-total', draft.sites[row].place, refusal);
    return missingLevel(row, ` That plans for the worst case there, and tests no price. ${refusal}`, draft);
  }

  /** For a variable that `expand` names in vain. */
  ofExpanded(variable: number, pattern: Span): Fault {
    const { written, variables } = this.draft;
    const refusal = `'${variables[variable].name}' cannot be written out`;
    if (variables[variable].integer) return new Fault('bad-total', pattern, `${refusal}: it is an integer.`);
    const rows = this.rowsOf(variable);
    const equalities = rows.filter((row) => isEquality(written[row]));
    const own = equalities.find((row) => this.definitions.subjectsOf(row).includes(variable)) ?? equalities[0];
    if (own === undefined) {
      const where = rows.length > 0 ? ` It stands in the constraint ${this.nameOf(rows[0])}.` : '';
      return new Fault('bad-total', pattern, `${refusal}: no equality is left to define it.${where}`);
    }
    const used = this.usedBy(variable, own);
    const why = used
      ? `${this.nameOf(own)} defines it, but ${used.words}`
      : `its weight in ${this.nameOf(own)} is uncertain`;
    return new Fault('bad-total', pattern, `${refusal}: ${why}.`, {
      related: [this.related(own, 'defines it'), ...(used?.related ?? [])],
    });
  }
}

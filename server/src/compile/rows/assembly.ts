import { Fault, type SourceSpan } from '../../algebra/fault';
import { Parameter } from '../../algebra/parameter';
import { isCrispRow } from '../../algebra/program';
import { isCrisp, writtenValue } from '../../algebra/values';
import { max, min, type Exact } from '../../numbers/exact';
import { spanOf, type Span } from '../../syntax/diagnostic';
import type { StatementOf } from '../../syntax/tree';
import type { Bound, WrittenRow } from './constraints';
import type { Formulation, RowBlocks } from './formulation';
import type { Row, Variable } from '../../model/model';

/** The statement that some rows come from, in the model or in the file that it imports. */
export interface Site {
  place: SourceSpan;
  constraint?: StatementOf<'constraint'>;
  reads?: readonly Parameter[];
}

const NO_ENTRIES: never[] = [];

/** The statements' blocks, as one list of variables, with no costs yet, and one of rows. Nothing changes it. */
export class Assembly {
  readonly variables: Variable[] = [];
  /** A row that holds a price is empty here. */
  readonly rows: Row[] = [];
  /** For each row, what it is with its prices in it, and where it comes from. */
  readonly written: WrittenRow[] = [];
  readonly sites: Site[] = [];
  /** The numbers of the rows that hold a price. */
  readonly uncertainRows: number[] = [];
  readonly sharedNames: Set<string>;
  private readonly bounds: { place: SourceSpan; list: Bound[] }[] = [];
  private readonly families: { first: number; place: SourceSpan }[] = [];
  private stated?: Map<number, SourceSpan>;

  /** `span` is that of the objective, or of the path of the `import`. */
  constructor(
    private readonly formulation: Formulation,
    readonly blocks: RowBlocks,
    private readonly span: Span,
  ) {
    this.addImportedRows();
    if (formulation.constraints.length > 0) this.addWrittenRows(this.labels());
    this.addImportedVariables();
    this.addOtherVariables();
    for (const column of blocks.freed.flatMap((columns) => columns ?? []))
      Object.assign(this.variables[column], { lower: -Infinity, upper: Infinity });
    this.applyBounds();
    this.markIntegers();
    const rowNames = new Set(this.rows.map(({ name }) => name));
    this.sharedNames = new Set(this.variables.filter(({ name }) => rowNames.has(name)).map(({ name }) => name));
  }

  /** Where a variable's bounds are stated. */
  boundPlace(column: number): SourceSpan {
    this.stated ??= new Map(
      this.bounds.flatMap(({ place, list }) => list.map((bound) => [bound.column, place] as const)),
    );
    const { span, at } = this.variables[column];
    const families = this.formulation.sources.indexed?.sheet ? [] : this.families;
    const declared = families.findLast(({ first }) => first <= column)?.place;
    return this.stated.get(column) ?? span ?? declared ?? this.placeAt(at);
  }

  private placeAt(at: number | undefined): SourceSpan {
    return at === undefined ? this.span : { file: this.formulation.sources.file, start: at, end: at };
  }

  private addOtherVariables(): void {
    const { columns, arithmetic } = this.formulation.scope;
    let [last, span]: (Span | undefined)[] = [];
    for (let column = this.variables.length; column < columns.list.length; column++) {
      const { name, family, index, node, lower = 0, upper = Infinity, integer, at } = columns.list[column];
      if (node !== last) [last, span] = [node, node && spanOf(node)];
      this.variables.push({
        name,
        cost: 0,
        uncertainCost: undefined,
        lower: writtenValue(lower, arithmetic)!,
        upper: writtenValue(upper, arithmetic)!,
        integer,
        family,
        index,
        span,
        at,
      });
    }
  }

  /** A bound that holds a price becomes a row. */
  private addImportedVariables(): void {
    const { variables, blocks } = this;
    if (blocks.importedVariables.includes(undefined)) return;
    this.formulation.sources.indexed?.variables.forEach(({ place, members }, at) => {
      this.families.push({ first: variables.length, place });
      const site = { place, reads: members.reads };
      for (const { name, family, index, label, at: own, lower: low, upper: high, integer } of blocks.importedVariables[
        at
      ]!) {
        const lower = isCrisp(low) ? low : -Infinity;
        const upper = isCrisp(high) ? high : Infinity;
        variables.push({
          name,
          cost: 0,
          uncertainCost: undefined,
          lower,
          upper,
          integer,
          family,
          index,
          span: undefined,
          at: own ?? place.start,
          ...(label && { label }),
        });
        if (low === lower && high === upper) continue;
        const limits = { lower: low === lower ? -Infinity : low, upper: high === upper ? Infinity : high };
        this.addRow(
          { name: `${name} (bound)`, ...limits, columns: [variables.length - 1], weights: [1], isBound: true },
          site,
        );
      }
    });
  }

  private addImportedRows(): void {
    const { plain, indexed } = this.formulation.sources;
    for (const row of (plain?.rows ?? []) as Row[]) {
      this.rows.push(row);
      this.written.push(row);
      this.sites.push({ place: this.placeAt(row.at) });
    }
    indexed?.rows.forEach(({ place, members }, at) => {
      const site = { place, reads: members.reads };
      for (const row of this.blocks.importedRows[at] ?? [])
        this.addRow(row, row.at === undefined ? site : { ...site, place: this.placeAt(row.at) });
    });
  }

  private addWrittenRows(labels: Set<string>): void {
    this.formulation.constraints.forEach(({ statement }, at) => {
      const { rows = [], bounds = [] } = this.blocks.written[at] ?? {};
      const [site, span] = [{ place: statement, constraint: statement }, spanOf(statement)];
      if (bounds.length > 0) this.bounds.push({ place: statement, list: bounds });
      for (const written of rows) {
        const row = this.addRow(written, site, span);
        if (statement.label) continue;
        row.name = `row${this.rows.length}`;
        while (labels.has(row.name)) row.name += '_';
      }
    });
  }

  /** Checks that labels differ. A family's rows need a look only where some other row may have one of their names. */
  private labels(): Set<string> {
    const { faults } = this.formulation.scope;
    const statements = this.formulation.constraints.map(({ statement }) => statement);
    const labels = new Set(this.rows.map(({ name }) => name));
    const uses = new Map<string, number>();
    const familyOf = (name: string): string => name.split('[', 1)[0];
    for (const { label } of statements)
      if (label) uses.set(familyOf(label.name), (uses.get(familyOf(label.name)) ?? 0) + 1);
    statements.forEach(({ label, labelIndices, domain }, at) => {
      const isFamily = labelIndices ?? domain;
      if (!label || (isFamily && this.rows.length === 0 && uses.get(familyOf(label.name)) === 1)) return;
      const names = isFamily ? (this.blocks.written[at]?.rows ?? []).map(({ name }) => name) : [label.name];
      const taken = names.find((name) => labels.has(name) || !labels.add(name));
      if (taken !== undefined) faults.report(new Fault('duplicate', label, `Another row is labelled '${taken}'.`));
    });
    return labels;
  }

  private addRow(written: WrittenRow, site: Site, span?: Span): Row {
    const { name, lower, upper, columns, weights, family, index } = written;
    const at = site.place.file && site.place.start;
    const row: Row = {
      name,
      lower: lower as Exact,
      upper: upper as Exact,
      columns,
      weights: weights as Exact[],
      family,
      index,
      span,
      at,
    };
    if (written.label) row.label = written.label;
    if (!isCrispRow(written)) {
      Object.assign(row, { lower: -Infinity, upper: Infinity, columns: NO_ENTRIES, weights: NO_ENTRIES });
      this.uncertainRows.push(this.rows.length);
    }
    this.rows.push(row);
    this.written.push(written);
    this.sites.push(site);
    return row;
  }

  private markIntegers(): void {
    const { variables, blocks, formulation } = this;
    for (const columns of formulation.relax ? [] : [...blocks.integers, ...blocks.binaries])
      for (const column of columns ?? []) variables[column].integer = true;
    for (const variable of blocks.binaries.flatMap((columns) => columns?.map((column) => variables[column]) ?? []))
      Object.assign(variable, { lower: max(variable.lower, 0), upper: min(variable.upper, 1) });
  }

  /** Every stated bound holds. The first lower bound replaces the default of 0, but not that of an imported binary. */
  private applyBounds(): void {
    const hasOwnLower = this.variables.map(({ integer, upper }) => integer && upper === 1);
    for (const { list } of this.bounds) {
      for (const { column, lower, upper } of list) {
        const variable = this.variables[column];
        if (upper !== undefined) variable.upper = min(variable.upper, upper);
        if (lower === undefined) continue;
        variable.lower = variable.lower === 0 && !hasOwnLower[column] ? lower : max(variable.lower, lower);
        hasOwnLower[column] = true;
      }
    }
  }
}

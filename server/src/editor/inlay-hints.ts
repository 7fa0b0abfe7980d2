import type { InlayHint } from 'vscode-languageserver';
import type { Analysis, Column, Plan } from '../analysis/result';
import { withLabels } from '../model/labels';
import { amountText } from '../numbers/format';
import { printable } from '../report/printable';
import { decimalText } from '../report/sections/figures';
import { slackOf } from '../report/sections/items';
import { touches, type Span } from '../syntax/diagnostic';
import { endOf, is, nameOf, T } from '../syntax/tokens';
import type { Known, SourceText } from './source';

export const BREAKS_FIRST = '◀ breaks first';

/** A pivot that would not move the plan breaks nothing, whatever its τ. */
const breaksBefore = (column: Column, other: Column | undefined): boolean =>
  !other || (+other.limiting - +column.limiting || +column.stalls - +other.stalls || column.tau - other.tau) < 0;

/** The hints of one stretch of the text, by the offset that they stand at. */
class Hints {
  readonly texts = new Map<number, string[]>();
  private readonly columns: (Column | undefined)[];
  private readonly mentioned = new Set<Column>();

  constructor(
    private readonly analysis: Analysis,
    private readonly plan: Plan,
    private readonly within: Span,
  ) {
    this.columns = new Array(plan.values.length + plan.activities.length);
    if (analysis.measure !== 'crisp') for (const column of plan.columns) this.columns[column.index] = column;
    this.addRows();
    this.addVariableFamilies();
    this.addLimit();
  }

  private add(offset: number, text: string, column?: Column): void {
    if (column) this.mentioned.add(column);
    if (touches(this.within, offset)) this.texts.set(offset, [...(this.texts.get(offset) ?? []), text]);
  }

  /** The mark names the price behind the break, as the report does. */
  private tauText({ tau, limiting, stalls }: Column): string {
    const [cause, other] = this.plan.limit?.shares ?? [];
    const through = cause ? `, ${other ? 'led by' : 'through'} ${cause.name}` : '';
    return `τ = ${decimalText(tau)}${limiting ? ` ${BREAKS_FIRST}${through}` : stalls ? ' (no move)' : ''}`;
  }

  private namedTau(column: Column): string {
    return `${column.name}: ${this.tauText(column)}`;
  }

  private firstToBreak(indices: number[]): Column | undefined {
    let first: Column | undefined;
    for (const index of indices) {
      const column = this.columns[index];
      if (column && breaksBefore(column, first)) first = column;
    }
    return first;
  }

  private addRows(): void {
    const { analysis, plan } = this;
    const { variables, rows } = analysis;
    const lines = new Map<number, number[]>();
    rows.forEach(({ span, helper }, row) => {
      if (span && !helper && touches(this.within, span.end) && !lines.get(span.end)?.push(row))
        lines.set(span.end, [row]);
    });
    for (const [end, members] of lines) {
      const limits = members.filter((row) => rows[row].lower < rows[row].upper);
      const column = this.firstToBreak(limits.map((row) => variables.length + row));
      const isFamily = members.length > 1 || rows[members[0]].family !== undefined;
      if (column) this.add(end, isFamily ? this.namedTau(column) : this.tauText(column), column);
      else if (isFamily && limits.length > 0) {
        const binding = limits.filter((row) => slackOf(analysis, plan, row) === 0).length;
        this.add(end, `${amountText(binding)} of ${amountText(limits.length)} at their limit`);
      } else if (limits.length > 0) this.add(end, `slack ${decimalText(slackOf(analysis, plan, limits[0]))}`);
      else if (!isFamily) this.addOwnSlack(rows[members[0]].span!);
    }
  }

  /** An equality's own slack variable is one that first appears in it. */
  private addOwnSlack(row: Span): void {
    const { variables } = this.analysis;
    const own = [...variables.keys()].filter(
      (index) => !variables[index].helper && touches(row, variables[index].span?.start ?? -1),
    );
    if (own.length !== 1) return;
    const column = this.columns[own[0]];
    this.add(
      row.end,
      column ? this.namedTau(column) : `${variables[own[0]].name} = ${decimalText(this.plan.values[own[0]])}`,
      column,
    );
  }

  /** At the place where a family is declared, its member that breaks first. */
  private addVariableFamilies(): void {
    const families = new Map<number, number[]>();
    this.analysis.variables.forEach(({ span, family, helper }, index) => {
      if (family === undefined || !span || helper || !touches(this.within, span.end)) return;
      if (!families.get(span.end)?.push(index)) families.set(span.end, [index]);
    });
    for (const [end, members] of families) {
      const column = members.length > 1 ? this.firstToBreak(members) : undefined;
      if (column && column.tau < Infinity) this.add(end, this.namedTau(column), column);
    }
  }

  private addLimit(): void {
    const { variables, rows, span } = this.analysis;
    const limiting = this.plan.columns.find((column) => column.limiting && !this.mentioned.has(column));
    const subject = limiting && (variables[limiting.index] ?? rows[limiting.index - variables.length]);
    if (limiting && !subject!.span) this.add(span!.end, this.namedTau(limiting));
    else if (limiting && limiting.index < variables.length) this.add(subject!.span!.end, this.tauText(limiting));
  }
}

/** After each `table` line, what was read. */
function tableHints({ clauses, symbols }: SourceText, within: Span): [number, string[]][] {
  return clauses.flatMap(({ kind, tokens }): [number, string[]][] => {
    const set = kind === 'table' && tokens[1] && symbols.sets.find(({ name }) => name === nameOf(tokens[1]));
    const end = set && set.table && endOf(tokens.findLast((token) => !is(token, T.TableRow))!);
    if (!end || !touches(within, end)) return [];
    const rows = `${amountText(set.size)} ${set.size === 1 ? 'row' : 'rows'}`;
    return [[end, [set.table!.file ? `${rows}, ${set.table!.extent}` : rows]]];
  });
}

/** After each row its slack or τ_k, and a mark on the limiting column. Stale figures are not shown. */
export function inlayHints(source: SourceText, within: Span, known?: Known): InlayHint[] {
  const plan = known?.stale === false ? known.analysis.plans[0] : undefined;
  const figures = plan ? new Hints(known!.analysis, plan, within).texts : [];
  // A family's span may be its name alone, and a hint must not part that from its brackets.
  const placeOf = (offset: number): number =>
    (source.text[offset] === '[' && source.text.indexOf(']', offset) + 1) || offset;
  return [...tableHints(source, within), ...figures].map(([offset, texts]) => ({
    position: source.lines.positionAt(placeOf(offset)),
    // The usual padding is so narrow that `= 24` and `x4` would read as a product.
    label: ` ${printable(withLabels(texts.join(' · '), plan && known!.analysis.labels))} `,
    paddingLeft: true,
  }));
}

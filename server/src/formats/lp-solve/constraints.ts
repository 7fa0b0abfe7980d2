import { divide, isFinite, max, min, negate, sign, subtract, type Exact } from '../../numbers/exact';
import type { Span } from '../../syntax/diagnostic';
import { quote } from '../../syntax/quote';
import type { Relation } from '../../syntax/tree';
import { LpFault, type LpSum } from '../lp/terms';
import { asLimit } from '../number-text';
import type { PlainRow } from '../plain-program';
import type { ProgramDraft } from '../program-draft';
import { RowNames } from '../row-names';
import type { LpSolveSums } from './sums';
import type { LpSolveTokens } from './tokens';

const MIRRORED = { '<=': '>=', '>=': '<=', '=': '=' } as const;

/** The terms stand on the left of each relation. */
interface LimitedSum extends Pick<LpSum, 'columns' | 'weights'> {
  limits: [Relation, Exact][];
}

/** Reads the rows, ranges and bounds of a file in lp_solve's format. */
export class LpSolveConstraints {
  readonly names: RowNames;

  constructor(
    private readonly tokens: LpSolveTokens,
    private readonly sums: LpSolveSums,
    private readonly draft: ProgramDraft,
  ) {
    this.names = new RowNames(draft.problems);
  }

  read(): void {
    const { tokens, draft } = this;
    const { start } = tokens;
    const label = tokens.is('name') && tokens.nextKind() === ':' ? tokens.word : undefined;
    if (label) {
      tokens.advance();
      tokens.advance();
      if (tokens.relation) return this.readRange(label, start);
    }
    const { columns, weights, limits } = this.readComparison();
    const span = { start, end: tokens.previousEnd };
    if (!label && columns.length === 1 && weights[0] !== 0) {
      for (const [relation, limit] of limits) this.bound(columns[0], weights[0], relation, limit, span);
      return;
    }
    const { rows } = draft.program;
    const row = {
      name: label ?? `R${rows.length + 1}`,
      lower: -Infinity,
      upper: Infinity,
      columns,
      weights,
      at: start,
    };
    for (const [relation, limit] of limits) this.restrict(row, relation, limit, span);
    rows.push(row);
    this.names.add(row, label !== undefined);
  }

  private readRelation(): Relation {
    const { relation } = this.tokens;
    if (!relation) throw this.tokens.expected('<=, >= or =');
    this.tokens.advance();
    return relation;
  }

  private readSide(): LpSum {
    const sum = this.sums.read();
    if (sum.termCount === 0) throw this.tokens.expected('a number or a variable');
    return sum;
  }

  private readComparison(): LimitedSum {
    const [left, relation, middle] = [this.readSide(), this.readRelation(), this.readSide()];
    const isMirrored = left.columns.length === 0 && (middle.columns.length > 0 || this.tokens.relation !== undefined);
    const [body, other] = isMirrored ? [middle, left] : [left, middle];
    const limits: LimitedSum['limits'] = [[isMirrored ? MIRRORED[relation] : relation, this.limitOf(other, body)]];
    if (isMirrored && this.tokens.relation) {
      const [second, right] = [this.readRelation(), this.readSide()];
      if (right.columns.length > 0) throw new LpFault('The ends of a range must be numbers.', right);
      limits.push([second, this.limitOf(right, body)]);
    }
    const weights = body.weights.concat(other.weights.map(negate));
    return { columns: body.columns.concat(other.columns), weights, limits };
  }

  private limitOf(side: LpSum, body: LpSum): Exact {
    if (!isFinite(body.constant)) throw new LpFault('An infinite value can only be compared with variables.', body);
    const limit = asLimit(side.constant, this.draft.problems, side);
    return isFinite(limit) ? subtract(limit, body.constant) : limit;
  }

  /** `name: <= 8` gives an earlier row its other limit. */
  private readRange(label: string, start: number): void {
    const [relation, side] = [this.readRelation(), this.readSide()];
    const span = { start, end: side.end };
    const row = this.names.labelled.get(label);
    if (!row) throw new LpFault(`A range needs an earlier row named ${quote(label)}.`, span);
    if (side.columns.length > 0) throw new LpFault('The ends of a range must be numbers.', side);
    if (relation === '=' || isFinite(relation === '<=' ? row.upper : row.lower))
      throw new LpFault(`The row ${quote(label)} has this limit already.`, span);
    this.restrict(row, relation, asLimit(side.constant, this.draft.problems, side), span);
  }

  private restrict(row: PlainRow, relation: Relation, limit: Exact, span: Span): void {
    if (relation !== '<=') row.lower = max(row.lower, limit);
    if (relation !== '>=') row.upper = min(row.upper, limit);
    if (row.lower === Infinity || row.upper === -Infinity)
      throw new LpFault(`The row ${quote(row.name)} cannot reach an infinite right-hand side.`, span);
  }

  private bound(column: number, weight: Exact, written: Relation, limit: Exact, span: Span): void {
    const relation = sign(weight) < 0 ? MIRRORED[written] : written;
    const value = isFinite(limit) ? divide(limit, weight) : sign(weight) * (limit as number);
    if (relation !== '<=') this.draft.tightenBound(column, 'lower', value, span);
    if (relation !== '>=') this.draft.tightenBound(column, 'upper', value, span);
  }
}

import { isInterval, type FuzzyNumber } from '../../fuzzy/fuzzy-number';
import type { Variable } from '../../model/model';
import type { Span } from '../../syntax/diagnostic';
import type { StatementOf } from '../../syntax/tree';
import type { Draft } from './draft';
import { readPatternLines, type PatternTargets } from './pattern-lines';
import type { StatedRanges } from './read-ranges';

function withRange(variable: Variable, number: FuzzyNumber, span: Span, { quantities }: Draft): Variable {
  if (isInterval(number) && number.low === number.high) return { ...variable, cost: number.low };
  quantities.addSingle({ name: `cost ${variable.name}`, span, inForms: undefined }, number);
  return { ...variable, cost: 0, uncertainCost: quantities.forms.at(-1)!.weights };
}

/** Gives each variable that a `cost` line matches an uncertain cost. A later line wins. */
export function withCostLines(
  lines: StatementOf<'cost'>[],
  variablesKnown: boolean,
  ranges: StatedRanges,
  draft: Draft,
): Draft {
  const obstacleOf: PatternTargets['obstacleOf'] = (column) => {
    const { total, uncertainCost } = draft.variables[column];
    return total ? 'totals' : uncertainCost && 'taken';
  };
  const targets = { among: draft.scope.columns, areKnown: variablesKnown, obstacleOf };
  const chosen = readPatternLines(lines, targets, ranges, draft);
  if (chosen.size === 0) return draft;
  const failed = new Set<Span>();
  const variables = draft.variables.slice();
  chosen.forEach(({ span: line, make, factor }, column) => {
    const variable = variables[column];
    const { cost, name } = variable;
    if (factor && cost !== 0) {
      const uncertainCost = new Map([[draft.quantities.coefficientOfFactor(factor), cost]]);
      variables[column] = { ...variable, cost: 0, uncertainCost };
    }
    if (!make || failed.has(line)) return;
    const number = draft.faults.attempt(() => make(cost, () => name));
    if (number) variables[column] = withRange(variable, number, line, draft);
    else failed.add(line);
  });
  return { ...draft, variables };
}

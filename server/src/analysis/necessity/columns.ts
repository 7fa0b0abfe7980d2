import { CONSTANT } from '../../model/model';
import { combination, FLOATS, FRACTIONS, type Arithmetic } from '../../numbers/arithmetic';
import { toNumber } from '../../numbers/exact';
import { exactText, formatNumber } from '../../numbers/format';
import { fractionOf, type Context } from '../context';
import type { CostSet } from '../costs/cost-set';
import { ratioOf } from '../costs/widening';
import { edgeRay } from '../plan/cone';
import type { Column, ConeSide } from '../result';
import type { Margins } from './margins';
import { costedColumns } from './rows-of-m';
import { exactRatio } from './wear';

const MOST_SIDES = 12;
const MOST_TERMS = 8;

export interface EdgeColumn {
  edge: number;
  column: Column;
}

const fragility = ({ column: a }: EdgeColumn, { column: b }: EdgeColumn): number =>
  +a.stalls - +b.stalls || a.degree - b.degree || a.tau - b.tau || a.index - b.index;

function withFractions(column: Column, edge: number, margins: Margins): Column {
  const wear = margins.ofRay(edgeRay(edge), margins.costs.measured);
  const { reducedCost, margin, weight, exact } = wear;
  const [tau, { degree, exact: exactDegree }] = [exactRatio(wear), margins.degreeOfRay(edgeRay(edge))];
  const fractions = {
    reducedCost: fractionOf(exact?.reducedCost),
    margin: fractionOf(exact?.margin),
    weight: fractionOf(exact?.weight),
    tau: fractionOf(tau),
    degree: fractionOf(exactDegree),
  };
  return { ...column, reducedCost, margin, weight, tau: toNumber(tau ?? Infinity), degree, fractions };
}

/** One entry for each nonbasic variable that can enter, most fragile first. A free one shows its worse way. */
export function columnsOf(margins: Margins, degrees: Float64Array, { names }: Context): EdgeColumn[] {
  const { cone, costs, reducedCosts } = margins;
  const { stalls } = cone;
  const { margin, weight } = margins.ofEdges(costs.measured);
  const columns: EdgeColumn[] = [];
  cone.entering.forEach((index, edge) => {
    if (Number.isNaN(weight[edge]) || Number.isNaN(degrees[edge])) return;
    const column: Column = {
      name: names[index],
      index,
      reducedCost: reducedCosts[edge],
      margin: margin[edge],
      weight: weight[edge],
      tau: ratioOf(margin[edge], weight[edge]),
      degree: degrees[edge],
      stalls: stalls[edge] === 1,
      limiting: false,
    };
    const entry = { edge, column: margins.exact ? withFractions(column, edge, margins) : column };
    if (columns.at(-1)?.column.index !== index) columns.push(entry);
    else if (fragility(entry, columns.at(-1)!) < 0) columns[columns.length - 1] = entry;
  });
  return columns.sort(fragility);
}

/** The cost of a change of plan, as weights on the coefficients and then a constant. */
function sideOf<T>(
  numbers: Arithmetic<T>,
  change: Map<number, T>,
  text: (weight: T) => string,
  costs: CostSet,
): Omit<ConeSide, 'column'> {
  const { variables, coefficients } = costs.model;
  const weights = combination(numbers, costedColumns(numbers, change, costs), (column) => [
    ...(variables[column].uncertainCost ?? []),
    [CONSTANT, variables[column].cost],
  ]);
  const order = [...weights.keys()].sort((a, b) => +(a === CONSTANT) - +(b === CONSTANT) || a - b);
  const terms = order
    .slice(0, MOST_TERMS)
    .map((index) => ({ name: coefficients[index]?.name ?? '', weight: text(weights.get(index)!) }));
  return { terms, omitted: weights.size - terms.length };
}

/** The inequalities `M c >= 0` of the most fragile columns. */
export function coneSidesOf(columns: EdgeColumn[], { cone, costs, exact }: Margins): ConeSide[] {
  return columns.slice(0, MOST_SIDES).map(({ edge, column }) => ({
    column: column.name,
    ...(exact
      ? sideOf(FRACTIONS, cone.exact!.edges[edge], exactText, costs)
      : sideOf(FLOATS, cone.change(edgeRay(edge)), formatNumber, costs)),
  }));
}

import type { PlainProgram } from '../../formats/plain-program';
import type { Model } from '../../model/model';
import { add, midpoint, type Exact } from '../../numbers/exact';
import { dotExact } from '../../numbers/linear-system';
import type { Engine } from '../../solver/engine';
import { Workspace } from '../../solver/lp';
import type { Problems } from '../../syntax/diagnostic';
import { Contradiction, CostSet } from '../costs/cost-set';
import { withCentredRows } from '../totals';
import { reportContradiction } from './failures';

/** The model with its costs at the centre of the core. Undefined, with an error, when the core is empty. */
export function centreProgram(model: Model, engine: Engine, problems: Problems): PlainProgram | undefined {
  const workspace = new Workspace(engine);
  try {
    const { centre } = new CostSet(model, workspace);
    const middle = (form: number): Exact => midpoint(model.forms[form].number.low, model.forms[form].number.high);
    const values = model.coefficients.map(({ inForms }, index) =>
      inForms ? dotExact(inForms, middle) : centre[index],
    );
    const costOf = ({ cost, uncertainCost = new Map() }: Model['offset']): Exact =>
      add(
        cost,
        dotExact(uncertainCost, (index) => values[index]),
      );
    const columns = model.variables.map((variable) => ({ ...variable, cost: costOf(variable) }));
    return { sense: model.sense, constant: costOf(model.offset), columns, rows: withCentredRows(model, centre).rows };
  } catch (error) {
    if (!(error instanceof Contradiction)) throw error;
    return void reportContradiction(error.forms, model, problems);
  } finally {
    workspace.dispose();
  }
}

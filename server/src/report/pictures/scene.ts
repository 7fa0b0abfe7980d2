import { isSettled, JOINT_MOVE, type Analysis, type PictureData, type Regret } from '../../analysis/result';
import { withLabels } from '../../model/labels';
import type { Place } from '../blocks';
import { decimalText } from '../sections/figures';
import { largestOf, placeOfColumn, visibleColumns } from '../sections/items';
import type { Xy } from './geometry';

const MOST_BARS = 12;

/** All that the pictures need. It travels inside the page, so that the slider works with no server. */
export interface Scene extends PictureData {
  measure: Analysis['measure'];
  /** μ_NS is settled, so the critical level is known. */
  settled: boolean;
  isNbf: boolean;
  losesOnCore: boolean;
  bars: (Place & { name: string; tau: number; text: string; degree: number; limiting: boolean })[];
  /** Columns with no bar: the less fragile ones, and those whose pivot would not move the plan. */
  withoutBar: number;
  regret?: Pick<Regret, 'curve' | 'cut'> & { proven: boolean };
  plane?: { names: [string, string]; plan: Xy; rival?: Xy };
}

/** What the reader has chosen. */
export interface View {
  /** An index into the scene's levels. */
  stop: number;
  pair: [number, number];
}

/** The report opens on the whole range, which is what its verdict is about. */
export const initialView = (): View => ({ stop: 0, pair: [0, 1] });

export function sceneOf(analysis: Analysis): Scene | undefined {
  const { pictures, plans, measure, variables, regret } = analysis;
  if (!pictures || (measure === 'crisp' && !pictures.region)) return undefined;
  const [plan] = plans;
  const columns = visibleColumns(analysis, plan);
  const movers = columns.filter(({ stalls, tau }) => !stalls && tau < Infinity);
  const shown = largestOf(movers, MOST_BARS, ({ tau }) => -tau);
  const bars: Scene['bars'] = shown.map(({ name, tau, degree, limiting, index }) => ({
    name: withLabels(name, analysis.labels),
    tau,
    degree,
    limiting,
    text: decimalText(tau),
    ...placeOfColumn(analysis, index),
  }));
  if (plan.limit && plan.limit.entering.length > 1 && plan.limit.tau < Infinity) {
    const { tau } = plan.limit;
    bars.push({
      name: JOINT_MOVE,
      tau,
      degree: plan.necessity.upper,
      limiting: true,
      text: decimalText(tau),
      span: plan.span,
    });
  }
  const pair = pictures.region?.variables;
  const inPlane = (values: number[]): Xy => [values[pair![0]], values[pair![1]]];
  const rival = plan.witness && !plan.witness.unbounded ? plan.witness.values : undefined;
  return {
    ...pictures,
    measure,
    settled: isSettled(plan.necessity),
    isNbf: plan.kind === 'nbf',
    losesOnCore: plan.witness?.where === 'core',
    bars: bars.sort((a, b) => a.tau - b.tau),
    withoutBar: columns.length - shown.length,
    regret: regret && { curve: regret.curve, cut: regret.cut, proven: regret.minimax.proven },
    plane: pair && {
      names: [
        withLabels(variables[pair[0]].name, analysis.labels),
        withLabels(variables[pair[1]].name, analysis.labels),
      ],
      plan: inPlane(plan.values),
      rival: rival && inPlane(rival),
    },
  };
}

/** Whether the plan can lose on the cut that the reader has chosen. */
export const isBreached = (scene: Scene, view: View): boolean => view.stop < scene.critical || scene.losesOnCore;

import { cutOf } from '../../fuzzy/fuzzy-number';
import { dot, multiplyLines } from '../../numbers/sparse';
import { NECESSITY_GAP } from '../../numbers/tolerances';
import type { Context } from '../context';
import { ratioOf } from '../costs/widening';
import type { Margins } from '../necessity/margins';
import type { Breach } from '../necessity/robustness';
import { MoveMargins } from '../necessity/wear';
import type { PictureData, Plan, Range } from '../result';
import { coneSlices } from './cone-slices';
import { regionOf } from './region';

const STEPS = 100;
const MOST_FORMS = 6;
/** The lowest level that is drawn of a shape that never reaches 0. */
const LOWEST_DRAWN = 0.002;

/** Equation (14) for one direction, on the cut at a level. */
function tauOfRay({ cone, costs }: Margins, { ray }: Breach): (level: number) => number {
  const direction = cone.direction(ray);
  const weights = multiplyLines(costs.byForm, direction);
  const forms = costs.relevant.filter((form) => weights[form] !== 0);
  const crisp = dot(costs.crisp, direction);
  return (level) => {
    let [middle, halfWidth] = [crisp, 0];
    for (const form of forms) {
      const [low, high] = cutOf(costs.model.forms[form].number, level);
      middle += (weights[form] * (low + high)) / 2;
      halfWidth += (Math.abs(weights[form]) * (high - low)) / 2;
    }
    return ratioOf(middle, halfWidth);
  };
}

/** Theorem 4: τ^min of the interval problem on the cut at each level, over the columns whose pivot moves the plan. */
function tauCurve(margins: Margins, breach: Breach | undefined, levels: number[]): number[] {
  const { cone, costs, reducedCosts } = margins;
  const { stalls } = cone;
  const toCore = margins.ofEdges(costs.toCore).weight;
  const [down, up] = [margins.weightsByShape(), margins.weightsByShape(true)];
  const ofJointMove = breach && breach.ray.size > 1 ? tauOfRay(margins, breach) : undefined;
  return levels.map((level) => {
    const reaches = costs.shapes.map((shape) => shape.reach(level));
    let least = ofJointMove?.(level) ?? Infinity;
    for (let edge = 0; edge < cone.size; edge++) {
      let [fall, rise] = [0, 0];
      for (let shape = 0; shape < reaches.length; shape++) {
        fall += reaches[shape] * down[shape][1][edge];
        rise += reaches[shape] * up[shape][1][edge];
      }
      const halfWidth = toCore[edge] + (fall + rise) / 2;
      if (halfWidth > 0 && !stalls[edge]) least = Math.min(least, (reducedCosts[edge] + (rise - fall) / 2) / halfWidth);
    }
    return least;
  });
}

/** The forms that the costs depend on: first those that wear most on the limiting direction. */
function formsByWeight(margins: MoveMargins, breach: Breach | undefined): number[] {
  const { low, high, left, right } = margins.costs.bySpreads;
  const width = (form: number): number => high[form] - low[form] + left[form] + right[form];
  const weights = breach && margins.ofRay(breach.ray, breach.widening).forms;
  const wear = (form: number): number => Math.abs(weights?.get(form) ?? 0) * width(form);
  return margins.costs.relevant.filter((form) => width(form) > 0).sort((a, b) => wear(b) - wear(a));
}

/** The numbers behind the pictures of the cuts, which need no basis. */
export function cutPicturesOf(margins: MoveMargins, plan: Plan, breach: Breach | undefined): PictureData {
  const { costs } = margins;
  const { forms } = costs.model;
  const critical = 1 - plan.necessity.upper;
  const grid = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS).filter(
    (level) => Math.abs(level - critical) > (Number.isInteger(level) ? 0 : NECESSITY_GAP),
  );
  const levels = [...grid, critical].sort((a, b) => a - b);
  const drawn = costs.shapes.every((shape) => shape.reach(0) < Infinity)
    ? levels
    : levels.map((level) => level || Math.min(LOWEST_DRAWN, levels[1]));
  const cutsOf = (form: number): Range[] => drawn.map((level) => cutOf(forms[form].number, level));
  const weighty = formsByWeight(margins, breach);
  return {
    levels: drawn,
    critical: levels.indexOf(critical),
    forms: weighty
      .slice(0, MOST_FORMS)
      .sort((a, b) => a - b)
      .map((form) => ({
        name: forms[form].name,
        span: forms[form].span,
        cuts: cutsOf(form),
        centre: costs.toCore.low[form],
      })),
    reach: costs.shapes.length === 1 ? drawn.map((level) => costs.shapes[0].reach(level)) : undefined,
  };
}

/** The numbers behind the report's pictures of the optimum. */
export function picturesOf(margins: Margins, plan: Plan, breach: Breach | undefined, context: Context): PictureData {
  const { costs } = margins;
  const cuts = cutPicturesOf(margins, plan, breach);
  const cutsOf = (form: number): Range[] => cuts.levels.map((level) => cutOf(costs.model.forms[form].number, level));
  return {
    ...cuts,
    tauCurve: costs.isBox && costs.measure === 'spreads' ? tauCurve(margins, breach, cuts.levels) : undefined,
    cone: coneSlices(margins, plan, breach, formsByWeight(margins, breach), cutsOf, context),
    region: regionOf(context),
  };
}

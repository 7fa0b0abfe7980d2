import { markup, type Content, type Markup } from '../markup';
import { conePlot } from './cone-plot';
import { membershipPlots, tauCurvePlot } from './level-plots';
import { levelText } from './plot';
import { regionPlot } from './region-plot';
import { regretPlot } from './regret-plot';
import { isBreached, type Scene, type View } from './scene';
import { tauBars } from './tau-bars';

/** A level that went to the server and back is this close to its stop. */
const SAME_LEVEL = 1e-9;

function levelSentence(scene: Scene, view: View): string {
  const holds = scene.settled
    ? 'the plan is optimal on all of this cut'
    : 'no loss on this cut is known, but none is ruled out';
  return `h = ${levelText(scene.levels[view.stop])}: ${isBreached(scene, view) ? 'the plan loses somewhere on this cut' : holds}.`;
}

function pairChoice({ cone }: Scene, view: View): Content {
  if (!cone || cone.coefficients.length < 3) return undefined;
  const selects = ['Across', 'Up'].map((title, axis) => {
    const options = cone.coefficients.map(
      ({ name }, index) =>
        markup`<option value="${index}"${index === view.pair[axis] && markup` selected`}>${name}</option>`,
    );
    return markup`<label>${title} <select id="axis-${axis}" data-axis="${axis}">${options}</select></label>`;
  });
  return markup`<div class="pair">${selects}</div>`;
}

/** Offers regret at the chosen level, or leads to it where it is known. */
function regretButton({ regret }: Scene, level: number, set: PictureSet): Content {
  const isKnown = regret !== undefined && Math.abs(regret.cut - level) < SAME_LEVEL;
  if (isKnown && set === 'regret') return undefined;
  const action = !isKnown && markup` data-action="${JSON.stringify({ regretAt: level })}"`;
  return markup`<button id="regret-${set}" class="link editor-only" data-to="regret"${action}>${isKnown ? 'See' : 'Find'} the safer plans at this level</button>`;
}

/** The ids of a set's controls must differ from those of the other set, which moves with it. */
function levelControl(scene: Scene, view: View, set: PictureSet): Content {
  // Every cut of an interval is the same, so there is nothing to slide.
  if (scene.measure !== 'spreads') return undefined;
  const { levels, critical, settled } = scene;
  const sentence = levelSentence(scene, view);
  return markup`<label>Level <input id="level-${set}" class="level" type="range" min="0" max="${levels.length - 1}" value="${view.stop}" aria-valuetext="${sentence}"></label>
${critical > 0 && markup`<button id="critical-${set}" class="link" data-stop="${critical}">${settled ? 'Critical level' : 'Highest known break'}</button>`}
${regretButton(scene, levels[view.stop], set)}
<output for="level-${set}" class="level-text">${sentence}</output>`;
}

const SETS = {
  mathematics: [conePlot, regionPlot, tauBars, tauCurvePlot, membershipPlots],
  regret: [regretPlot],
};
export type PictureSet = keyof typeof SETS;

/** Pictures that depend on the level, under the slider that moves them. */
export function renderPictures(scene: Scene, view: View, set: PictureSet): Markup {
  const figures = SETS[set].map((draw) => draw(scene, view)).filter(Boolean);
  if (figures.length === 0) return markup``;
  const explanation =
    scene.measure === 'spreads' &&
    markup`<p class="note">The cut at level h holds all prices whose plausibility is above h: the whole range at 0, only the likeliest at 1.</p>`;
  const controls = [levelControl(scene, view, set), set === 'mathematics' && pairChoice(scene, view)];
  return markup`${explanation}<div class="controls">${controls}</div><div class="figures">${figures}</div>`;
}

import type { Analysis, Rivals, ScenarioPlan } from '../../analysis/result';
import { blocks, heading, note, offer, paragraph, subheading, type Block } from '../blocks';
import type { PlanSource } from '../offered-plans';
import { boundText, decimalText, distinctText, percentBound, UP } from './figures';
import { changesText } from './items';
import { scenarioText } from './prices-text';
import { candidateOffer, invitation, partOffer, unfinished } from './searches';

const MOST_OPEN = 3;
const MOST_RIVALS = 50;

function rivalGroup(
  analysis: Analysis,
  source: PlanSource,
  summary: string,
  rival: ScenarioPlan & { objective: number; best?: boolean },
  at: number,
): Block {
  const moves = changesText(analysis, analysis.plans[0].values, rival.values);
  const prices = scenarioText(analysis, rival);
  const claim = rival.best === false ? 'It gains most' : 'It is the best plan';
  const text = `It moves ${moves}. ${prices ? `${claim} with ${prices}. ` : ''}At the likeliest prices its objective is ${distinctText(rival.objective, analysis.plans[0].objective)}.`;
  return {
    kind: 'group',
    id: source,
    summary,
    open: at < MOST_OPEN,
    blocks: [paragraph(text), offer(candidateOffer(source))],
  };
}

function gainerBlocks(analysis: Analysis, { gainers = [] }: Rivals): Block[] {
  if (gainers.length === 0) return [];
  return blocks(
    subheading('Those that gain most'),
    note('Among the plans found, each at the prices that favour it most.'),
    gainers.slice(0, MOST_RIVALS).map((gainer, at) => {
      const share = gainer.share === undefined ? '' : ` (${percentBound(gainer.share, UP)})`;
      const summary = `Gains up to ${boundText(gainer.gain, UP)}${share}, and wins below plausibility ${decimalText(gainer.level)}`;
      return rivalGroup(analysis, `gainer:${at}`, summary, gainer, at);
    }),
  );
}

function completeness({ list, complete, ranked }: Rivals): string {
  if (complete) return list.length === 0 ? 'No other plan can be the best.' : 'The list is complete.';
  return ranked
    ? 'The list is not complete: more plans can be the best, but none is more possible than these.'
    : 'The list may not be complete, and a plan that is missing may be more possible than these.';
}

export function rivalSection(analysis: Analysis): Block[] {
  const { rivals } = analysis;
  const title = heading('Plans that could win', 'rivals');
  if (!rivals) {
    return invitation(title, 'Rivals are the plans that are the best at other prices.', offer(partOffer('rivals')));
  }
  const { list, unbounded, progress } = rivals;
  const meaning =
    'The possibility μ_ΠS, from 0 to 1, is the plausibility of the likeliest prices at which a plan is the best. Mixtures of the plans are not listed.';
  return blocks(
    title,
    unfinished(progress, 'Further plans may be missing.', partOffer('rivals').action),
    gainerBlocks(analysis, rivals),
    subheading('The most possible'),
    paragraph(completeness(rivals)),
    list.length > 0 && note(meaning),
    list
      .slice(0, MOST_RIVALS)
      .map((rival, at) =>
        rivalGroup(analysis, `rival:${at}`, `Rival ${at + 1}: μ_ΠS = ${decimalText(rival.possibility)}`, rival, at),
      ),
    list.length > MOST_RIVALS && note(`… and ${list.length - MOST_RIVALS} more; the JSON output has them all.`),
    unbounded > 0 &&
      paragraph(`Prices with a plausibility of up to ${decimalText(unbounded)} make the model unbounded.`),
  );
}

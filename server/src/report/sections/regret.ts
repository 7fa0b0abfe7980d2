import { isSettled, type Analysis, type Leader, type PlanRegret, type Regret } from '../../analysis/result';
import { blocks, heading, note, offer, paragraph, sentences, subheading, type Block } from '../blocks';
import type { PlanSource } from '../offered-plans';
import {
  amountBound,
  amountFigureText,
  amountText,
  DOWN,
  lossAmountText,
  percentText,
  scopeText,
  shareText,
  statement,
} from './figures';
import { changedVariables } from './items';
import { acceptedText, lossText } from './loss';
import { scenarioText } from './prices-text';
import { candidateOffer, regretOffer, unfinished } from './searches';
import { amountCell, changeTable, dataTable, EMPTY_CELL, figureCell } from './tables';

const MOST_CAUSES = 6;

/** A search that has not proven its winner does not name one. */
const leaderName = ({ minimax }: Regret): string => (minimax.proven ? minimax.name : 'best found');

const isOptimum = (analysis: Analysis, { values }: Leader): boolean =>
  changedVariables(analysis, analysis.plans[0].values, values).length === 0;

const comparedPlans = (analysis: Analysis, { plans, minimax }: Regret): PlanRegret[] =>
  !minimax.proven && isOptimum(analysis, minimax) ? plans : [...plans, minimax];

function regretTable(analysis: Analysis, regret: Regret): Block | undefined {
  const { plans } = analysis;
  const { minimax } = regret;
  const planOf = ({ name }: PlanRegret): (typeof plans)[number] | undefined => plans.find((plan) => plan.name === name);
  const isInfeasible = (one: PlanRegret): boolean => one !== minimax && planOf(one)?.kind === 'infeasible';
  const items = comparedPlans(analysis, regret);
  return dataTable<PlanRegret>({
    id: 'regret',
    title: 'The worst loss of each plan',
    items,
    columns: [
      { title: 'Plan', cell: (one) => (one === minimax ? leaderName(regret) : one.name) },
      {
        title: 'Objective',
        cell: (one) =>
          isInfeasible(one) ? EMPTY_CELL : amountCell((one === minimax ? minimax : planOf(one)!).objective),
      },
      {
        title: 'Worst loss',
        cell: (one) => (isInfeasible(one) ? { text: 'infeasible' } : figureCell(one.regret, lossAmountText)),
      },
      items.some(({ share }) => share) && {
        title: 'Share',
        cell: (one) => figureCell(isInfeasible(one) ? undefined : one.share, shareText),
      },
      items.some(({ rate }) => rate) && {
        title: 'Rate',
        cell: ({ rate }) => figureCell(rate, (figure) => shareText(figure, DOWN)),
      },
    ],
    place: (one) => (one === minimax ? undefined : planOf(one)),
    strong: (one) => one === minimax && minimax.proven,
  });
}

function causeList(analysis: Analysis, regret: Regret): Block | false {
  const items = comparedPlans(analysis, regret)
    .slice(0, MOST_CAUSES)
    .flatMap((one) => {
      const name = one === regret.minimax ? leaderName(regret) : one.name;
      const known = isSettled(one.regret) ? '' : ', as far as is known,';
      const prices = one.worst && one.regret.lower > 0 && scenarioText(analysis, one.worst);
      return prices ? { text: `${name} loses most${known} with ${prices}.` } : [];
    });
  return items.length > 0 && { kind: 'list', items };
}

interface LeaderClaim {
  source: PlanSource;
  leader: Leader;
  /** What the winner does, as in "no plan …". */
  beats: string;
  /** The leader's own figure, as a sentence. */
  figure: string;
}

/** A plan that a search found: what it gives up, how it differs, and whether it is proven to be the winner. */
function leaderBlocks(analysis: Analysis, { source, leader, beats, figure }: LeaderClaim): Block[] {
  const [optimum] = analysis.plans;
  if (isOptimum(analysis, leader)) {
    const claim = leader.proven
      ? `No plan ${beats} than this one.`
      : `No plan that ${beats} than this one is known yet.`;
    return [paragraph(sentences(claim, figure))];
  }
  const price = Math.abs(leader.objective - optimum.objective);
  const share = optimum.objective === 0 ? '' : ` (${percentText(price / Math.abs(optimum.objective))})`;
  return blocks(
    paragraph(
      sentences(
        leader.proven
          ? `No plan ${beats} than the one below.`
          : `Below is the best found so far; one that ${beats} may exist.`,
        figure,
        `At the likeliest prices it gives up ${amountText(price, 4)}${share}.`,
      ),
    ),
    changeTable(
      analysis,
      `${source}-plan`,
      leader.proven ? source[0].toUpperCase() + source.slice(1) : 'Best found',
      leader.values,
    ),
    candidateOffer(source),
  );
}

function rateBlocks(analysis: Analysis, { maximin, progress }: Regret): Block[] {
  const title = subheading('The highest achievement rate', 'rates');
  const meaning = note("A plan's rate is the share of the best objective that it is sure to achieve.");
  const refusal = analysis.diagnostics.find(({ code }) => code === 'rate-undefined');
  if (refusal) return [title, meaning, paragraph(refusal.message)];
  const rates = {
    text: 'Find the rates',
    action: { rates: true },
    leadsTo: 'rates',
    hint: 'Run: flp regret FILE --relative',
  } as const;
  if (!maximin) return progress === 'running' ? [] : [title, meaning, offer(rates)];
  const figure = `Its rate is ${shareText(maximin.rate, DOWN)}.`;
  return [
    title,
    meaning,
    ...leaderBlocks(analysis, { source: 'maximin', leader: maximin, beats: 'has a higher rate', figure }),
  ];
}

function optimalValueText({ optimalValues: { least, most } }: Regret): string | undefined {
  if ([least, most].every(({ lower, upper }) => lower === -Infinity && upper === Infinity)) return undefined;
  return isSettled(least) && isSettled(most)
    ? `At those prices the best objective runs from ${amountText(least.lower)} to ${amountText(most.lower)}.`
    : `At those prices the lowest that the best objective can be is ${amountFigureText(least)}, and the highest ${amountFigureText(most)}.`;
}

export function regretSection(analysis: Analysis): Block[] {
  const { regret, diagnostics } = analysis;
  const title = heading('Plans that risk less', 'regret');
  if (!regret) {
    const refusal = diagnostics.find(({ code }) => code === 'unbounded-cut' || code === 'unbounded-regret');
    const purpose = 'A plan that gives up a little at the likeliest prices may lose far less at the worst ones.';
    return [title, paragraph(refusal?.message ?? purpose), offer(regretOffer(analysis))];
  }
  const { minimax, softest, maximin, cut, progress } = regret;
  const scope = cut === 0 ? 'anywhere in their ranges' : scopeText(cut);
  const goOn = maximin ? ({ rates: true } as const) : { regretAt: cut };
  return blocks(
    title,
    paragraph(
      sentences(
        `A plan's worst loss, or regret, is the most that it can lose against the plan that turns out best, at prices ${scope}.`,
        optimalValueText(regret),
      ),
    ),
    unfinished(progress, 'Its bounds are proven.', goOn),
    regretTable(analysis, regret),
    causeList(analysis, regret),
    subheading(minimax.proven ? 'The plan that loses least (minimax regret)' : 'The safest plan found so far'),
    leaderBlocks(analysis, {
      source: 'minimax',
      leader: minimax,
      beats: 'loses less',
      figure:
        !minimax.proven && isOptimum(analysis, minimax)
          ? `None has a worst loss below ${amountBound(minimax.regret.lower, DOWN)}.`
          : `Its worst loss is ${lossText(minimax.regret, minimax.share)}.`,
    }),
    { kind: 'pictures', set: 'regret' },
    softest &&
      analysis.accepted && [
        subheading(softest.proven ? 'The softest plan' : 'The softest plan found so far', 'softest'),
        note(
          `Soft necessity, from 0 to 1, is how sure a plan is to stay within the accepted loss of ${acceptedText(analysis)}.`,
        ),
        leaderBlocks(analysis, {
          source: 'softest',
          leader: softest,
          beats: 'is surer',
          figure: `It has ${statement('soft necessity', softest.softNecessity)}.`,
        }),
      ],
    rateBlocks(analysis, regret),
  );
}

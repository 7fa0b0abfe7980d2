import { isSettled, type Analysis, type FoundPlan, type Regret } from '../../analysis/result';
import { amountText, listText } from '../../numbers/format';
import { blocks, heading, note, offer, onPage, paragraph, sentences, type Block, type Remark } from '../blocks';
import { comparedPlans, leaderOf, titleOf, type ComparedPlan } from '../compared-plans';
import { amountFigureText, boundText, DOWN, scopeText } from './figures';
import { acceptedText } from './loss';
import { planTable } from './plan-table';
import { scenarioText } from './prices-text';
import { candidateOffer, regretOffer, unfinished } from './searches';
import { breakSentence } from './verdict';

// The table of plans, and what its figures do not say of each.

/** A table with more columns cannot be read. */
export const MOST_COMPARED = 8;

/** What the winner of a search does, as in "no plan …". */
const BEATS = { minimax: 'loses less', softest: 'is surer to be good enough', maximin: 'has a higher rate' };

function claimOf(analysis: Analysis, plan: ComparedPlan, name: FoundPlan): string {
  const leader = leaderOf(analysis, name)!;
  const [title, isOwnTitle] = [titleOf(name, leader).toLowerCase(), !plan.own && plan.foundAs[0] === name];
  if (name === 'witness')
    return `It draws level at the first break${leader.proven ? '' : ' that is known'}, and wins beyond it.`;
  if (leader.proven)
    return `No plan ${BEATS[name]}${isOwnTitle ? '' : `, so it is ${plan.foundAs[0] === name ? '' : 'also '}the ${title} plan`}.`;
  const least = name === 'minimax' ? analysis.regret!.minimax.regret.lower : 0;
  const floor = least > 0 && plan.own ? `, though none loses less than ${boundText(least, DOWN)}` : '';
  return `No plan that ${BEATS[name]} is known yet, but one may exist${floor}.`;
}

function worstSentence(analysis: Analysis, { worst, loss }: ComparedPlan): string {
  const prices = worst && loss && loss.lower > 0 && scenarioText(analysis, worst);
  return prices ? `It loses most${isSettled(loss) ? '' : ', as far as is known,'} with ${prices}.` : '';
}

function remarkOn(analysis: Analysis, plan: ComparedPlan): Remark | [] {
  const { own, foundAs, title } = plan;
  const isCandidate = own !== undefined && own !== analysis.plans[0];
  const text = sentences(
    own?.kind === 'infeasible' && own.reason,
    ...foundAs.map((name) => claimOf(analysis, plan, name)),
    worstSentence(analysis, plan),
    isCandidate && own.witness?.where !== 'centre' && breakSentence(analysis, own),
  );
  return text ? { label: title, text, span: own?.span, offer: own ? undefined : candidateOffer(foundAs[0]) } : [];
}

function optimalValueText({ optimalValues: { least, most } }: Regret): string | undefined {
  if ([least, most].every(({ lower, upper }) => lower === -Infinity && upper === Infinity)) return undefined;
  return isSettled(least) && isSettled(most)
    ? `At those prices the best objective runs from ${amountText(least.lower)} to ${amountText(most.lower)}.`
    : `At those prices the lowest that the best objective can be is ${amountFigureText(least)}, and the highest ${amountFigureText(most)}.`;
}

function scopeSentences({ regret, loss }: Analysis): string {
  const cut = (regret ?? loss)?.cut ?? 0;
  return sentences(
    `The worst loss is the most that a plan can lose against the one that turns out best, at prices ${cut === 0 ? 'anywhere in their ranges' : scopeText(cut)}.`,
    regret && optimalValueText(regret),
  );
}

function termsNote(analysis: Analysis, plans: ComparedPlan[]): string {
  const isFoundOnly = plans.some(({ own }) => !own) && analysis.plans.length > 1;
  return sentences(
    'What is sure or possible runs from 0 to 1.',
    analysis.accepted && `Good enough is within the accepted loss of ${acceptedText(analysis)}.`,
    plans.some(({ rate }) => rate) && 'The rate is the share of the best objective that a plan is sure to achieve.',
    isFoundOnly && 'A plan gets its missing figures once it is a candidate.',
  );
}

/** One button finds the minimax, softest and maximin plans. */
function searchBlocks(analysis: Analysis): Block[] {
  const { regret, diagnostics, measure } = analysis;
  const refusal = (...codes: string[]): string | undefined =>
    diagnostics.find(({ code }) => codes.includes(code))?.message;
  if (!regret) {
    const purpose = 'A plan that gives up a little at the likeliest prices may lose far less at the worst ones.';
    return blocks(
      measure !== 'crisp' && [
        paragraph(refusal('unbounded-cut', 'unbounded-regret') ?? purpose),
        offer(regretOffer(analysis)),
      ],
    );
  }
  const { progress, maximin, optimalValues, cut } = regret;
  const noRate = refusal('rate-undefined');
  const lacksRates = !maximin && progress === 'done' && optimalValues.least.lower > 0;
  const rates = {
    text: 'Add the maximin plan',
    action: { regretAt: cut },
    hint: 'For the plan that is sure of the highest share of the best objective, run: flp regret FILE --relative',
  };
  return blocks(
    unfinished(progress, 'Its bounds are proven.', { regretAt: cut }),
    noRate !== undefined && paragraph(noRate),
    lacksRates && offer(rates),
  );
}

export function comparisonSection(analysis: Analysis): Block[] {
  const all = comparedPlans(analysis);
  const plans = all.filter(({ foundAs }, at) => at < MOST_COMPARED || foundAs.length > 0);
  const remarks = plans.flatMap((plan) => remarkOn(analysis, plan));
  const isRated = analysis.regret !== undefined || analysis.plans.length > 1;
  const left = all.filter((plan) => !plans.includes(plan)).map(({ title }) => title);
  if (plans.length < 2 && analysis.measure === 'crisp' && !analysis.regret) return [];
  return blocks(
    onPage(heading('The plans side by side', 'regret')),
    !analysis.regret && searchBlocks(analysis),
    (plans.length > 1 || isRated) && planTable(analysis, plans),
    left.length > 0 && note(`The table of all candidates, below, has ${listText(left)} too.`),
    isRated &&
      analysis.measure !== 'crisp' &&
      note(sentences(scopeSentences(analysis), plans.length > 1 && termsNote(analysis, plans))),
    { kind: 'plan-plot' },
    remarks.length > 0 && { kind: 'answers', items: remarks },
    analysis.regret && searchBlocks(analysis),
    analysis.regret && { kind: 'pictures', set: 'regret' },
  );
}

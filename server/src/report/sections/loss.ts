import { isSettled, type Analysis, type Figure, type Plan } from '../../analysis/result';
import { amountText, listText } from '../../numbers/format';
import {
  aside,
  boundText,
  cutText,
  DOWN,
  lossAmountText,
  percentBound,
  scopeText,
  shareText,
  statement,
  UP,
} from './figures';
import { formMoveText } from './prices-text';

// What a plan can lose, in a few words for a lens and in sentences for a verdict.

const withShare = (amount: string, share: string | undefined): string => (share ? `${amount} (${share})` : amount);

const endText = (loss: Figure, share: Figure | undefined, end: 'lower' | 'upper'): string => {
  const direction = end === 'lower' ? DOWN : UP;
  return withShare(boundText(loss[end], direction), share && percentBound(share[end], direction));
};

/** `16,000 (24.3%)`, `1,200 to 48,890 (0.081% to 3.3%)`, `at most …` or `at least …`. */
export function lossText(loss: Figure, share?: Figure): string {
  if (loss.lower === Infinity) return 'without limit';
  if (loss.upper === Infinity) return loss.lower > 0 ? `at least ${endText(loss, share, 'lower')}` : 'not yet bounded';
  if (loss.lower === 0 && loss.upper > 0) return `at most ${endText(loss, share, 'upper')}`;
  return withShare(lossAmountText(loss), share && shareText(share));
}

/** `worst loss 16,000 (24.3%)`, for a lens or a status bar. Undefined until the loss is known. */
export function lossPhrase({ loss: study }: Analysis, { loss, lossShare }: Plan): string | undefined {
  if (!loss) return undefined;
  const scope = study?.cut ? ` above plausibility ${cutText(study.cut)}` : '';
  if (study?.runaway) return `loss without limit; ${lossText(loss, lossShare)}${scope}`;
  return `${loss.upper === 0 ? 'no loss' : `worst loss ${lossText(loss, lossShare)}`}${scope}`;
}

/** `soft necessity = 0.62`, where the model accepts a loss. */
export const softPhrase = ({ softNecessity }: Plan): string | undefined =>
  softNecessity && statement('soft necessity', softNecessity);

const LOOSE_BOUND = 100;

/** An upper bound that is far above the worst loss found, and above the objective itself, would mislead as a headline. */
export const hasLooseTop = ({ lower, upper }: Figure, share: Figure | undefined): boolean =>
  share !== undefined && share.upper > 1 && lower > 0 && upper > LOOSE_BOUND * lower;

function claimOf(loss: Figure, share: Figure | undefined): string {
  const [least, most] = [endText(loss, share, 'lower'), endText(loss, share, 'upper')];
  if (loss.upper === 0) return 'loses nothing';
  if (loss.lower === Infinity) return 'can lose without limit';
  if (isSettled(loss)) return `can lose up to ${most}`;
  if (loss.upper === Infinity)
    return loss.lower > 0 ? `can lose ${least} or more` : 'has no proven limit on its loss yet';
  if (hasLooseTop(loss, share))
    return `can lose ${least} or more, and no bound below ${boundText(loss.upper, UP)} is proven yet`;
  return `loses at most ${most}${loss.lower > 0 ? `, and at some prices does lose ${least}` : ''}`;
}

/** The first sentence about a plan that is not safe. Empty until the loss is known. */
export function lossSentence({ loss: study }: Analysis, { loss, lossShare }: Plan): string {
  if (!loss) return '';
  const claim = claimOf(loss, lossShare);
  if (!study?.cut) return `This plan ${claim}.`;
  const scope = `prices ${scopeText(study.cut)}`;
  return study.runaway
    ? `This plan can lose without limit, as some prices make the model unbounded. At ${scope} it ${claim}.`
    : `This plan ${claim}, at ${scope}.`;
}

export function acceptedText({ accepted }: Analysis): string {
  const { content, limit } = accepted!;
  return content === limit ? amountText(limit) : `${amountText(content)} to ${amountText(limit)}`;
}

export function softSentence(analysis: Analysis, plan: Plan): string {
  const { softNecessity: soft } = plan;
  if (!soft || !analysis.accepted || plan.kind === 'infeasible') return '';
  const [accepted, figure] = [`the accepted loss of ${acceptedText(analysis)}`, aside('soft necessity', soft)];
  if (soft.lower === 1) return `It is good enough: it always stays within ${accepted} (${figure}).`;
  if (soft.upper === 0)
    return `It is not good enough: even the most plausible prices take it beyond ${accepted} (${figure}).`;
  if (soft.upper === 1) return `Whether it always stays within ${accepted} is not settled (${figure}).`;
  if (soft.lower === 0) return `Some prices take it beyond ${accepted} (${figure}).`;
  if (analysis.measure !== 'spreads') return `It is partly good enough, against ${accepted} (${figure}).`;
  const { content, limit } = analysis.accepted;
  const scope = `at all prices ${scopeText(1 - soft.lower)}`;
  if (content === limit) return `It stays within ${accepted} ${scope} (${figure}).`;
  return `It loses at most ${boundText(limit - soft.lower * (limit - content), UP)} ${scope}, against ${accepted} (${figure}).`;
}

/** Which variables run away, at which prices, and from which level on that cannot happen. */
export function runawaySentence({ loss, variables, forms }: Analysis): string {
  if (!loss?.runaway) return '';
  const { level, proven, variables: moving, forms: causes } = loss.runaway;
  const names = moving.filter(({ index }) => !variables[index].helper).map(({ index }) => variables[index].name);
  const prices = causes.flatMap(({ form, value }) => (forms[form] ? formMoveText(forms[form], value) : []));
  const cause = prices.length > 0 ? `With ${listText(prices, 3)}` : 'At some prices';
  const safe = proven
    ? `That cannot happen at prices ${scopeText(level)}.`
    : `That happens up to a plausibility of ${boundText(level, DOWN, 3)}, and perhaps above it.`;
  return `${cause}, ${listText(names, 4)} can run away: nothing in the model stops ${names.length === 1 ? 'it' : 'them'}, and each step pays. ${safe}`;
}

import { isSettled, type Analysis, type Figure, type FormFacts, type LossStudy } from '../../analysis/result';
import { lossAmountText } from './figures';
import { formMoveText } from './prices-text';

// Which price is worth knowing: what is left of the worst loss with that price certain, at its likeliest value.

/** A price or a limit that takes less than this share from the loss is one of many. */
const LEADING_SHARE = 0.15;

export type Driver = LossStudy['drivers'][number] & { facts: FormFacts };

/** The one that is worth most comes first. */
export const shownDrivers = ({ loss, forms }: Analysis): Driver[] =>
  (loss?.drivers ?? []).flatMap((driver) => (forms[driver.form] ? { ...driver, facts: forms[driver.form] } : []));

/** Whether knowing the first is proven to help much, or proven not to for any of them. */
export function leaderAmong<One extends { lossIfKnown: Figure }>(drivers: One[], loss: Figure): One | 'none' | 'open' {
  if (drivers[0].lossIfKnown.upper <= (1 - LEADING_SHARE) * loss.lower) return drivers[0];
  return drivers.every(({ lossIfKnown }) => lossIfKnown.lower > (1 - LEADING_SHARE) * loss.upper) ? 'none' : 'open';
}

export function leadingDriver(analysis: Analysis): Driver | 'none' | 'open' {
  const [drivers, { loss }] = [shownDrivers(analysis), analysis.plans[0]];
  return loss && drivers.length > 0 ? leaderAmong(drivers, loss) : 'open';
}

/** Undefined where no price adds to a loss. */
export function driverText(analysis: Analysis): string | undefined {
  const [drivers, { loss }] = [shownDrivers(analysis), analysis.plans[0]];
  if (!loss || drivers.length === 0) return undefined;
  const [{ facts, value, lossIfKnown }, leader] = [drivers[0], leadingDriver(analysis)];
  const [whole, left] = [lossAmountText(loss), lossAmountText(lossIfKnown)];
  if (leader === 'open') {
    const most = drivers.reduce((a, b) => (b.share > a.share ? b : a));
    const part = `${formMoveText(most.facts, most.value)} adds most to the worst loss${isSettled(loss) ? '' : ' found'}`;
    return `${part}, but whether knowing it would help is not settled.`;
  }
  if (leader !== 'none')
    return `${formMoveText(facts, value)}. If it were certain, the worst loss would be ${left} in place of ${whole}.`;
  const areAll = drivers.reduce((sum, { share }) => sum + share, 0) > 0.999999;
  const which = areAll ? 'No single one.' : `None of the ${drivers.length} that add most to the loss, by itself.`;
  return `${which} Even with ${facts.name} certain, the worst loss would be ${left}${left === whole ? '' : ` in place of ${whole}`}.`;
}

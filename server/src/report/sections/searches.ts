import type { Analysis, Part, Progress } from '../../analysis/result';
import { blocks, note, offer, onPage, paragraph, warning, type Block, type Offer } from '../blocks';
import type { PlanSource } from '../offered-plans';
import { cutText } from './figures';

// The costly parts: how each is offered, and what is said of one that has not ended.

const PART_BUTTONS: Record<Part, string> = {
  rivals: 'Find the plans that could win',
  regret: 'Find the safer plans',
  sensitivity: "Find each price's room",
  ranges: 'Find the firm decisions',
  limits: 'Settle the figures on limits',
};

export const partOffer = (part: Part): Offer => ({
  text: PART_BUTTONS[part],
  action: { compute: part },
  leadsTo: part,
  hint: `Run: flp analyze FILE --with ${part}`,
});

/** Where regret over the whole range has no end, it is offered for the cut on which the loss has one. */
export function regretOffer({ loss }: Analysis): Offer {
  if (!loss?.cut) return partOffer('regret');
  return {
    ...partOffer('regret'),
    action: { regretAt: loss.cut },
    hint: `Run: flp regret FILE --cut ${cutText(loss.cut)}`,
  };
}

export const sweepId = (name: string): string => `sweep:${name}`;

/** A hint is there to be pasted into a shell, where a name must stay a name. */
const shellWord = (name: string): string => (/^\w+$/.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`);

export const sweepOffer = (name: string, noun: 'price' | 'limit' = 'price'): Offer => ({
  text: `Sweep this ${noun}`,
  action: { sweep: name },
  leadsTo: sweepId(name),
  hint: `Run: flp sweep FILE ${shellWord(name)}`,
});

export const candidateOffer = (source: PlanSource): Offer => ({
  text: 'Add as a candidate',
  action: { addCandidate: source },
});

const ENDINGS: Record<Exclude<Progress, 'done'>, string> = {
  running: 'This search is still running.',
  quick: 'This was only a quick search.',
  'time-limit': 'The time limit ended this search.',
  cancelled: 'This search was cancelled.',
  stuck: 'This search ended early, as the solver gave no answer that could be confirmed.',
};

/** Says that a search has not ended, and what that means for its figures; offers to go on where that can help. */
export function unfinished(progress: Progress | undefined, meaning: string, goOn: Offer['action']): Block[] {
  if (!progress || progress === 'done') return [];
  const text = `${ENDINGS[progress]} ${meaning}`;
  const command = 'compute' in goOn && goOn.compute === 'limits' ? 'flp analyze FILE --with limits' : 'flp regret FILE';
  const hint = progress === 'quick' ? `To tighten them, run: ${command}` : 'A higher --time-limit lets it go further.';
  const canGoOn = progress !== 'running' && progress !== 'stuck';
  return blocks(
    progress === 'running' || progress === 'quick' ? note(text) : warning(text),
    canGoOn && offer({ text: 'Go on', action: goOn, hint }),
  );
}

/** A part that has not been asked for. A text gives it no heading. */
export const invitation = (title: Block, purpose: string, way: Block): Block[] => [
  onPage(title),
  paragraph(purpose),
  way,
];

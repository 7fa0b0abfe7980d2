import { isSettled, type Analysis, type Figure, type LimitEdge, type LimitStudy } from '../../analysis/result';
import {
  blocks,
  heading,
  note,
  onPage,
  paragraph,
  sentences,
  type Block,
  type PageBlock,
  type Remark,
} from '../blocks';
import { distinctText, figureText, lossAmountText, scopeText } from './figures';
import { placeOfColumn } from './items';
import {
  feasibilitySentence,
  limitDriverText,
  limitsText,
  objectiveSentence,
  sideName,
  stabilitySentence,
  unchangedSentence,
} from './limits-text';
import { priceName } from './prices-text';
import { holdingStep, safetySection, safetyText } from './safety';
import { sweepId, sweepOffer, unfinished } from './searches';
import { dataTable, figureCell, lazyCell, numberCell, percentCell } from './tables';

// "What if the limits move?", and what the first screen says of it.

type Tiles = Extract<PageBlock, { kind: 'tiles' }>['items'];

const degreeText = ({ lower, upper }: Figure): string => figureText({ lower, upper });

/** Beside the tiles for prices they would push the sentence off the first screen. */
export function limitTiles({ limits, measure }: Analysis): Tiles {
  if (!limits || measure !== 'crisp') return [];
  return [
    {
      label: 'Stability',
      value: degreeText(limits.stability),
      detail: 'how sure, from 0 to 1, that the plan only has to scale',
    },
    {
      label: 'Feasibility',
      value: degreeText(limits.feasibility),
      detail: 'how sure, from 0 to 1, that some plan exists',
    },
  ];
}

export function limitAnswers(analysis: Analysis): Remark[] {
  const { limits, safety } = analysis;
  const driver = limits && limitDriverText(analysis, limits);
  return [
    limits && {
      label: 'If the limits move',
      text: limitsText(analysis, limits),
      more: { text: 'All limits', to: 'what-if' },
    },
    driver && { label: 'The limit that matters', text: driver },
    safety && {
      label: 'The safety margin',
      text: safetyText(analysis, safety),
      more: { text: 'Other levels', to: 'safety' },
    },
  ].flatMap((answer) => answer || []);
}

/** The names of the limits that matter, the weightiest first: for running short, for the objective, for the pattern. */
export function weightyLimits({ limits, forms }: Analysis): string[] {
  const all = [limits?.shortfall?.causes, limits?.drivers, limits?.witness?.causes].flatMap(
    (some): { form: number }[] => some ?? [],
  );
  return [...new Set(all.map(({ form }) => forms[form].name))];
}

function sweepStep(analysis: Analysis): Remark | undefined {
  const canSweep = (name: string): boolean => analysis.coefficients.some((one) => one.name === name && !one.idle);
  const name = analysis.status === 'optimal' ? weightyLimits(analysis).find(canSweep) : undefined;
  if (name === undefined) return undefined;
  const text = `See what each value of ${name} costs.`;
  return analysis.sweeps?.some((sweep) => sweep.name === name)
    ? { text, more: { text: 'Its sweep', to: sweepId(name) } }
    : { text, offer: sweepOffer(name, 'limit') };
}

export const limitSteps = (analysis: Analysis): Remark[] =>
  [holdingStep(analysis), sweepStep(analysis)].flatMap((step) => step ?? []);

function edgeTable({ forms }: Analysis, id: string, title: string, { causes }: LimitEdge): Block | undefined {
  return dataTable({
    id,
    title,
    items: causes,
    columns: [
      { title: 'Limit', cell: ({ form }) => priceName(forms[form]) },
      { title: 'Likeliest', cell: ({ form }) => numberCell(forms[form].centre) },
      {
        title: 'At that point',
        cell: ({ form, value }) => lazyCell(value, () => distinctText(value, forms[form].centre)),
      },
      { title: 'Going', cell: ({ rises }) => (rises ? 'up' : 'down') },
    ],
    place: ({ form }) => forms[form],
  });
}

const holdsText = (claim: string, { lower }: Figure): string =>
  lower > 0 && lower < 1 ? `${claim} at all limits ${scopeText(1 - lower)}.` : '';

/** A text has just said it on its first page, while a tab must be read alone. */
const recalled = (said: string, more: string): Block[] =>
  blocks(onPage(paragraph(said)), more !== '' && paragraph(more));

function shortfallSection(analysis: Analysis, study: LimitStudy): Block[] {
  const { shortfall, feasibility } = study;
  if (!shortfall) return blocks(study.stability.lower < 1 && recalled(feasibilitySentence(analysis, study), ''));
  return blocks(
    heading('Where plans end', 'shortfall'),
    recalled(feasibilitySentence(analysis, study), holdsText('Some plan exists', feasibility)),
    shortfall.causes.length > 1 && edgeTable(analysis, 'shortfall', 'Limits at which plans end', shortfall),
    dataTable({
      id: 'clash',
      title: 'What cannot hold together',
      items: shortfall.clash,
      columns: [
        { title: 'Row or variable', cell: (side) => sideName(analysis, side) },
        { title: 'What it asks', cell: ({ end }) => (end === 'both' ? 'an exact value' : `its ${end} limit`) },
      ],
      place: ({ index }) => placeOfColumn(analysis, index),
    }),
  );
}

function driverSection({ forms }: Analysis, study: LimitStudy): Block[] {
  const { drivers, loss } = study;
  const range = objectiveSentence(study);
  if (range === '' || !loss) return [];
  const hasChoice = drivers.length > 0 && study.forms.length > 1;
  const whole = isSettled(loss) ? 'the worst case' : 'the worst case found so far';
  return blocks(
    heading('What they may cost', 'limit-drivers'),
    paragraph(
      sentences(
        range,
        loss.lower > 0 && `At worst it is ${lossAmountText(loss)} worse than planned.`,
        hasChoice &&
          `These limits add most to ${whole}. Sharpen first the one that leaves least if it is certain, at its likeliest value.`,
      ),
    ),
    hasChoice &&
      dataTable({
        id: 'limit-drivers',
        title: 'Limits behind the worst objective',
        items: drivers,
        columns: [
          { title: 'Limit', cell: ({ form }) => priceName(forms[form]) },
          { title: 'Likeliest', cell: ({ form }) => numberCell(forms[form].centre) },
          {
            title: 'At the worst',
            cell: ({ form, value }) => lazyCell(value, () => distinctText(value, forms[form].centre)),
          },
          { title: 'Left if certain', cell: ({ lossIfKnown }) => figureCell(lossIfKnown, lossAmountText) },
          { title: 'Share', cell: ({ share }) => percentCell(share) },
        ],
        place: ({ form }) => forms[form],
      }),
  );
}

function followingSections(analysis: Analysis, study: LimitStudy): Block[] {
  const { witness, stability, progress } = study;
  const [plan] = analysis.plans;
  const steps = limitSteps(analysis);
  return blocks(
    note(
      sentences(
        'Here the plan follows the limits, and prices stay at their likeliest. Every figure about prices has the limits at their likeliest.',
        plan.kind === 'integer' && "The whole numbers stay at the plan's values: deciding those anew may do better.",
      ),
    ),
    unfinished(progress, 'Its bounds are proven.', { compute: 'limits' }),
    onPage(heading('How far the plan only scales', 'stability')),
    recalled(stabilitySentence(analysis, study), holdsText('Each limit keeps its worth', stability)),
    witness &&
      witness.causes.length > 1 &&
      edgeTable(analysis, 'limit-witness', 'Limits at which the pattern changes', witness),
    shortfallSection(analysis, study),
    driverSection(analysis, study),
    heading('If the plan cannot follow', 'unchanged'),
    paragraph(unchangedSentence(plan)),
    steps.length > 0 && onPage({ kind: 'list', items: steps }),
  );
}

export function limitChapter(analysis: Analysis): Block[] {
  const { limits, safety } = analysis;
  if (!limits && !safety) return [];
  return blocks(
    { kind: 'chapter', id: 'what-if', text: 'What if the limits move?', tab: 'Which limits?' },
    limits && followingSections(analysis, limits),
    safetySection(analysis),
  );
}

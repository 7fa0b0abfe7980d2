import { isSettled, type Analysis } from '../../analysis/result';
import { blocks, heading, note, paragraph, sentences, subheading, type Block } from '../blocks';
import { amountText, decimalText } from './figures';
import { lossText } from './loss';
import { scenarioText } from './prices-text';
import { regretSection } from './regret';
import { rivalSection } from './rivals';
import { candidateOffer } from './searches';
import { amountCell, changeTable, dataTable, EMPTY_CELL, figureCell } from './tables';
import { verdictOf } from './verdict';

// "What else could I do?"

export const MOST_CANDIDATES = 25;

function candidateSection(analysis: Analysis): Block[] {
  const { plans } = analysis;
  if (plans.length < 2) return [];
  const isSoft = plans.some(({ softNecessity }) => softNecessity);
  return blocks(
    heading('Your candidates', 'candidates'),
    dataTable({
      id: 'candidates',
      title: 'The optimum and the candidates',
      items: plans,
      columns: [
        { title: 'Plan', cell: ({ name }) => name },
        {
          title: 'Objective',
          cell: ({ values, objective }) => (values.length > 0 ? amountCell(objective) : EMPTY_CELL),
        },
        plans.some(({ loss }) => loss) && {
          title: 'Worst loss',
          cell: ({ kind, loss, lossShare }) =>
            kind === 'infeasible' ? { text: 'infeasible' } : figureCell(loss, (figure) => lossText(figure, lossShare)),
        },
        isSoft && { title: 'Soft necessity', cell: ({ softNecessity }) => figureCell(softNecessity) },
        { title: 'μ_NS', cell: ({ necessity }) => figureCell(necessity) },
        { title: 'μ_ΠS', cell: ({ possibility }) => figureCell(possibility) },
        { title: 'Tolerance', role: 'minor', cell: ({ tolerance }) => figureCell(tolerance) },
      ],
      place: (plan) => plan,
    }),
    note(
      sentences(
        'From 0 to 1, μ_NS says how sure it is that a plan is the best, and μ_ΠS how possible.',
        isSoft && 'Soft necessity says how sure it is to stay within the accepted loss.',
      ),
    ),
    plans
      .slice(1, MOST_CANDIDATES)
      .map((plan) => [
        subheading(plan.name),
        paragraph(sentences(...verdictOf(analysis, plan), plan.kind === 'infeasible' && plan.reason)),
      ]),
  );
}

function takeoverSection(analysis: Analysis): Block[] {
  const [{ witness, necessity }] = analysis.plans;
  if (!witness) return [];
  const { level, unbounded, values } = witness;
  const prices = scenarioText(analysis, witness) ?? "the prices of the witness, under 'The mathematics'";
  const plausibility = analysis.measure === 'spreads' ? ` (plausibility ${decimalText(level)})` : '';
  const outcome = unbounded ? 'the objective improves without end, in the direction shown' : 'the plan below is better';
  return blocks(
    heading(isSettled(necessity) ? 'The plan that takes over first' : 'The first takeover found so far', 'takeover'),
    paragraph(`With ${prices}${plausibility}, this plan is only just the best. Any further, and ${outcome}.`),
    changeTable(analysis, 'takeover', unbounded ? 'One step on' : 'Takes over', values),
    !unbounded && candidateOffer('witness'),
  );
}

function tieSection(analysis: Analysis): Block[] {
  const [{ tie, objective, kind }] = analysis.plans;
  // Among whole plans, no tie is looked for.
  if (!tie && kind === 'integer')
    return [paragraph('No price is uncertain. The cost of a change says how near the other decisions come.')];
  if (!tie) return [paragraph('No price is uncertain, and no other plan is as good as this one.')];
  return blocks(
    paragraph(`No price is uncertain. Another plan has the same objective, ${amountText(objective)}.`),
    changeTable(analysis, 'tie', 'As good', tie),
  );
}

export function alternativeChapter(analysis: Analysis): Block[] {
  return blocks(
    { kind: 'chapter', id: 'alternatives', text: 'What else could I do?', tab: 'What else?' },
    analysis.measure === 'crisp' && tieSection(analysis),
    candidateSection(analysis),
    (analysis.measure !== 'crisp' || analysis.regret) && regretSection(analysis),
    takeoverSection(analysis),
    analysis.status === 'optimal' && (analysis.measure !== 'crisp' || analysis.rivals) && rivalSection(analysis),
  );
}

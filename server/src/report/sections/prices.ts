import { isSettled, type Analysis, type Figure } from '../../analysis/result';
import { blocks, heading, paragraph, type Block, type Place } from '../blocks';
import { shownDrivers } from './drivers';
import { distinctText, lossAmountText } from './figures';
import { priceName } from './prices-text';
import { rangingSections } from './ranging';
import { roomSection } from './room';
import { sweepSections } from './sweeps';
import { barCell, dataTable, EMPTY_CELL, figureCell, lazyCell, numberCell, percentCell } from './tables';

// "Which prices matter?"

interface Cause extends Place {
  name: string;
  share: number;
  factor?: boolean;
  move?: { centre: number; value: number };
  lossIfKnown?: Figure;
}

function causeTable(id: string, title: string, valueTitle: string, causes: Cause[]): Block | undefined {
  const hasMoves = causes.some(({ move }) => move);
  const largest = Math.max(...causes.map(({ share }) => share));
  return dataTable({
    id,
    title,
    items: causes,
    columns: [
      { title: 'Price', cell: priceName },
      hasMoves && { title: 'Likeliest', cell: ({ move }) => (move ? numberCell(move.centre) : EMPTY_CELL) },
      hasMoves && {
        title: valueTitle,
        cell: ({ move }) => (move ? lazyCell(move.value, () => distinctText(move.value, move.centre)) : EMPTY_CELL),
      },
      causes[0].lossIfKnown && {
        title: 'Loss if certain',
        cell: ({ lossIfKnown }) => figureCell(lossIfKnown, lossAmountText),
      },
      { title: 'Share', cell: ({ share }) => percentCell(share) },
      {
        title: 'Against the largest',
        role: 'picture',
        cell: ({ share }) => barCell({ span: [0, Math.min(1, share / largest)], tone: 'plain' }),
      },
    ],
    place: (cause) => cause,
  });
}

function driverSection(analysis: Analysis): Block[] {
  const { plans } = analysis;
  const causes = shownDrivers(analysis).map(({ facts, value, share, lossIfKnown }) => ({
    ...facts,
    share,
    lossIfKnown,
    move: { centre: facts.centre, value },
  }));
  if (causes.length === 0) return [];
  const whole = plans[0].loss && isSettled(plans[0].loss) ? 'the worst loss' : 'the worst loss found so far';
  return blocks(
    heading('What causes the loss', 'drivers'),
    paragraph(
      `These prices add most to ${whole}. Sharpen first the one that leaves the least loss if it is certain, at its likeliest value.`,
    ),
    causeTable('loss-drivers', 'Prices behind the worst loss', 'At the worst', causes),
  );
}

function breakSection({ plans, coefficients }: Analysis): Block[] {
  const [{ limit, witness, necessity }] = plans;
  if (!limit?.shares.length) return [];
  const causes = limit.shares.map((cause): Cause => {
    const index = witness ? coefficients.findIndex(({ name }) => name === cause.name) : -1;
    return index < 0
      ? cause
      : {
          ...cause,
          factor: coefficients[index].factor,
          move: { centre: coefficients[index].centre, value: witness!.coefficients[index] },
        };
  });
  const title = witness ? 'What breaks the plan first' : 'What would break the plan, beyond the ranges';
  return blocks(
    heading(isSettled(necessity) ? title : 'The first break found so far', 'first-break'),
    paragraph('The prices that use up its lead over the nearest other plan, each with its share.'),
    causeTable('first-break', 'Prices that break the plan first', 'At the break', causes),
  );
}

export function priceChapter(analysis: Analysis): Block[] {
  return blocks(
    { kind: 'chapter', id: 'prices', text: 'Which prices matter?', tab: 'Which prices?' },
    driverSection(analysis),
    breakSection(analysis),
    analysis.plans[0].kind !== 'integer' && roomSection(analysis),
    analysis.status === 'optimal' && sweepSections(analysis),
    rangingSections(analysis),
  );
}

import type { Analysis } from '../../analysis/result';
import { amountText } from '../../numbers/format';
import { blocks, heading, paragraph, type Block } from '../blocks';
import { comparisonSection, MOST_COMPARED } from './comparison';
import { candidateTable } from './partial-tables';
import { scenarioText } from './prices-text';
import { rivalSection } from './rivals';
import { changeTable } from './tables';

// "What else could I do?"

/** Past its first break the model may have no best plan, and so none to compare. */
function runawaySection(analysis: Analysis): Block[] {
  const [{ witness }] = analysis.plans;
  if (!witness?.unbounded) return [];
  const prices = scenarioText(analysis, witness) ?? 'the first break';
  return blocks(
    heading('Where the plan runs away', 'takeover'),
    paragraph(`Past ${prices}, the objective improves without end, in the direction shown.`),
    changeTable(analysis, 'takeover', 'One step on', witness.values),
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
    comparisonSection(analysis),
    analysis.plans.length > MOST_COMPARED && candidateTable(analysis),
    runawaySection(analysis),
    analysis.status === 'optimal' && (analysis.measure !== 'crisp' || analysis.rivals) && rivalSection(analysis),
  );
}

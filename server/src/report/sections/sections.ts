import { LineIndex } from '../../syntax/lines';
import type { Block } from '../blocks';
import { labelled } from '../labelled';
import { messageOf, placeOf, type Report } from '../report';
import { alternativeChapter } from './alternatives';
import { limitChapter } from './limits';
import { mathematicsChapter } from './mathematics';
import { planChapter } from './plan';
import { priceChapter } from './prices';
import { trustChapter } from './trust';
import { FAILURE_SENTENCES } from './verdict';

export interface Layout {
  /** Off where diagnostics are shown some other way. */
  withDiagnostics: boolean;
}

function diagnosticList(report: Report): Block[] {
  const diagnostics = report.analysis.diagnostics.filter(({ code }) => code !== 'saved-plan');
  if (diagnostics.length === 0) return [];
  const lines = new LineIndex(report.text);
  const items = diagnostics.map((one) => ({
    text: `Line ${placeOf(one, report, lines).line}, ${one.severity}: ${messageOf(one)}`,
    span: one.span,
    origin: one.origin,
  }));
  return [{ kind: 'list', items }];
}

/** The whole report: its questions, and then the mathematics. Every format keeps this order. */
export const sectionsOf = (report: Report, { withDiagnostics }: Layout): Block[] =>
  labelled(unlabelledSections(report, withDiagnostics), report.analysis.labels);

export function unlabelledSections(report: Report, withDiagnostics: boolean): Block[] {
  const { analysis } = report;
  const problems = withDiagnostics ? diagnosticList(report) : [];
  if (analysis.status !== 'optimal' && analysis.status !== 'feasible')
    return [{ kind: 'lead', text: FAILURE_SENTENCES[analysis.status], tone: 'bad' }, ...problems];
  return [
    ...trustChapter(analysis, problems),
    ...planChapter(analysis),
    ...priceChapter(analysis),
    ...limitChapter(analysis),
    ...alternativeChapter(analysis),
    ...mathematicsChapter(analysis),
  ];
}

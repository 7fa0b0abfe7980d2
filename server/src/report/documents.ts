import { labelled } from './labelled';
import type { Report } from './report';
import { comparisonSection } from './sections/comparison';

import { sectionsOf } from './sections/sections';
import { sweepBlocks } from './sections/sweeps';
import { escapeMarkdown, renderMarkdown } from './writers/markdown';
import { renderText } from './writers/text';

// What the command prints. A text goes with diagnostics on the terminal, so it does not repeat them.

export const textReport = (report: Report): string => renderText(sectionsOf(report, { withDiagnostics: false }));

export const markdownReport = (report: Report): string =>
  `# ${escapeMarkdown(report.file)}\n\n${renderMarkdown(sectionsOf(report, { withDiagnostics: true }))}`;

export const regretText = ({ analysis }: Report): string =>
  renderText(labelled(comparisonSection(analysis), analysis.labels));

/** A sweep is asked for to see its breakpoints, so none is left out. */
export const sweepText = ({ analysis }: Report): string =>
  renderText(
    (analysis.sweeps ?? [])
      .flatMap((_, index) => labelled(sweepBlocks(analysis, index), analysis.labels))
      .map((block) => (block.kind === 'table' ? { ...block, most: Infinity } : block)),
  );

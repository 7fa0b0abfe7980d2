import type { TextDiagnostic } from '../syntax/diagnostic';
import type { Report } from './report';

/** A terminal and the JSON have no related places, so there an infeasibility stands at each of its rows. */
export const listedProblems = ({ analysis }: Report): TextDiagnostic[] =>
  analysis.diagnostics.flatMap((diagnostic) => [
    diagnostic,
    ...(diagnostic.code === 'infeasible' ? (diagnostic.related ?? []) : []).map(({ span }) => ({
      ...diagnostic,
      span,
    })),
  ]);

import type { Analysis } from '../analysis/result';
import type { FilePlace, TextDiagnostic } from '../syntax/diagnostic';
import type { LineIndex } from '../syntax/lines';
import type { PlanSummary } from './changes';

/** An analysis with the text that it belongs to. */
export interface Report {
  file: string;
  text: string;
  analysis: Analysis;
  /** The text is not the user's: it only imports `file`, an LP or MPS file. */
  generated?: boolean;
  /** In the editor, the last sound result before this one. */
  before?: PlanSummary;
}

export function placeOf({ span, origin }: TextDiagnostic, { file, generated }: Report, lines: LineIndex): FilePlace {
  if (generated && !origin) return { file, line: 1, column: 1, length: 0, lineText: '' };
  // The origin may be a data file, or an option of the command.
  if (generated && origin) return { ...origin, file: file.endsWith(origin.file) ? file : origin.file };
  const { line, character } = lines.positionAt(span.start);
  return { file, line: line + 1, column: character + 1, length: span.end - span.start, lineText: lines.textOf(line) };
}

/** Columns for people count characters, where editors count UTF-16 units. */
export const visibleColumn = ({ lineText, column }: FilePlace): number => [...lineText.slice(0, column - 1)].length + 1;

/** The message, led by the place in the imported file if that is where the cause is. */
export function messageOf({ message, origin }: TextDiagnostic): string {
  if (origin?.sheet !== undefined)
    return message.includes(origin.file) ? message : `${origin.file}, sheet '${origin.sheet}': ${message}`;
  return origin ? `${origin.file}:${origin.line}:${visibleColumn(origin)}: ${message}` : message;
}

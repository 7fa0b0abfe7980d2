import {
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic as LspDiagnostic,
  type Location,
  type Range,
} from 'vscode-languageserver';
import type { FileLink } from '../report/blocks';
import { messageOf } from '../report/report';
import type { TextDiagnostic } from '../syntax/diagnostic';
import type { SourceText } from './source';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export const rangeInFile = ({ line, column, length }: FileLink): Range => ({
  start: { line: line - 1, character: column - 1 },
  end: { line: line - 1, character: column - 1 + length },
});

/** With the model's `uri` and a way to `locate` places in other files, a cause is one click away. */
export function toLspDiagnostic(
  source: SourceText,
  diagnostic: TextDiagnostic,
  places?: { uri: string; locate: (link: FileLink) => Location | undefined },
): LspDiagnostic {
  const { severity, code, span, origin, related = [] } = diagnostic;
  const relatedInformation = (origin ? [diagnostic, ...related] : related).flatMap((place) => {
    const location = place.origin
      ? places?.locate(place.origin)
      : places && { uri: places.uri, range: source.rangeOf(place.span) };
    return location ? { location, message: place.message } : [];
  });
  return {
    range: source.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: 'flp',
    // A message about a cell starts with its place.
    message: origin && diagnostic.message.startsWith(origin.file) ? diagnostic.message : messageOf(diagnostic),
    ...(code === 'unused-range' && { tags: [DiagnosticTag.Unnecessary] }),
    ...(relatedInformation.length > 0 && { relatedInformation }),
  };
}

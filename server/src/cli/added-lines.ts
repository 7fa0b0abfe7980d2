import type { TextDiagnostic } from '../syntax/diagnostic';
import type { TextFile } from '../formats/files';
import type { CommandOptions } from './arguments';

/** A line that an option adds to the model. */
export interface AddedLine {
  option: string;
  text: string;
}

export function addedLines({ expand = [], vary = [], accept, relaxed }: CommandOptions): AddedLine[] {
  return [
    ...(relaxed ? [{ option: '--relaxed', text: 'relax integers' }] : []),
    ...expand.map((names) => ({ option: '--expand', text: `expand ${names}` })),
    ...vary.map((text) => ({ option: '--vary', text })),
    ...(accept === undefined ? [] : [{ option: '--accept', text: `accept loss ${accept}` }]),
  ];
}

export const withLines = (text: string, lines: AddedLine[]): string =>
  [text, ...lines.map((line) => line.text)].join('\n');

/** A fault in an added line is shown in its option, as the user's file has no such line. */
export function placeInOptions(diagnostics: TextDiagnostic[], model: TextFile, lines: AddedLine[]): TextDiagnostic[] {
  const starts: number[] = [];
  let start = model.text.length + 1;
  for (const { text } of lines.toReversed()) starts.unshift((start -= text.length + 1));
  return diagnostics.map((diagnostic) => {
    const { span, origin } = diagnostic;
    const line = lines[starts.findLastIndex((offset) => offset <= span.start)];
    if (origin || !line) return diagnostic;
    return { ...diagnostic, origin: { ...model.placeOf(span.start, span.end), file: line.option, line: 1 } };
  });
}

import { expect } from 'vitest';
import { applyEdits } from '../../src/editor/rename';
import { SourceText } from '../../src/editor/source';
import { compile } from '../../src/compile/compile';
import { analyse, loaderOf } from './analyse';

/**
 * Reads annotated source. `|` is the cursor, or else `‸`, and a line of carets marks a range of the line above:
 *
 *     max c x|
 *         ^ undeclared-coefficient
 */
export function annotated(written, options) {
  const lines = written.replace(/^\n/, '').split('\n');
  const indent = /^ */.exec(lines[0])[0].length;
  let [text, lineStart, offset] = ['', 0, -1];
  const marks = [];
  const cursor = written.includes('‸') ? '‸' : '|';
  for (const line of lines.map((one) => one.slice(Math.min(indent, /^ */.exec(one)[0].length)))) {
    const [, before, carets, label] = /^( *)(\^+) ?(.*)$/.exec(line) ?? [];
    if (carets) marks.push({ start: lineStart + before.length, end: lineStart + before.length + carets.length, label });
    else {
      lineStart = text.length;
      if (line.includes(cursor)) offset = lineStart + line.indexOf(cursor);
      text += `${line.replace(cursor, '')}\n`;
    }
  }
  const source = new SourceText(text.replace(/\n$/, ''));
  const spanOf = ({ start, end }) => ({ start: source.lines.offsetAt(start), end: source.lines.offsetAt(end) });
  let analysis;
  return {
    source,
    offset,
    marks,
    markedRanges: marks.map((mark) => source.rangeOf(mark)),
    get analysis() {
      return (analysis ??= analyse(source.text, options));
    },
    get known() {
      return this.analysis.status === 'invalid' ? undefined : { analysis: this.analysis, stale: false };
    },
    textAt: (range) => source.textOf(spanOf(range)),
    apply: (edits) =>
      applyEdits(
        source.text,
        edits.map(({ range, newText }) => ({ span: spanOf(range), text: newText })),
      ),
  };
}

/** The marks are all the diagnostics: each label is a code, and then maybe words that its message must have. */
export function expectDiagnostics(written, options) {
  const { analysis, marks } = annotated(written, options);
  const found = analysis.diagnostics.toSorted((a, b) => a.span.start - b.span.start);
  expect(found.map(({ span, code }) => ({ ...span, code }))).toEqual(
    marks.map(({ start, end, label }) => ({ start, end, code: label.split(' ')[0] })),
  );
  marks.forEach(({ label }, at) => expect(found[at].message).toContain(label.split(' ').slice(1).join(' ')));
}

/** Opens a model with a cursor, as it is once the worker has read the files and analysed the text `solved`. */
export const openerWith =
  (files) =>
  (text, solved = text.replace('‸', '')) => {
    const { source, offset, apply } = annotated(text);
    source.learn(compile(solved, loaderOf(files)).known.symbols());
    return { source, offset, apply, known: { analysis: analyse(solved, { files }), stale: solved !== source.text } };
  };

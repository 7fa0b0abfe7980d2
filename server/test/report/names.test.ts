import { describe, expect, it } from 'vitest';
import { hover } from '../../src/editor/hover';
import { lenses } from '../../src/editor/lenses';
import { SourceText } from '../../src/editor/source';
import { markdownReport, textReport } from '../../src/report/documents';
import { sweepOffer } from '../../src/report/sections/searches';
import { exportTable } from '../../src/report/table-requests';
import { renderCsv } from '../../src/report/writers/csv';
import { renderBody } from '../../src/report/writers/html';
import { renderJson } from '../../src/report/writers/json';
import { escapeMarkdown } from '../../src/report/writers/markdown';
import { analyse } from '../support/analyse';
import { htmlOf, reportOf } from './helpers';

describe("users' names stay text", () => {
  const NAMES = ['<img src=x>', '[a](command:b)', '=1+1', '\u001b[2J$(x)', '__proto__'];
  const text = `max ${NAMES.map((name, at) => `${5 - at / 10} "${name}"`).join(' + ')}\n"</table>|": ${NAMES.map((name) => `"${name}"`).join(' + ')} <= 1\ncost * ~ ± 10%`;
  const report = reportOf(text);

  it('in HTML and SVG', () => {
    expect(htmlOf(report)).toContain('&#60;img src=x&#62;');
    expect(htmlOf(report)).not.toMatch(/<img|<\/table>\|/);
  });

  it('in the data that an exported page carries', () => {
    const closing = reportOf('max 2 "</script><b>" + "<!--"\n"</script><b>" + "<!--" <= 1\ncost * ~ ± 60%');
    expect(renderBody(closing, { inEditor: false })).not.toMatch(/<b>|<!--/);
  });

  it('in a command that the report suggests', () =>
    expect(sweepOffer("it's $(x)").hint).toBe(`Run: flp sweep FILE 'it'\\''s $(x)'`));

  it('in Markdown and hovers', () => {
    const hovered = hover(new SourceText(text), 0, { analysis: report.analysis, stale: false }).contents.value;
    for (const markdown of [markdownReport(report), hovered]) {
      expect(markdown).toContain('\\[a\\](command:b)');
      expect(markdown).not.toMatch(/(?<!\\)(<|\[|\$|__)/);
    }
    expect(escapeMarkdown('- https://a.b www.c.d μ_NS')).toBe('\\- https\\://a.b www\\.c.d μ_NS');
  });

  it('in a lens', () => {
    const model = 'max "$(x)"\n"$(x)" + y <= 1';
    expect(lenses(new SourceText(model), 'uri', { analysis: analyse(model), stale: false })[1].command.title).toContain(
      'basis \\$(x)',
    );
  });

  it('in a terminal', () => expect(textReport(report)).not.toContain('\u001b'));
  it('in a spreadsheet', () => {
    expect(renderCsv(report.analysis)).toContain(`"optimum","'=1+1",`);
    expect(exportTable(report, 'plan')).toContain(`"'=1+1",0`);
  });
  it('in JSON', () => expect(Object.keys(JSON.parse(renderJson(report)).plans[0].values)).toEqual(NAMES));
});

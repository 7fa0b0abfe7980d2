import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderBody, renderPage } from '../report/writers/html';
import type { Report } from '../report/report';

/** The page around a report's body, with the bundled script and style inside it. */
export function pageAround(title: string, body: string): string {
  const [script, style] = ['page.js', 'page.css'].map((name) => {
    const text = readFileSync(join(__dirname, name), 'utf8');
    return { text, hash: createHash('sha256').update(text).digest('base64') };
  });
  return renderPage(title, body, script, style);
}

export const exportedPage = (report: Report): string =>
  pageAround(report.file, renderBody(report, { inEditor: false }));

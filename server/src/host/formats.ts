import { markdownReport, textReport } from '../report/documents';
import { renderCsv } from '../report/writers/csv';
import { renderJson } from '../report/writers/json';
import { reportWorkbook } from '../report/writers/xlsx';
import type { Report } from '../report/report';
import { exportedPage } from './page';
import { zipped } from './zip';

export const FORMATS = ['text', 'json', 'markdown', 'html', 'csv', 'xlsx'] as const;
export type Format = (typeof FORMATS)[number];

const BY_EXTENSION: Record<string, Format> = {
  txt: 'text',
  json: 'json',
  md: 'markdown',
  html: 'html',
  htm: 'html',
  csv: 'csv',
  xlsx: 'xlsx',
};

export const formatOfFile = (path: string): Format | undefined =>
  Object.entries(BY_EXTENSION).find(([extension]) => path.toLowerCase().endsWith(`.${extension}`))?.[1];

export function renderReport(report: Report, format: Format): string | Buffer {
  switch (format) {
    case 'text':
      return textReport(report);
    case 'json':
      return renderJson(report);
    case 'markdown':
      return markdownReport(report);
    case 'csv':
      return renderCsv(report.analysis);
    case 'xlsx':
      return zipped(reportWorkbook(report));
    case 'html':
      return exportedPage(report);
  }
}

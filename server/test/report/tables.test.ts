import { describe, expect, it } from 'vitest';
import { textReport } from '../../src/report/documents';
import { answerRows, exportTable, tableIds } from '../../src/report/table-requests';
import { renderJson } from '../../src/report/writers/json';
import { sample } from '../support/analyse';
import { transportModel } from '../support/transport.mjs';
import { FARM, htmlOf, reportOf } from './helpers';

describe('a table of 2,000 rows', () => {
  const report = reportOf(transportModel(40, 50, '± 5%'), { pictures: true });
  const namesOf = (query) => {
    const { html, matches } = answerRows(report, { table: 'plan', filter: '', count: 12, ...query });
    const names = [...html.replaceAll('<wbr>', '').matchAll(/class="place">(.*?)</g)].map((match) => match[1]);
    return { names, matches };
  };

  it('starts short in the page and in the text, and is whole in the CSV and the JSON', () => {
    expect(htmlOf(report).length).toBeLessThan(150_000);
    expect(textReport(report)).toContain('… and 1,980 more; --table columns writes them all.');
    expect(exportTable(report, 'plan').trimEnd().split('\r\n')).toHaveLength(2001);
    expect(JSON.parse(renderJson(report)).plans[0].columns).toHaveLength(2000);
  });

  it('is read to its end', () => expect(new Set(namesOf({ count: 5000 }).names).size).toBe(2000));

  it('is filtered as a whole, by words and patterns', () => {
    expect(namesOf({ filter: 'X39_49' })).toEqual({ names: ['x39_49'], matches: 1 });
    expect(namesOf({ filter: 'x3*_49' }).matches).toBe(11);
    expect(namesOf({ filter: '_49 x39' }).matches).toBe(1);
    expect(namesOf({ filter: '(.' }).matches).toBe(0);
  });

  it('is sorted as a whole, with numbers in names as numbers', () => {
    expect(namesOf({ sort: { column: 0, descending: true }, count: 2 }).names).toEqual(['x39_49', 'x39_48']);
    const { variables, plans } = report.analysis;
    const largest = variables[plans[0].values.indexOf(Math.max(...plans[0].values))].name;
    expect(namesOf({ sort: { column: 1, descending: true }, count: 1 }).names).toEqual([largest]);
  });
});

it('every table has an id of its own, and exports with all digits', () => {
  const report = reportOf(sample('diet'));
  const ids = tableIds(report);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).toEqual(expect.arrayContaining(['plan', 'rows', 'shadow-prices', 'room', 'regret', 'columns']));
  const shown = [...htmlOf(report).matchAll(/data-table="(.*?)"/g)].map((match) => match[1]);
  expect(new Set(shown).size).toBe(htmlOf(report).match(/<table/g).length);
  expect(ids).toEqual(
    expect.arrayContaining([...shown, 'loss-drivers', 'first-break', 'takeover', 'minimax-plan', 'witness']),
  );
  expect(exportTable(report, 'plan')).toMatch(/"beans",2\.92307692307692\d*\r\n/);
  expect(exportTable(report, 'nothing')).toBeUndefined();
});

it('a column that repeats another is dropped, and τ comes first', () => {
  const headOf = (text) =>
    exportTable(reportOf(text, {}), 'columns')
      .split('\r\n')[0]
      .replace(/["\ufeff]/g, '');
  expect(headOf(FARM)).toBe('Column,τ_k,r_k,w_k,Note');
  expect(headOf(sample('diet'))).toBe('Column,τ_k,r_k,w_k,Reduced cost,Note');
  expect(headOf('max c x + y\nx + y <= 1\nc ~ [0.5, 3]')).toContain('Degree');
});

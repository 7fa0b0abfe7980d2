import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, describe, it } from 'node:test';
import { transportModel } from '../../../server/test/support/transport.mjs';
import { expectAccessible, expectFit, focusOf, openTab } from './report-checks.mjs';
import { openWorkbench } from './workbench.mjs';

// Beside the explorer and the model, this leaves the report 525 pixels.
const workbench = await openWorkbench({
  viewport: { width: 1398, height: 860 },
  files: {
    'wide.flp': transportModel(100, 100, '± 5%'),
    'names.lp': 'Maximize\n obj: 3 a + 2.9 b\nSubject To\n spare: a <= 9\n cap: a + b <= 4\nEnd\n',
    'imported.flp': 'import "names.lp"\ncost * ~ ± 5%\n',
  },
});
const { page, report, line, command, open, click, closeAll, screenshot } = workbench;
after(workbench.stop);

const see = (locator) => locator.first().waitFor();
const press = (name) => report.getByRole('button', { name }).first().click();
const cursorAt = (place) => see(page.locator('.statusbar-item', { hasText: place }));
const inPage = (read) => report.locator('body').evaluate(read);

async function showReport(name) {
  await open(name);
  await command('Fuzzy LP: Show Full Report');
  await see(report.locator('.lead'));
}

describe('the report in its panel', () => {
  afterEach(async ({ name }) => {
    await screenshot(`report-${name.replace(/\W+/g, '-')}`);
    // A webview takes the focus a moment after its tab, which would close the command palette.
    await page.locator('.tab', { hasText: 'Report:' }).click({ button: 'middle' });
    await closeAll();
  });

  it('fits 525 pixels with τ in view, and axe-core finds nothing serious', async () => {
    await showReport('diet.flp');
    const width = await inPage(() => innerWidth);
    assert.ok(width <= 525, `${width} pixels`);
    await press('Find the safer plans');
    await see(report.locator('#table-plans th', { hasText: 'Minimax' }));
    await expectFit(report);
    const tau = report.locator('#table-columns').getByRole('columnheader', { name: 'τ_k' });
    assert.ok(await tau.evaluate((header) => header.getBoundingClientRect().right < innerWidth));
    await expectAccessible(report);
    await click('oats_price');
    await page.keyboard.type('$');
    await command('Preferences: Toggle between Light/Dark Themes');
    await see(report.locator('.vscode-dark .banner', { hasText: 'Stale: ' }));
    await expectAccessible(report);
  });

  it('takes the reader and the focus to the result of a button', async () => {
    await showReport('no-safe-plan.flp');
    await report.getByRole('button', { name: 'Sweep this price' }).press('Enter');
    await see(report.locator('[data-figure=sweep] svg'));
    assert.equal(await focusOf(report), 'at-sweep:beet_margin');
    await openTab(report, /else/);
    await report.getByRole('button', { name: 'Find the plans that could win' }).press('Enter');
    await see(report.getByText('The list is complete'));
    assert.equal(await focusOf(report), 'at-rivals');
    await press('Find the safer plans');
    await see(report.getByText('No plan loses less'));
    await press('Add as a candidate');
    await see(line(/candidate\sminimax/));
    await see(report.locator('#table-plans th', { hasText: /^minimax/ }));
  });

  it('moves every picture with the slider, and finds regret at its level', async () => {
    await showReport('paper-example-3.flp');
    await press('Find the safer plans');
    await see(report.locator('[data-figure=regret] svg'));
    await openTab(report, /Math/);
    const names = ['cone', 'region', 'tau', 'curve', 'membership', 'regret'];
    const pictures = () =>
      Promise.all(names.map((name) => report.locator(`[data-figure=${name}] svg`).first().innerHTML()));
    const before = await pictures();
    await report.locator('#level-mathematics').fill('10');
    await see(report.locator('#pictures-mathematics output', { hasText: 'h = 0.1: the plan loses' }));
    assert.equal(await focusOf(report), 'level-mathematics');
    await report.locator('#level-mathematics').press('End');
    (await pictures()).forEach((picture, at) => assert.notEqual(picture, before[at], names[at]));
    await report.locator('#level-mathematics').fill('10');
    await press('Find the safer plans at this level');
    await see(report.locator('#panel-alternatives').getByText('at prices whose plausibility is above 0.1.'));
  });

  it('sorts a table, lets the reader pick a pair, and goes to the source of a price or a row', async () => {
    await showReport('production-plan.flp');
    await openTab(report, /Math/);
    await report.locator('#axis-0').selectOption('chair_price');
    await see(report.locator('[data-figure=cone] .axis-label', { hasText: 'chair_price' }));
    await openTab(report, /prices/);
    await report.locator('#table-prices').getByRole('button', { name: 'timber' }).press('Enter');
    await cursorAt('Ln 19,');
    await openTab(report, /What is/);
    await report.locator('#table-plan').getByRole('button', { name: 'Variable', exact: true }).click();
    await see(report.locator('#table-plan [aria-sort=ascending]'));
    assert.deepEqual(await report.locator('#table-plan td:first-child').allInnerTexts(), ['chairs', 'desks', 'tables']);
    await report.locator('#table-rows tr', { hasText: 'carpentry' }).click();
    await cursorAt('Ln 11,');
  });

  it("goes to a row's line in an imported file", async () => {
    await showReport('imported.flp');
    await openTab(report, /What is/);
    await report.locator('#table-rows tr', { hasText: 'cap' }).click();
    await see(page.locator('.tab.active', { hasText: 'names.lp' }));
    await cursorAt('Ln 5,');
  });

  it('reads, filters and exports 10,000 rows, and keeps its place when a new body arrives', async () => {
    await showReport('wide.flp');
    await openTab(report, /What is/);
    const table = report.locator('#table-plan');
    await table.getByRole('searchbox').pressSequentially('x99_');
    await see(table.getByText('12 of 100 matching rows'));
    await table.getByRole('searchbox').fill('x9');
    await see(table.getByText('12 of 1,100 matching rows'));
    await table.getByRole('button', { name: 'Show more' }).click();
    await see(table.getByText('212 of 1,100 matching rows'));

    await page.locator('.tab', { hasText: /^wide/ }).click();
    await page.keyboard.press('Control+End');
    await table.getByRole('button', { name: 'Show more' }).focus();
    const scrolled = await inPage(() => scrollY);
    assert.ok(scrolled > 2000);
    await click('cost', /cost\s\*/);
    await page.keyboard.press('End');
    await page.keyboard.type('$');
    await see(report.locator('.banner', { hasText: 'Stale' }));
    await page.keyboard.press('Backspace');
    await see(report.locator('article.current'));
    assert.equal(await table.locator('tbody tr:visible').count(), 212);
    assert.equal(await table.getByRole('searchbox').inputValue(), 'x9');
    assert.ok(Math.abs((await inPage(() => scrollY)) - scrolled) < 50);

    await table.getByRole('button', { name: 'Export as CSV' }).click();
    await workbench.chooseFile(`${workbench.folder}/plan.csv`);
    await see(page.locator('.statusbar-item', { hasText: 'Exported' }));
    assert.equal(readFileSync(`${workbench.folder}/plan.csv`, 'utf8').trimEnd().split('\r\n').length, 10_001);
  });

  it('cancels a search from its banner, with the focus kept, and goes on', async () => {
    await showReport('wide.flp');
    await press('Find the safer plans');
    await see(report.locator('.banner', { hasText: 'Bounding regret' }));
    await report.getByRole('button', { name: 'Cancel' }).press('Enter');
    await see(report.locator('#panel-alternatives').getByText('This search was cancelled.'));
    assert.doesNotMatch(await report.locator('#panel-alternatives').innerText(), /minimax|loses least/i);
    assert.equal(await focusOf(report), 'banner-button');
    await page.keyboard.press('Enter');
    await see(report.locator('.banner', { hasText: 'Bounding regret' }));
  });
});

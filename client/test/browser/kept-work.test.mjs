import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { after, afterEach, describe, it } from 'node:test';
import { ROOT } from '../workspace.mjs';
import { openWorkbench } from './workbench.mjs';

const FARM = readFileSync(`${ROOT}/samples/no-safe-plan.flp`, 'utf8');
const MINIMAX_REGRET = /8,?47[01]/;

const workbench = await openWorkbench({
  files: {
    ...Object.fromEntries(['kept', 'saved', 'renamed', 'reloaded', 'stale'].map((name) => [`${name}.flp`, FARM])),
    'broken.flp': 'maximize x +\n',
    'plant.lp': 'Maximize\n obj: 3 x\nSubject To\n cap: x <= 4\nEnd\n',
    'compared.flp': 'import "plant.lp"\n',
  },
});
const { page, folder, report, lens, line, command, open, pick, screenshot } = workbench;
after(workbench.stop);

const see = (locator) => locator.first().waitFor();
const tab = (name) => page.locator('.tabs-container .tab', { hasText: name });
const inReport = (text) => report.locator('main', { hasText: text });
const problems = (count) => page.locator('#status\\.problems', { hasText: new RegExp(`^\\s*${count}\\s`) });
const explorerRow = (name) => page.locator('.explorer-folders-view .monaco-list-row', { hasText: name });

async function openWithRegret(name) {
  await open(name);
  await see(lens('μ_NS = 0.2'));
  await command('Fuzzy LP: Show Regret');
  await see(inReport(MINIMAX_REGRET));
}

async function typeAt(key, text) {
  await command('View: Focus First Editor Group');
  await page.keyboard.press(key);
  await page.keyboard.type(text);
}

/** The report has its results still, and follows an edit of the document under its present name. */
async function expectLiveReport(name) {
  await see(tab(`Report: ${name}`));
  await see(inReport(MINIMAX_REGRET));
  await see(lens('μ_NS = 0.2'));
  await typeAt('Control+End', '$');
  await see(report.locator('.banner', { hasText: 'the model has errors' }));
}

describe('work is kept', () => {
  afterEach(async ({ name }) => {
    await screenshot(name.replace(/\W+/g, '-'));
    await workbench.closeAll();
  });

  it("runs the walkthrough's buttons while it covers the model", async () => {
    await open('no-safe-plan.flp');
    await see(lens('μ_NS'));
    await command('Welcome: Open Walkthrough');
    await workbench.pick('Get Started with VS Code');
    await see(tab('Walkthrough: Setup'));
    await command('Fuzzy LP: Get Started');
    await page.locator('.getting-started-step', { hasText: 'Choose when no plan is safe' }).click();
    await page.locator('.getting-started-step .monaco-button', { hasText: 'Compare Plans' }).click();
    await see(tab('Report: no-safe-plan.flp'));
    await see(
      page
        .frameLocator('iframe.webview.ready >> nth=-1')
        .frameLocator('#active-frame')
        .locator('main', { hasText: MINIMAX_REGRET }),
    );
  });

  it('keeps regret when rivals are asked for, and when a candidate is added', async () => {
    await openWithRegret('kept.flp');
    await command('Fuzzy LP: Find Rival Plans');
    await see(inReport(/62,?000/));
    await see(inReport(MINIMAX_REGRET));
    await typeAt('Control+End', 'candidate even: wheat = 50, beets = 50');
    await see(lens(/non-basic/));
    await see(inReport(/even/));
    await see(inReport(MINIMAX_REGRET));
  });

  it('keeps the report through a save-as', async () => {
    await openWithRegret('saved.flp');
    await command('File: Save As');
    await workbench.chooseFile(`${folder}/copy.flp`);
    await expectLiveReport('copy.flp');
  });

  it('keeps the report through a rename', async () => {
    await openWithRegret('renamed.flp');
    await explorerRow('renamed.flp').click();
    await page.keyboard.press('F2');
    await page.locator('.explorer-folders-view input').fill('other.flp');
    await page.keyboard.press('Enter');
    await expectLiveReport('other.flp');
  });

  it('keeps the report when its preview tab gives way', async () => {
    await explorerRow('diet.flp').click();
    await lens('μ_NS').click();
    await see(report.locator('.lead'));
    await command('View: Focus First Editor Group');
    await explorerRow('broken.flp').click();
    await tab(/^diet\.flp/).waitFor({ state: 'detached' });
    await see(problems(1));
    await report.getByRole('tab', { name: /What is/ }).click();
    await report.locator('tr:visible', { hasText: 'protein' }).first().click();
    await see(page.locator('.tab.active', { hasText: /^diet\.flp/ }));
    await see(page.locator('.statusbar-item', { hasText: 'Ln 7,' }));
  });

  it('says why a report is stale, and still leads to the right line', async () => {
    await open('stale.flp');
    await lens('μ_NS').click();
    await see(report.locator('.lead'));
    await typeAt('Control+Home', '$\n\n');
    // The editor loses the focus before it has asked for new lenses.
    await report.getByRole('tab', { name: /What is/ }).click();
    await see(report.locator('.banner', { hasText: 'the first in line 1' }));
    await see(lens('stale (the model has errors)'));
    await report.locator('tr:visible', { hasText: 'labour' }).first().click();
    await see(page.locator('.statusbar-item', { hasText: 'Ln 9,' }));
  });

  it("drops a closed file's problems, and finds none in the old side of a diff", async () => {
    await open('broken.flp');
    await see(problems(1));
    await command('View: Close Editor');
    await see(problems(0));
    await open('compared.flp');
    await typeAt('Control+End', 'x <= 3');
    await see(lens('objective 9'));
    await command('File: Compare Active File with Saved');
    await see(page.locator('.monaco-diff-editor .view-line', { hasText: 'import' }));
    await page.locator('.monaco-diff-editor .editor.original').click();
    await see(page.locator('.statusbar-item', { hasText: 'Not analysed' }));
    assert.equal(await page.locator('.squiggly-error').count(), 0);
    await see(problems(0));
  });

  it('saves a new model under the name of its sample, and takes its report along', async () => {
    await command('Fuzzy LP: New Model');
    await pick('no-safe-plan');
    await lens('μ_NS = 0.2').click();
    await see(report.locator('.lead'));
    assert.ok(!existsSync(`${folder}/no-safe-plan-2.flp`));
    await command('View: Focus First Editor Group');
    await page.keyboard.press('Control+S');
    await see(explorerRow('no-safe-plan-2.flp'));
    await see(page.locator('.tab.active:not(.dirty)', { hasText: /^no-safe-plan-2\.flp/ }));
    assert.equal(readFileSync(`${folder}/no-safe-plan-2.flp`, 'utf8'), FARM);
    await typeAt('Control+End', '$');
    await see(line('$'));
    await see(report.locator('.banner', { hasText: 'the model has errors' }));
  });

  it('brings the report and its results back after a reload of the window', async () => {
    await openWithRegret('reloaded.flp');
    await Promise.all([page.waitForEvent('load'), command('Developer: Reload Window')]);
    await expectLiveReport('reloaded.flp');
  });

  it('has a page of its own, and a manual that needs no network', async () => {
    await command('Extensions: Focus on Extensions View');
    await page.locator('.extension-list-item', { hasText: 'Fuzzy LP' }).click();
    await see(report.getByRole('heading', { name: 'Start here' }));
    assert.equal(await report.locator('img:not([src^="data:"]), a[href]:not([href^="#"])').count(), 0);
    assert.ok(await report.locator('img').evaluate((picture) => picture.decode().then(() => picture.naturalWidth > 0)));
    await screenshot('extension-page');
    await workbench.closeAll();
    await command('Fuzzy LP: Open the Manual');
    await pick('Tutorial');
    await report
      .getByRole('link', { name: /language/i })
      .first()
      .click();
    await see(report.getByRole('heading', { name: 'Statements' }));
  });
});

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, describe, it } from 'node:test';
import { ROOT } from '../workspace.mjs';
import { openWorkbench } from './workbench.mjs';

const [, TUTORIAL_MODEL] = /```flp\n([^]*?)```/.exec(readFileSync(`${ROOT}/docs/tutorial.md`, 'utf8'));

const workbench = await openWorkbench({
  files: { 'tutorial.flp': '', 'milk.flp': '', 'tab.flp': '', 'hasty.flp': '' },
});
const { page, report, lens, line, open, command, screenshot } = workbench;
after(workbench.stop);

const suggestion = (text) => page.locator('.suggest-widget.visible .monaco-list-row', { hasText: text }).first();
const unindented = (text) => text.replace(/^ +/gm, '').trim();

async function savedText(name) {
  await page.keyboard.press('Control+S');
  await page.locator('.tab.active:not(.dirty)').waitFor();
  return readFileSync(`${workbench.folder}/${name}`, 'utf8');
}

describe('typing key by key', () => {
  afterEach(async ({ name }) => {
    await screenshot(name.replace(/\W+/g, '-'));
    await command('File: Revert File');
  });

  it("gives the tutorial's model and its answer", async () => {
    await open('tutorial.flp');
    await page.locator('.statusbar-item', { hasText: 'Model has errors' }).waitFor();
    for (const text of unindented(TUTORIAL_MODEL).split('\n')) {
      // A person is slower than the suggestions, so they are open when Enter comes.
      await page.keyboard.type(text.slice(0, 3), { delay: 20 });
      if (text === 'subject to') await suggestion('subject to').waitFor();
      await page.keyboard.type(text.slice(3), { delay: 20 });
      await page.keyboard.press('Enter');
    }
    await lens(/μ_NS = 0\.2$/).waitFor();
    assert.equal(unindented(await savedText('tutorial.flp')), unindented(TUTORIAL_MODEL));
  });

  it('ends the line at Enter, though a longer name is on offer', async () => {
    await open('milk.flp');
    await page.keyboard.type('maximize milk_price milk', { delay: 20 });
    await suggestion('milk_price').waitFor();
    await page.keyboard.type('\nmilk <= 8\nmilk_price ~ 2 ± 1\n', { delay: 20 });
    await lens(/objective 16/).waitFor();
    assert.equal(await savedText('milk.flp'), 'maximize milk_price milk\nmilk <= 8\nmilk_price ~ 2 ± 1\n');
  });

  it('accepts a suggestion at Tab', async () => {
    await open('tab.flp');
    await page.keyboard.type('maximize 3 tables\n2 tab', { delay: 20 });
    await suggestion('tables').waitFor();
    await page.keyboard.press('Tab');
    await line(/^2\stables$/).waitFor();
  });

  it('and clicking at once leaves no search cancelled', async () => {
    await open('hasty.flp');
    await page.keyboard.type(`${unindented(TUTORIAL_MODEL)}\n`, { delay: 5 });
    await lens(/μ_NS/).click();
    await report.getByRole('tab', { name: 'What else?' }).click();
    // Both buttons are pressed before either has its answer.
    await report.getByRole('button', { name: 'Find the plans that could win' }).evaluate((first) => {
      const second = [...document.querySelectorAll('button')].find((one) => /safer plans/.test(one.textContent));
      for (const button of [first, second]) button.click();
    });
    await report.getByText('8,471').first().waitFor({ state: 'attached' });
    await report.locator('.banner').waitFor({ state: 'detached' });
    const text = await report.locator('article').textContent();
    assert.match(text, /Gains up to/);
    const [, wheat] = await report.locator('#table-cost-ranges tr').all();
    assert.deepEqual(await wheat.locator('td, th').allTextContents(), [
      'wheat',
      '600',
      '0',
      '280',
      '700',
      '570 to 640',
    ]);
    assert.doesNotMatch(text, /cancelled|still running/i);
    await lens(/worst loss 16,000 .*μ_NS = 0\.2$/).waitFor();
  });
});

import assert from 'node:assert/strict';
import { after, afterEach, describe, it } from 'node:test';
import { onEveryTab, openTab } from './report-checks.mjs';
import { openWorkbench } from './workbench.mjs';

const workbench = await openWorkbench({ viewport: { width: 1500, height: 900 } });
const { page, report, lens, open, closeAll, screenshot } = workbench;
after(workbench.stop);

const see = (locator) => locator.first().waitFor();

async function showReport(name) {
  await open(name);
  await lens('objective').click();
  await see(report.locator('.lead'));
}

async function typeAtEnd(text) {
  await workbench.click('maximize');
  await page.keyboard.press('Control+End');
  await page.keyboard.type(text, { delay: 30 });
}

describe('choosing a plan', () => {
  afterEach(async ({ name }) => {
    await screenshot(`plans-${name.replace(/\W+/g, '-')}`);
    await page.locator('.tab', { hasText: 'Report:' }).click({ button: 'middle' });
    await closeAll();
  });

  it('finds all plans with one button, and shows the one that is taken as safer', async () => {
    await showReport('no-safe-plan.flp');
    await typeAtEnd('\naccept loss 3000 to 12000');
    await see(lens('soft necessity'));
    await openTab(report, 'What else?');
    await report.locator('#panel-alternatives').getByRole('button', { name: 'Find the safer plans' }).click();
    const table = report.locator('#table-plans');
    await see(report.locator('.answers', { hasText: 'also the maximin plan' }));
    await see(table.locator('tr', { hasText: /^Worst loss16,0008,4719,29918,000$/ }));
    assert.deepEqual(await table.locator('th').allInnerTexts(), [
      'Plan',
      'This plan',
      'Minimax',
      'Softest',
      'First rival',
    ]);
    assert.equal(await report.locator('[data-figure=plans] circle').count(), 4);
    await report.getByRole('button', { name: 'Add as a candidate' }).first().click();
    await see(lens(/worst loss 8,471 .*safer than the optimum/));
  });

  it('says what the last edit changed', async () => {
    await showReport('no-safe-plan.flp');
    assert.equal(await report.locator('#changed').count(), 0);
    await typeAtEnd('\nbeets <= 45');
    await see(
      report.locator('#changed', {
        hasText: /objective went from 66,000 to 64,500.*loss went from 16,000 to 10,000.*wheat from 40 to 55/,
      }),
    );
  });

  it('fits 350 pixels, with every tab in view and whole lines in the next steps', async () => {
    await page.setViewportSize({ width: 1048, height: 900 });
    await showReport('uncertain-demand.flp');
    const width = await report.locator('body').evaluate(() => innerWidth);
    assert.ok(width <= 355, `${width} pixels`);
    const widths = await report
      .locator('.steps span')
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().width));
    assert.ok(widths.length > 0 && widths.every((one) => one > 150), widths.join());
    const overflow = () =>
      report.locator('html, #tabs').evaluateAll((all) => all.map((one) => one.scrollWidth - one.clientWidth));
    await onEveryTab(report, async (tab) => assert.deepEqual(await overflow(), [0, 0], tab), 6);
    await openTab(report, 'Can I trust it?');
  });
});

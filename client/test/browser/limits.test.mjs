import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { expectAccessible, expectFit } from './report-checks.mjs';
import { openWorkbench } from './workbench.mjs';

const workbench = await openWorkbench({
  viewport: { width: 1398, height: 860 },
  files: { 'need.flp': 'minimize 2 x + 5 y\nneed: x + y >= 100\ncap: x <= 110\nspare: y <= 8\n' },
});
const { page, report, lens, line, open, hover, closeAll, screenshot } = workbench;
after(workbench.stop);

const see = (locator) => locator.first().waitFor();
const press = (name) => report.getByRole('button', { name }).first().click();

it('says how far the sample follows its demand, and sweeps it', async () => {
  await open('uncertain-demand.flp');
  await see(lens('no plan past market up 18.1%'));
  assert.match(await (await hover('demand', 'together as')).innerText(), /only scales as far as market up 4\.17%/);
  await screenshot('limits-hover');
  await page.keyboard.press('Escape');
  await lens('no plan past').click();
  await see(report.getByText('stock[2] starts'));
  await screenshot('limits-first-screen');
  await expectFit(report, 6);
  await report.getByRole('tab').first().click();
  await press('Sweep this limit');
  await see(report.locator('[data-figure=sweep] svg'));
  await screenshot('limits-sweep');
  await page.locator('.tab', { hasText: 'Report:' }).click({ button: 'middle' });
  await closeAll();
});

it('takes a typed limit line to one plan that holds, and then to another level', async () => {
  await open('need.flp');
  await page.keyboard.press('Control+End');
  await page.keyboard.type('limit need ~ +- 20%', { delay: 30 });
  await lens('no plan past limit need up 18%').click();
  await report.getByRole('tab', { name: /limits/ }).click();
  await screenshot('limits-chapter');
  await press("Add 'with necessity 0.8'");
  await see(line('with necessity 0.8'));
  await see(report.locator('[data-figure=safety] svg'));
  await screenshot('limits-safety');
  await expectAccessible(report, 6);
  await report.getByRole('tab', { name: /limits/ }).click();
  await press('Use level 0.5');
  await see(line('with necessity 0.5'));
  await see(lens('costs 20 (10%)'));
});

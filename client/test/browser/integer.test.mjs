import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, it } from 'node:test';
import { ROOT } from '../workspace.mjs';
import { openWorkbench } from './workbench.mjs';

/** Equalities with no slack, in the manner of Cornuéjols and Dawande: a plan comes at once, and its proof never. */
function marketSplit() {
  let state = 1;
  const items = Array.from({ length: 50 }, (_, at) => `p${at}`);
  const rows = Array.from({ length: 6 }, (_, row) => {
    const weights = items.map(() => (state = (state * 48271) % 2147483647) % 100);
    const half = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
    return `${items.map((item, at) => `${weights[at]} ${item}`).join(' + ')} + under${row} - over${row} = ${half}`;
  });
  const misses = rows.map((_, row) => `under${row} + over${row}`).join(' + ');
  return `minimize 100 + ${misses}\n${rows.join('\n')}\nbinary ${items.join(', ')}\ncost * ~ ± 5%\n`;
}

const workbench = await openWorkbench({
  files: { 'sites.flp': readFileSync(`${ROOT}/samples/sites.flp`, 'utf8'), 'hard.flp': marketSplit() },
});
const { page, report, lens, open, screenshot } = workbench;
after(workbench.stop);

it('the report of the sites leads with the decisions, follows typing, and offers the relaxation', async () => {
  await open('sites.flp');
  await lens(/μ_NS = 0\.909/).click();
  await report.getByText('Of 4 yes/no decisions, it takes open[avon] and open[dean].').waitFor();
  await screenshot('integer-report');
  await workbench.click('diesel', 'together');
  await page.keyboard.press('Control+End');
  await page.keyboard.type('open[avon] = 0\n', { delay: 20 });
  await report.getByText(/it takes open\[cole\] and open\[dean\]/).waitFor();
  await report.getByRole('tab', { name: 'Mathematics' }).click();
  await report.getByRole('button', { name: 'Analyse the relaxation' }).click();
  await report.getByText('Nonbasic columns').first().waitFor();
  await workbench.closeAll();
});

it('a long first solve shows its plan and its gap, and a cancel keeps them', async () => {
  await open('hard.flp');
  await lens(/not proven: objective \d+ · gap at most/).waitFor();
  await screenshot('integer-gap');
  await lens(/cancel/).click();
  await lens(/cancel/).waitFor({ state: 'detached' });
  assert.match(await lens(/not proven/).textContent(), /gap at most/);
});

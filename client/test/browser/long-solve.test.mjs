import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { openWorkbench } from './workbench.mjs';

/** Narrow bands with no structure, so that a basis fills in and the first solve takes minutes. */
function slowModel(rows) {
  let seed = 1;
  const random = (count) => (seed = (seed * 48271) % 2147483647) % count;
  const sum = (length, columnAt) => Array.from({ length }, (_, at) => `${1 + random(99)} x${columnAt(at)}`).join(' + ');
  const bands = Array.from(
    { length: rows },
    () => `1000 <= ${sum(30, () => random(3 * rows))} <= ${1010 + random(20)}`,
  );
  return ['Minimize', sum(3 * rows, (at) => at), 'Subject To', ...bands, 'End'].join('\n');
}

const workbench = await openWorkbench({
  files: { 'slow.lp': slowModel(4900), 'slow.flp': 'import "slow.lp"\ncost * ~ ± 5%\n' },
});
const { page, open, screenshot } = workbench;
after(workbench.stop);

it('a long solve shows how far it has come, goes on through an edit of a range, and ends at a click', async () => {
  const status = (text) => page.locator('.statusbar-item[id$="fuzzyLp.status"]', { hasText: text });
  const pivots = async () => Number(/pivot (\d+)/.exec(await status(/pivot \d+/).innerText())[1]);
  await open('slow.flp');
  await status(/Solving… \d+ s \(simplex, pivot \d+\)/).waitFor();
  await screenshot('long-solve');
  const before = await pivots();

  await page.keyboard.press('Control+End');
  await page.keyboard.type('cost x1 ~ [1, 99]', { delay: 50 });

  await status(/pivot \d+/)
    .filter({ hasNotText: `pivot ${await pivots()})` })
    .waitFor();
  assert.ok((await pivots()) > before);

  await status('Solving…').click();
  await status('Analysis cancelled').waitFor();
});

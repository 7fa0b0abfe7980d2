import assert from 'node:assert/strict';
import axe from 'axe-core';

// Checks of a report's page, in the editor's webview or in an exported file. `page` is a page or a frame locator.

export const openTab = (page, name) => page.getByRole('tab', { name }).click();

export async function onEveryTab(page, check, count = 5) {
  const tabs = await page.getByRole('tab').all();
  assert.equal(tabs.length, count);
  for (const tab of tabs) {
    await tab.click();
    await check(await tab.innerText());
  }
}

export async function expectAccessible(page, tabs) {
  const body = page.locator('body');
  const frame = await (await body.elementHandle()).ownerFrame();
  await frame.evaluate(axe.source);
  await onEveryTab(
    page,
    async (tab) => {
      const { violations, passes } = await frame.evaluate(() => globalThis.axe.run(document));
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      assert.ok(passes.length > 0);
      assert.deepEqual(
        serious.map(({ id, nodes }) => `${tab}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
        [],
      );
    },
    tabs,
  );
}

/** Nothing needs scrolling sideways: not the page, not the tabs, and no table. */
export const expectFit = (page, tabs) =>
  onEveryTab(
    page,
    async (tab) => {
      const tooWide = await page
        .locator('html, #tabs, .scroll')
        .evaluateAll((all) =>
          all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.parentElement?.id),
        );
      assert.deepEqual(tooWide, [], tab);
    },
    tabs,
  );

export const focusOf = (page) => page.locator('body').evaluate(() => document.activeElement.id);

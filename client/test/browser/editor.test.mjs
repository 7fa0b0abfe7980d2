import assert from 'node:assert/strict';
import { after, afterEach, describe, it } from 'node:test';
import { openWorkbench } from './workbench.mjs';

const field = (...names) => `    ${names.map((name) => name.padEnd(names.length > 1 ? 10 : 0)).join('')}`;
// Fixed MPS, whose names may hold spaces, and free MPS, whose names may be long.
const SPACED = [
  'NAME',
  'ROWS',
  ' N  obj',
  ' L  cap',
  'COLUMNS',
  `${field('<b x=1>', 'obj')}-3             cap       1`,
  'RHS',
  `${field('RHS', 'cap')}4`,
  'ENDATA',
];
const LINKED = [
  'NAME',
  'ROWS',
  ' N obj',
  ' L cap',
  'COLUMNS',
  ' [a](command:b) obj -3 cap 1',
  ' <img/src=x> obj -2.9 cap 1',
  'RHS',
  ' RHS cap 4',
  'ENDATA',
];

// Restricted mode: all of this must work in a folder that the user has not trusted.
const workbench = await openWorkbench({
  restricted: true,
  files: {
    'slip.flp': 'maximize prise desks\ncap: desks <= 4\nprice ~ 5 ± 1\n',
    'spaced.mps': SPACED.join('\n'),
    'linked.mps': LINKED.join('\n'),
    'names.flp': 'import "linked.mps"\ncost * ~ ± 5%\n',
  },
});
const { page, report, lens, line, command, open, click, hover, screenshot } = workbench;
after(workbench.stop);

const see = (locator) => locator.first().waitFor();
const showReport = async () => {
  await command('Fuzzy LP: Show Full Report');
  await see(report.locator('.lead'));
};

describe('the installed extension, in restricted mode', () => {
  afterEach(async ({ name }) => {
    await screenshot(name.replace(/\W+/g, '-'));
    await page.keyboard.press('Escape');
    await command('View: Focus First Editor Group');
    await command('File: Revert File');
    await command('View: Close All Editor Groups');
  });

  it('shows the lens and the hover of Example 2, and follows an edit', async () => {
    await see(page.locator('.statusbar-item', { hasText: 'Restricted Mode' }));
    await open('paper-example-2.flp');
    await see(lens('μ_NS = 19/23'));
    await see(page.locator('.statusbar-item', { hasText: 'μ_NS = 19/23' }));
    await see(line(/breaks\sfirst/));
    assert.match(await (await hover('x4')).innerText(), /τ = 50\/47/);
    await lens('μ_NS').click();
    await see(report.locator('.lead'));
    await click('c1', /c1\s~/);
    for (const key of ['End', 'ArrowLeft', 'Backspace', '9']) await page.keyboard.press(key);
    await see(line(/8,\s9/));
    await see(lens(/^objective.*μ_NS = 19\/23/));
    await page.keyboard.type('$');
    await see(lens(/^stale \(the model has errors\): .*μ_NS = 19\/23/));
    await see(report.locator('.banner', { hasText: 'Stale' }));
  });

  it('applies a quick fix and a rename', async () => {
    await open('slip.flp');
    await see(page.locator('.squiggly-error'));
    await click('prise');
    await page.keyboard.press('Control+.');
    await see(page.locator('.action-widget', { hasText: "Change to 'price'" }));
    await page.keyboard.press('Enter');
    await see(lens('μ_NS = 1'));
    await click('desks');
    await page.keyboard.press('F2');
    await page.locator('.rename-box input').fill('tables');
    await page.keyboard.press('Enter');
    await see(line(/cap:\stables/));
    await see(lens('basis tables'));
  });

  it("keeps an imported model's names as text", async () => {
    await open('names.flp');
    await see(lens('μ_NS'));
    const shown = await hover('import');
    assert.match(await shown.innerText(), /\[a\]\(command:b\)[^]*<img\/src=x>|<img\/src=x>[^]*\[a\]\(command:b\)/);
    assert.equal(await shown.locator('.rendered-markdown', { hasText: 'μ_NS' }).locator('img, a').count(), 0);
    await showReport();
    assert.match(await report.locator('main').textContent(), /<img\/src=x>/);
    assert.equal(await report.locator('img, a[href^="command"]').count(), 0);
  });

  it("analyses an MPS file from the explorer's menu", async () => {
    await page.locator('.explorer-folders-view .monaco-list-row', { hasText: 'spaced.mps' }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Analyze Existing Model' }).click({ delay: 300 });
    await see(lens('basis <b x=1>'));
  });
});

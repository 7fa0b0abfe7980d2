import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { after, afterEach, describe, it } from 'node:test';
import { openWorkbench } from './workbench.mjs';

const FOODS = 'food,price,protein\noats,2,1\nsoy,5,4\neggs,9,5\n';
const dietOver = (table) => `${table}
var buy[FOODS]
minimize sum(f in FOODS) price[f] buy[f]
need: sum(f in FOODS) protein[f] buy[f] >= 12
price ~ ± 30%
`;
const PLANT = `set P;
param margin{P};
param hours{P};
var make{P} >= 0, integer;
maximize profit: sum{p in P} margin[p] * make[p];
s.t. time: sum{p in P} hours[p] * make[p] <= 12;
`;

const workbench = await openWorkbench({
  files: {
    'foods.csv': FOODS,
    'bad.csv': FOODS.replace('soy,5', 'soy,n/a'),
    'food.flp': dietOver('table FOODS from "foods.csv"'),
    'bad.flp': dietOver('table FOODS from "bad.csv"'),
    'book.flp': 'table R from "fuel-transport.xlsx" sheet "Routes"\nvar x[R]\nminimize sum(r in R) x[r]\n',
    'pasted.flp': '',
    'plant.mod': PLANT,
    'plant.dat': 'param : P : margin hours := desk 5 2 chair 2 1;\n',
  },
});
const { page, folder, report, lens, line, command, open, pick, hover, screenshot } = workbench;
after(workbench.stop);

const see = (locator) => locator.first().waitFor();

async function followProblem(model, file) {
  await open(model);
  await see(page.locator('.squiggly-error'));
  await command('View: Focus Problems');
  await page.locator('.markers-panel .related-info-resource', { hasText: file }).first().click();
  await see(page.locator('.tab.active', { hasText: file }));
}

describe('models over tables', () => {
  afterEach(async ({ name }) => {
    await screenshot(name.replace(/\W+/g, '-'));
    await workbench.closeAll();
  });

  it('takes a model that is typed key by key, over pasted cells', async () => {
    await open('pasted.flp');
    await see(page.locator('.statusbar-item', { hasText: 'Model has errors' }));
    await page.keyboard.type('table FOODS\n', { delay: 20 });
    await workbench.paste(FOODS.replaceAll(',', '\t'));
    await see(line(/\|\soats\s\|\s2\s+\|/));
    await page.keyboard.type(dietOver('').trimStart(), { delay: 20 });
    await see(lens(/^objective 15 · worst loss.*μ_NS = /));
    await see(line(/buy\[eggs\]:\sτ.*breaks\sfirst/));
  });

  it('shows the members of a family, sweeps a price, and follows the data', async () => {
    await open('food.flp');
    await see(lens('objective 15'));
    assert.match(await (await hover('buy')).innerText(), /eggs[^]*oats[^]*soy/);
    await screenshot('family-hover');
    await (await hover('price', /price\s~/)).getByText('Sweep').click();
    await see(report.getByRole('heading', { name: /price\[(eggs|soy)\]/ }));
    writeFileSync(`${folder}/foods.tmp`, FOODS.replace('soy,5', 'soy,6'));
    renameSync(`${folder}/foods.tmp`, `${folder}/foods.csv`);
    await see(lens('objective 18'));
  });

  it("opens the cell of a CSV file's error", async () => {
    await followProblem('bad.flp', 'bad.csv');
    await see(page.locator('.statusbar-item', { hasText: /Ln 3, Col [58]/ }));
  });

  it("opens the cell of a workbook's error", async () => {
    await followProblem('book.flp', 'fuel-transport.xlsx');
    await see(line('│'));
    await see(page.locator('.statusbar-item', { hasText: /Ln ([3-9]|\d\d),/ }));
  });

  it('starts a new model with its data', async () => {
    mkdirSync(`${folder}/new`);
    await command('Fuzzy LP: New Model');
    await pick('fuel-transport');
    await workbench.chooseFile(`${folder}/new/routes.flp`);
    await see(lens('μ_NS'));
    assert.ok(existsSync(`${folder}/new/fuel-transport.xlsx`));
  });

  it('asks for the data and the uncertain prices of a MathProg model', async () => {
    await open('plant.mod');
    await command('Fuzzy LP: Analyze Existing Model');
    const row = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text });
    const confirm = () => page.locator('.quick-input-widget .monaco-button', { hasText: 'OK' }).click();
    await see(row('plant.dat'));
    await confirm();
    await row('margin').click();
    assert.equal(await row('hours').count(), 0);
    await confirm();
    await see(lens('objective 30'));
    assert.equal(readFileSync(`${folder}/plant.flp`, 'utf8'), 'import "plant.mod" data "plant.dat"\nmargin ~ ± 10%\n');
    await lens('μ_NS').click();
    await report.getByRole('tab', { name: /What is/ }).click();
    await report.locator('tr:visible', { hasText: 'desk' }).first().click();
    await see(page.locator('.tab.active', { hasText: 'plant.mod' }));
    await see(page.locator('.statusbar-item', { hasText: 'Ln 4,' }));
  });
});

import assert from 'node:assert/strict';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import AdmZip from 'adm-zip';
import { ROOT } from '../workspace.mjs';
import { openWorkbench } from './workbench.mjs';

const BOOK = readFileSync(`${ROOT}/samples/workshop.xlsx`);
const workbench = await openWorkbench({ files: { 'a-plan.xlsx': BOOK } });
const { page, folder, report, lens, line, command, pick, screenshot } = workbench;
after(workbench.stop);

const see = (locator) => locator.first().waitFor();
const row = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text });

describe('a Solver workbook', () => {
  it("goes from a right-click to the report, under the sheet's own labels", async () => {
    const file = page.locator('.explorer-folders-view .monaco-list-row', { hasText: 'a-plan.xlsx' });
    const item = page.getByRole('menuitem', { name: 'Analyze Existing Model' });
    // A menu that opens before the extensions are listed lacks their items.
    for (let tries = 0; tries < 20 && !(await item.isVisible()); tries++) {
      await page.keyboard.press('Escape');
      await file.click({ button: 'right' });
      await item.waitFor({ timeout: 2000 }).catch(() => {});
    }
    await item.click({ delay: 300 });
    await row(/Price: Chairs … Shelves.*95, 240, 98/).click();
    await screenshot('workbook-cells');
    await page.locator('.quick-input-widget .monaco-button', { hasText: 'OK' }).click();
    await see(report.getByText(/saved in the workbook is not the optimum/));
    await see(lens(/μ_NS = /));
    await screenshot('workbook-report');
    const model = 'import "a-plan.xlsx"\ncells "Prices!B2:B4" ~ ± 10% # Price: Chairs … Shelves\n';
    assert.equal(readFileSync(`${folder}/a-plan.flp`, 'utf8'), model);
    assert.deepEqual(readFileSync(`${folder}/a-plan.xlsx`), BOOK);
  });

  it('opens the sheet at the cell of a variable', async () => {
    await report.getByRole('tab', { name: /What is/ }).click();
    await report.locator('tr:visible', { hasText: 'C2 (Make Desks)' }).first().click();
    await see(line(/Margin.*│/));
    await see(page.locator('.statusbar-item', { hasText: /Ln 2, Col (43|61)/ }));
    await screenshot('workbook-cell');
  });

  it('completes a cells line that is typed key by key', async () => {
    await page.locator('.tab[data-resource-name="a-plan.flp"]').click();
    await line('import').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.type('cells "Wa', { delay: 100 });
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'Wage' }).first().waitFor();
    await screenshot('workbook-completion');
    await page.keyboard.press('Tab');
    await see(line('cells "Wage"'));
    await command('File: Revert File');
  });

  it('runs again when the workbook is saved', async () => {
    const zip = new AdmZip(BOOK);
    const sheet = 'xl/worksheets/sheet1.xml';
    zip.updateFile(sheet, Buffer.from(zip.readAsText(sheet).replace(/(r="G4"[^>]*><v>)420/, '$1160')));
    writeFileSync(`${folder}/saving.tmp`, zip.toBuffer());
    renameSync(`${folder}/saving.tmp`, `${folder}/a-plan.xlsx`);
    await see(lens(/objective 1,?480/));
  });

  it('exports the report as a workbook', async () => {
    await command('Fuzzy LP: Export Report');
    await pick('Excel workbook');
    await workbench.chooseFile(`${folder}/out.xlsx`);
    await see(page.locator('.statusbar-item', { hasText: 'Exported' }));
    assert.ok(existsSync(`${folder}/out.xlsx`));
    assert.match(new AdmZip(`${folder}/out.xlsx`).readAsText('xl/worksheets/sheet1.xml'), /Can I trust the plan/);
  });
});

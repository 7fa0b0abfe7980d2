import * as vscode from 'vscode';
import { quoted } from '../../server/src/compile/sources/import-text';
import type { WorkbookSurvey } from '../../server/src/compile/workbook-survey';

const HEADINGS = {
  price: 'They reach the objective',
  limit: 'They reach a limit',
  both: 'They reach a constraint too, so the plan gets a margin',
};

/** A label is one line of a comment, and `$(…)` would be an icon in a list. */
const plain = (text: string): string => text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, ' ').replaceAll('$(', '$ (');

/** No name is needed where only one sheet holds a model. Undefined if the user cancels, or none does. */
export async function chooseSheet({ sheets }: WorkbookSurvey, file: string): Promise<{ sheet?: string } | undefined> {
  if (sheets.length === 1) return {};
  if (sheets.length === 0) {
    const advice = "Set one up in Solver and save the workbook, or read its data with a 'table' line.";
    return void vscode.window.showWarningMessage(`${file} holds no Solver model. ${advice}`);
  }
  const items = sheets.map((sheet) => ({ label: plain(sheet), sheet }));
  return vscode.window.showQuickPick(items, { title: 'Which sheet has the model?' });
}

/** The `cells` lines for what the user ticks. With an error there are none: it shows best in the model. */
export async function chooseCells({ blocks = [] }: WorkbookSurvey): Promise<string | undefined> {
  if (blocks.length === 0) return '';
  const items = blocks.flatMap(
    ({ role, address, label, valuesText }, at): (vscode.QuickPickItem & { line?: string })[] => [
      ...(role === blocks[at - 1]?.role ? [] : [{ label: HEADINGS[role], kind: vscode.QuickPickItemKind.Separator }]),
      {
        label: plain(label || address),
        description: label && plain(address),
        detail: valuesText,
        line: `cells ${quoted(address)} ~ ± 10%${role === 'both' ? ' with necessity 0.8' : ''}${label && ` # ${plain(label)}`}\n`,
      },
    ],
  );
  const ticked = await vscode.window.showQuickPick(items, {
    title: 'Which of these numbers do you doubt?',
    placeHolder: 'Each gets a range of ± 10%, which you can change afterwards',
    canPickMany: true,
    matchOnDescription: true,
  });
  return ticked?.map(({ line }) => line).join('');
}

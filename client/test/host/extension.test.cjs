const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');
const vscode = require('vscode');

const run = vscode.commands.executeCommand;
const fileUri = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
const write = (name, text) => vscode.workspace.fs.writeFile(fileUri(name), Buffer.from(text));
const read = async (name) => Buffer.from(await vscode.workspace.fs.readFile(fileUri(name))).toString();
const open = async (name) => (await vscode.window.showTextDocument(fileUri(name))).document;
const placeOf = (document, text) => document.positionAt(document.getText().indexOf(text));
const wholeOf = (document) => new vscode.Range(0, 0, document.lineCount, 0);

async function eventually(probe, pattern) {
  for (let tries = 0; tries < 200 && !pattern.test(await probe()); tries++) await sleep(100);
  assert.match(await probe(), pattern);
}

const lensesOf = (document) => async () =>
  (await run('vscode.executeCodeLensProvider', document.uri)).map((lens) => lens.command.title).join('\n');
const hoverOf = (document, text) => async () =>
  (await run('vscode.executeHoverProvider', document.uri, placeOf(document, text)))[0]?.contents[0].value ?? '';
const problemsOf = (document) => () =>
  vscode.languages
    .getDiagnostics(document.uri)
    .map(({ code, range }) => `${code} ${range.start.line}:${range.start.character}`)
    .join('\n');

async function replace(document, text, replacement) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(placeOf(document, text), placeOf(document, text).translate(0, text.length)),
    replacement,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
}

describe(`Fuzzy LP in VS Code ${vscode.version}`, () => {
  afterEach(() => run('workbench.action.revertAndCloseActiveEditor'));

  it('shows μ_NS and τ of Example 2, and follows an edit of a spread', async () => {
    const document = await open('paper-example-2.flp');
    await eventually(
      lensesOf(document),
      /^objective -222 · worst loss 8 \(3\.61%\) · μ_NS = 19\/23 [^]*NBF · basis x1, x2, x5$/,
    );
    await eventually(hoverOf(document, 'x4'), /τ = 50\/47/);
    await replace(document, '8, 8', '9, 9');
    await eventually(lensesOf(document), /^objective.*μ_NS = 19\/24/);
    await eventually(hoverOf(document, 'x4'), /τ = 50\/51/);
  });

  it('keeps the last lens, marked stale, while the text is broken', async () => {
    const document = await open('paper-example-4.flp');
    await eventually(lensesOf(document), /^objective.*μ_NS = 1\b/);
    await replace(document, '= 24', '= ');
    await eventually(problemsOf(document), /^syntax /);
    await eventually(lensesOf(document), /^stale \(the model has errors\): .*μ_NS = 1\b/);
  });

  it('places an error in an untitled document with CRLF and astral characters', async () => {
    const document = await vscode.workspace.openTextDocument({
      language: 'flp',
      content: 'max 2 𠀀\r\n𠀀 + größe <= 4 $\r\n',
    });
    await vscode.window.showTextDocument(document);
    await eventually(problemsOf(document), /^unknown-character 1:16$/);
    await replace(document, '$', '');
    await eventually(lensesOf(document), /^objective 8 /);
  });

  it('turns an LP file into a model, and follows the file', async () => {
    await write('plant.lp', 'Maximize\n obj: 3 x\nSubject To\n cap: x <= 4\nEnd\n');
    await run('fuzzyLp.analyzeFile', fileUri('plant.lp'));
    const { document } = vscode.window.activeTextEditor;
    assert.equal(document.getText(), 'import "plant.lp"\ncost * ~ ± 5%\n');
    await eventually(lensesOf(document), /^objective 12 /);
    await write('plant.lp', 'Maximize\n obj: 3 x\nSubject To\n cap: x <= 5\nEnd\n');
    await eventually(lensesOf(document), /^objective 15 /);
    const [link] = await run('vscode.executeLinkProvider', document.uri);
    assert.equal(link.target.path, fileUri('plant.lp').path);
  });

  it("does not overwrite another model with an LP file's name", async () => {
    const before = await read('diet.flp');
    await write('diet.lp', 'Minimize\n obj: x\nSubject To\n a: x >= 1\nEnd\n');
    await run('fuzzyLp.analyzeFile', fileUri('diet.lp'));
    assert.match(vscode.window.activeTextEditor.document.uri.path, /diet-2\.flp$/);
    assert.equal(await read('diet.flp'), before);
  });

  it('starts a new model from each sample', async () => {
    for (const [name] of await vscode.workspace.fs.readDirectory(
      vscode.Uri.joinPath(vscode.extensions.getExtension('fuzzy-lp.fuzzy-lp').extensionUri, 'samples'),
    )) {
      if (!name.endsWith('.flp')) continue;
      await run('fuzzyLp.newModel', name.replace('.flp', ''));
      await eventually(lensesOf(vscode.window.activeTextEditor.document), /^objective.*μ_NS = /);
      await run('workbench.action.revertAndCloseActiveEditor');
    }
  });

  it('starts a blank model', async () => {
    await run('fuzzyLp.newModel', 'blank');
    const { document } = vscode.window.activeTextEditor;
    assert.deepEqual([document.uri.path, document.languageId], [fileUri('model.flp').path, 'flp']);
  });

  it('exports the report as a page and as CSV', async () => {
    const document = await open('paper-example-3.flp');
    await run('fuzzyLp.exportReport', document.uri, fileUri('out.html'));
    assert.match(await read('out.html'), /361\/529[^]*<svg/);
    await run('fuzzyLp.exportReport', document.uri, fileUri('out.csv'));
    assert.match(await read('out.csv'), /"optimum","x3",2\.111/);
  });

  it('has inlay hints that a setting turns off', async () => {
    const document = await open('no-safe-plan.flp');
    const hints = async () =>
      (await run('vscode.executeInlayHintProvider', document.uri, wholeOf(document)))
        .map(({ label }) => label)
        .join('\n');
    await eventually(hints, /breaks first/);
    await vscode.workspace.getConfiguration('fuzzyLp').update('inlayHints', false, true);
    await eventually(hints, /^$/);
    await vscode.workspace.getConfiguration('fuzzyLp').update('inlayHints', undefined, true);
  });

  it('formats, completes and outlines', async () => {
    const document = await vscode.workspace.openTextDocument({
      language: 'flp',
      content: 'max 3x+c y\ncap:x+y<=4\nc~tri(1,2,4)',
    });
    await vscode.window.showTextDocument(document);
    await eventually(lensesOf(document), /μ_NS/);
    await run('editor.action.formatDocument');
    assert.equal(document.getText(), 'max 3 x + c y\ncap: x + y <= 4\nc ~ tri(1, 2, 4)\n');
    const { items } = await run('vscode.executeCompletionItemProvider', document.uri, placeOf(document, 'tri'));
    assert.ok(items.some(({ label }) => label === 'trap(lowest, from, to, highest)'));
    const symbols = await run('vscode.executeDocumentSymbolProvider', document.uri);
    assert.deepEqual(
      symbols.map(({ name }) => name),
      ['max', 'cap', 'c'],
    );
  });
});

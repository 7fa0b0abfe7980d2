import { readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { sample, SAMPLES } from './support/analyse';
import { startServer } from './support/lsp-client.mjs';

const [rich, plain] = await Promise.all([startServer(), startServer({}, { workspace: { applyEdit: true } })]);
afterAll(() => Promise.all([rich.stop(), plain.stop()]));

const at = (line, character) => ({ position: { line, character } });
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };

/** What each of the two clients is told. */
function both(text, method, params) {
  const uri = `untitled:${method}`;
  return Promise.all(
    [rich, plain].map(async (server) => {
      await server.type(uri, text);
      await server.next('fuzzyLp/status', (status) => status.uri === uri && status.state !== 'busy');
      return server.ask(`textDocument/${method}`, uri, params);
    }),
  );
}

describe("the client's capabilities", () => {
  it('snippets', async () => {
    const lists = await both('max c x\nc ~ ', 'completion', at(1, 4));
    const [snippet, text] = lists.map(({ items }) => items.find(({ label }) => label.startsWith('tri')));
    expect(snippet).toMatchObject({ insertTextFormat: 2, textEdit: { newText: expect.stringContaining('${1:') } });
    expect(text.textEdit.newText).toBe('tri(lowest, likeliest, highest)');
    expect(text.insertTextFormat).toBeUndefined();
  });

  it('Markdown', async () => {
    const [markdown, text] = await both('max c x\nx <= 1\nc ~ [1, 2]', 'hover', at(0, 4));
    expect(markdown.contents).toMatchObject({ kind: 'markdown', value: expect.stringContaining('\\[1, 2\\]') });
    expect(text.contents).toMatchObject({ kind: 'plaintext', value: expect.stringContaining('[1, 2]') });
    expect(markdown.contents.value).not.toContain('command:');
    expect(text.contents.value).not.toContain('**');
  });

  it('symbol trees', async () => {
    const [tree, list] = await both('max x\ncap: x <= 1', 'documentSymbol');
    expect(tree[1]).toHaveProperty('selectionRange');
    expect(list[1]).toMatchObject({ name: 'cap', location: { range: tree[1].range } });
  });

  it('code actions, or else commands that apply them', async () => {
    const [[action], [command]] = await both('max c x\nx <= 1', 'codeAction', { range: WHOLE, context: {} });
    expect(action.kind).toBe('quickfix');
    await plain.ask('workspace/executeCommand', '', command);
    expect((await plain.next('workspace/applyEdit')).edit).toEqual(action.edit);
    const only = { range: WHOLE, context: { only: ['source'] } };
    expect(await rich.ask('textDocument/codeAction', 'untitled:codeAction', only)).toEqual([]);
  });

  it('kinds of completions and symbols', async () => {
    const uri = pathToFileURL(`${SAMPLES}/../unsaved.flp`).href;
    await plain.type(uri, 'set S = {a}\nvar x[S]\nmax x[a]\ncandidate c: x[a] = 1\nimport "sa');
    const { items } = await plain.ask('textDocument/completion', uri, at(4, 10));
    expect(items.find(({ label }) => label === 'samples/')).not.toHaveProperty('kind');
    expect(items.map(({ label }) => label)).toContain('samples/');
    const symbols = await plain.ask('textDocument/documentSymbol', uri);
    expect(symbols.map(({ name }) => name)).toContain('candidate c');
    expect(symbols.filter(({ kind }) => !(kind <= 18))).toEqual([]);
  });

  it('the command of a lens, which the server then runs itself', async () => {
    const [, [{ command }]] = await both('max c x\nx <= 1\nc ~ [1, 2]', 'codeLens');
    expect(plain.offers.executeCommandProvider.commands).toEqual(
      expect.arrayContaining([command.command, 'fuzzyLp.cancel']),
    );
    await plain.ask('workspace/executeCommand', '', command);
    const file = (await plain.next('window/showMessage')).message.replace('The report is in ', '');
    expect(readFileSync(file, 'utf8')).toMatch(/^<!DOCTYPE html>[^]*μ_NS/);
    rmSync(dirname(file), { recursive: true });
  });

  it('may all be refused when they are used', async () => {
    const refresh = { refreshSupport: true };
    const workspace = { configuration: true, didChangeConfiguration: { dynamicRegistration: true }, codeLens: refresh };
    const refused = ['client/registerCapability', 'workspace/configuration', 'workspace/codeLens/refresh'];
    const server = await startServer({}, { workspace }, refused);
    await server.next('client/registerCapability');
    await server.notify('workspace/didChangeConfiguration', { settings: null });
    await server.type('untitled:refused', 'max x\nx <= 3');
    await server.next('fuzzyLp/status', ({ state }) => state === 'ready');
    expect(await server.lenses('untitled:refused')).toEqual([
      expect.stringMatching(/^objective 3 /),
      'NBF · basis empty',
    ]);
    expect(await server.stop()).toBe(0);
  });

  it('parameter labels', async () => {
    const [, { signatures }] = await both('c ~ tri(1, ', 'signatureHelp', at(0, 11));
    expect(signatures[0].parameters.map(({ label }) => label)).toEqual(['lowest', 'likeliest', 'highest']);
  });
});

describe('what the server sends', () => {
  const TEXT = sample('paper-example-4');

  it('is no semantic tokens for a later text than the one asked about', async () => {
    const uri = 'untitled:tokens';
    const [, tokens] = await Promise.all([
      rich.type(uri, TEXT),
      rich.ask('textDocument/semanticTokens/full', uri).catch((error) => error),
      rich.type(uri, `\n\n\n${TEXT}`),
    ]);
    const firstLine = TEXT.split('\n').findIndex((line) => /^\w/.test(line));
    expect(tokens.code === -32801 || tokens.data[0] === firstLine).toBe(true);
    await rich.close(uri);
  });

  it('is no refresh of lenses that have not changed', async () => {
    const uri = 'untitled:refresh';
    const refreshesAfter = async (text) => {
      await rich.type(uri, text);
      await rich.ask('fuzzyLp/export', uri, { format: 'json' });
      const wasSlow = rich.heard('fuzzyLp/status').some(({ state }) => state === 'busy');
      return wasSlow ? refreshesAfter(`${text} `) : rich.heard('workspace/codeLens/refresh').length;
    };
    await refreshesAfter(TEXT);
    expect(await refreshesAfter(`${TEXT}# a comment`)).toBe(0);
    await rich.type(uri, TEXT.replace('= 42', '= 43'));
    await rich.next('workspace/codeLens/refresh');
  });
});

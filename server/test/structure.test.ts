import { readdirSync, readFileSync } from 'node:fs';
import { Linter } from 'eslint';
import { parser } from 'typescript-eslint';
import { expect, it } from 'vitest';
import { noImportCircle } from '../../client/scripts/no-import-circle.mjs';
import { scratchFolder } from './support/scratch';

const file = scratchFolder();

it.each([
  ["import { b } from './b';", ['Import circle: b.ts → c.ts → a.ts.']],
  ["import type { C } from './c';", ['Import circle: c.ts → a.ts.']],
  ["export type C = import('./c').C;", ['Import circle: c.ts → a.ts.']],
  ["import { d } from './d';", []],
])('the lint rule against circles, on %s', (text, messages) => {
  file('b.ts', "export * from './c';");
  file('c.ts', "import type { A } from './a';\nimport { d } from './d';");
  file('d.ts', "// import { a } from './a';\nimport { join } from 'node:path';");
  const config = {
    files: ['*.ts'],
    languageOptions: { parser },
    plugins: { local: { rules: { circle: noImportCircle } } },
    rules: { 'local/circle': 'error' },
  };
  const found = new Linter({ cwd: file('.') }).verify(text, config, file('a.ts', text));
  expect(found.map(({ message }) => message)).toEqual(messages);
});

it("no type name is declared twice, apart from the library's public ones", () => {
  const names = ['server/src', 'client/src']
    .map((folder) => `${import.meta.dirname}/../../${folder}`)
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`))
    .filter((path) => path.endsWith('.ts') && !/library.\w+\.d\.ts$/.test(path))
    .flatMap(
      (path) => readFileSync(path, 'utf8').match(/(?<=^(export )?(abstract )?(interface|type|class) )\w+/gm) ?? [],
    );
  expect(names).toContain('Schedule');
  expect(names.filter((name, at) => names.indexOf(name) < at)).toEqual([]);
});

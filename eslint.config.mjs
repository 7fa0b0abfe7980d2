import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCircle } from './client/scripts/no-import-circle.mjs';

// Each layer may import only from those before it: see docs/architecture.md.
const layers = [
  'numbers',
  'fuzzy',
  'syntax',
  'algebra',
  'formats',
  'model',
  'compile',
  'solver',
  'analysis',
  'report',
  'editor',
  'host',
  'library',
  'lsp',
  'cli',
];
const owners = { mathjs: ['numbers'], chevrotain: ['syntax', 'formats'], highs: ['solver'], vscode: [] };
const withIo = ['host', 'library', 'lsp', 'cli'];

// The same holds for the folders of analysis/.
const questions = [
  'costs',
  'plan',
  'necessity',
  'geometry',
  'scenarios',
  'ranging',
  'rivals',
  'worst-case',
  'regret',
  'firmness',
  'sweep',
  'limits',
  'integer',
  'memory',
  'studies',
];

const after = (order, name) => order.slice(order.indexOf(name) + 1);

const boundaries = (layer, folder = layer, barred = []) => ({
  files: [`server/src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths: Object.keys(owners).filter((name) => !owners[name].includes(layer)),
        patterns: [
          ...[...after(layers, layer), ...barred].map((later) => ({ regex: `^(\\.\\./)+${later}/` })),
          ...(withIo.includes(layer) ? [] : [{ regex: '^node:' }]),
        ],
      },
    ],
  },
});

const oneHomeForTolerances = {
  files: ['fuzzy', 'solver', 'analysis', 'numbers/lu'].map((folder) => `server/src/${folder}/**`),
  rules: {
    'no-restricted-syntax': [
      'error',
      { selector: 'Literal[raw=/^[0-9.]+e-/]', message: 'Name a tolerance in numbers/tolerances.ts, with its reason.' },
    ],
  },
};

export default ts.config(
  { ignores: ['dist', '.vscode-test'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['client/src/**', 'server/src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    plugins: { local: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { 'local/no-import-circle': 'error' },
  },
  ...layers.map((layer) => boundaries(layer)),
  ...questions.map((question) => boundaries('analysis', `analysis/${question}`, after(questions, question))),
  oneHomeForTolerances,
  { files: ['client/test/browser/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.cjs'],
    languageOptions: { globals: globals.mocha },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);

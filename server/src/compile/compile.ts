import type { SizeLimits } from '../algebra/budget';
import { NO_FILES, type Files } from '../formats/files';
import { Problems, spanOf, type TextDiagnostic } from '../syntax/diagnostic';
import { parse, type SyntaxTree } from '../syntax/parse';
import { statementsOf, type Statement } from '../syntax/tree';
import { Draft } from './uncertainty/draft';
import { Faults } from './faults';
import { listSymbols } from './list-symbols';
import type { Model, Uncertainty } from '../model/model';
import * as checks from './name-checks';
import type { Scope } from './names/scope';
import { readRanges } from './uncertainty/read-ranges';
import { reportIdleLevels } from './uncertainty/uncertain-rows';
import { priceModel } from './finish';
import { loadSources } from './sources/sources';
import { Structure, type Head } from './structure';
import type { Symbols } from './symbols';

export interface Compiled {
  diagnostics: TextDiagnostic[];
  /** Missing when a diagnostic is an error, or a file was not read. */
  model?: Model;
  /** What could be read, errors or not, for the editor's hovers and completions. */
  known: Uncertainty & Pick<Model, 'variables' | 'rows'> & Pick<Scope, 'constants'> & { symbols(): Symbols };
}

/** Keeps what an edit to a `~` line leaves alone. Use one for each document. It changes the trees that it is given. */
export class BuildCache {
  structure?: Structure;
}

export interface CompileOptions {
  cache?: BuildCache;
  /** Expands no large family, for a look at the text that must not hold up typing. */
  quick?: boolean;
}

const QUICK_LIMITS: SizeLimits = { members: 2e4, terms: 2e5, prices: 2e4, steps: 5e5 };

/** The one statement that gives the objective. */
function findHead(statements: Statement[], problems: Problems): Head | undefined {
  const [head, ...others] = statements.filter((one) => one.kind === 'objective' || one.kind === 'import');
  for (const other of others) {
    problems.error('duplicate', other, "A model has one objective, written out or brought by one 'import'.");
  }
  if (!head && problems.errorCount === 0) {
    const message = "The model needs an objective, such as 'minimize 3 x + 2 y', or an 'import'.";
    problems.error('no-objective', statements[0] ?? { start: 0, end: 0 }, message);
  }
  return head;
}

/** Checks a model's meaning and builds its sparse form. Never throws. */
export function compile(
  text: string,
  files: Files = NO_FILES,
  tree: SyntaxTree = parse(text),
  { cache, quick }: CompileOptions = {},
): Compiled {
  const { statements } = tree;
  const problems = new Problems(tree.diagnostics);
  const head = findHead(statements, problems);
  const span = spanOf(head?.kind === 'import' ? head.path : (head ?? { start: 0, end: 0 }));
  const faults = new Faults(problems, span);
  const sources = loadSources(
    head?.kind === 'import' ? head : undefined,
    statementsOf(statements, 'table'),
    files,
    problems,
  );
  // An outdated structure goes first, so that two large ones are never in memory together.
  if (cache && !cache.structure?.adopt(text, statements, sources, faults)) cache.structure = undefined;
  const structure =
    cache?.structure ?? new Structure(text, statements, head, sources, faults, quick ? QUICK_LIMITS : undefined);
  if (cache) cache.structure = structure;
  const { scope } = structure;

  const reading = readRanges(text, statements, scope);
  const met = faults.count;
  const { assembly, objective } = structure.assemble(span, faults);
  const draft = new Draft(text, scope, span, reading.prices, assembly, cache !== undefined);
  const isSound = (): boolean => objective !== undefined && !structure.failed && faults.count === met;
  const priced = priceModel(objective, statements, reading, isSound, draft);

  checks.reportClashes(draft);
  checks.reportAmbiguousExponents(tree, draft);
  if (head?.kind === 'objective') checks.reportObjectiveName(head, draft);
  if (priced) {
    if (draft.variables.length === 0) checks.reportNoVariables(head!, draft);
    checks.reportUnusedVariables(objective!.columns, draft);
    checks.reportMissingVars(statements, draft);
    reportIdleLevels(structure.constraints, draft);
  }

  const { coefficients, forms, groups } = reading.prices;
  const parts = { coefficients, forms, groups, variables: draft.variables, rows: draft.rows };
  const diagnostics = problems.list
    .filter(({ code }) => !(quick && code === 'too-large' && statements.length > 0))
    .sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
  const list = (): Symbols => listSymbols(structure, assembly, text);
  const symbols = (): Symbols => (isSound() ? (structure.symbols ??= list()) : (structure.symbols ?? list()));
  const known = { ...parts, constants: scope.constants, symbols };
  const sense = head?.kind === 'objective' ? head.sense : (sources.plain ?? sources.indexed)?.sense;
  if (!head || !sense || !priced || problems.errorCount + faults.count > 0) return { diagnostics, known };
  const rounded = draft.rounded || scope.arithmetic.rounded;
  return {
    diagnostics,
    known,
    model: {
      ...parts,
      ...priced,
      sense,
      span: spanOf(head),
      rounded,
      sharedNames: assembly.sharedNames,
      imported: sources.file,
    },
  };
}

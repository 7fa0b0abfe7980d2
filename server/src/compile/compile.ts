import { roundingCount } from '../algebra/arithmetic';
import { Budget, SIZE_LIMITS, type Allowance } from '../algebra/budget';
import { NO_FILES, type Files } from '../formats/files';
import type { Model, Uncertainty } from '../model/model';
import { Problems, spanOf, type Span, type TextDiagnostic } from '../syntax/diagnostic';
import { parse, type SyntaxTree } from '../syntax/parse';
import { isHead, statementsOf, type Statement } from '../syntax/tree';
import { BuildCache, moved, type Overlay, type Version } from './build-cache';
import { Faults } from './faults';
import { finishModel } from './finish';
import { listSymbols } from './list-symbols';
import * as checks from './name-checks';
import type { Scope } from './names/scope';
import { Assembly } from './rows/assembly';
import { runStatements } from './rows/formulation';
import { loadSources, type Sources } from './sources/sources';
import { buildStructure } from './structure';
import type { Symbols } from './symbols';
import { readRanges } from './uncertainty/read-ranges';
import { reportTurningConditions } from './uncertainty/turning';
import { reportIdleLevels } from './uncertainty/uncertain-rows';

export interface Compiled {
  diagnostics: TextDiagnostic[];
  /** Missing when a diagnostic is an error, or a file was not read. */
  model?: Model;
  /** What could be read, errors or not, for the editor's hovers and completions. */
  known: Uncertainty & Pick<Model, 'variables' | 'rows'> & Pick<Scope, 'constants'> & { symbols(): Symbols };
}

export { BuildCache };

export interface CompileOptions {
  cache?: BuildCache;
  /** Expands no large family, for a look at the text that must not hold up typing. */
  quick?: boolean;
  /** The memory that there is. A model that is likely to need more is refused as `out-of-memory`, before it is built. */
  heapBytes?: number;
}

const QUICK_LIMITS: Allowance = { members: 2e4, terms: 2e5, prices: 2e4, steps: 5e5, isPartial: true };

function checkHead(statements: Statement[], problems: Problems): void {
  const [head, ...others] = statements.filter(isHead);
  for (const other of others) {
    problems.error('duplicate', other, "A model has one objective, written out or brought by one 'import'.");
  }
  if (!head && problems.errorCount === 0) {
    const message = "The model needs an objective, such as 'minimize 3 x + 2 y', or an 'import'.";
    problems.error('no-objective', statements[0] ?? { start: 0, end: 0 }, message);
  }
}

/** The stages after the sources. A kept structure stands in for the names and the compiled rows. */
function build(version: Version & Partial<Overlay>, sources: Sources, cache: BuildCache, budget: Budget): Compiled {
  const { text, statements, structure: kept } = version;
  const head = statements.find(isHead);
  const span = spanOf(head?.kind === 'import' ? head.path : (head ?? { start: 0, end: 0 }));
  const problems = new Problems([...version.diagnostics, ...(kept?.diagnostics ?? [])]);
  const faults = new Faults(problems, text, span);
  const structure = kept ?? buildStructure(text, statements, sources, faults, budget);
  const { scope } = structure;
  if (kept) scope.resume(faults);
  const roundings = roundingCount();

  const ranges = readRanges(text, statements, scope);
  const met = faults.count;
  const blocks = runStatements(structure, !structure.failed);
  const assembly = cache.assemblyOf(structure, blocks) ?? new Assembly(structure, blocks, span);
  const isSound = (): boolean => blocks.objective !== undefined && !structure.failed && faults.count === met;
  if (isSound()) cache.keep(structure, assembly);

  const sense = (head?.kind === 'objective' ? head : (sources.plain ?? sources.indexed))?.sense ?? 'minimize';
  const [{ quantities }, { variables, rows, written, sites, sharedNames }] = [ranges, assembly];
  const draft = { text, span, sense, scope, faults, problems, quantities, assembly, written, sites, variables, rows };
  const finished = finishModel(blocks.objective, statements, ranges, isSound, draft);
  const rounded = structure.rounded || roundingCount() > roundings;

  checks.reportClashes(draft);
  checks.reportAmbiguousExponents(version, draft);
  if (head?.kind === 'objective') checks.reportObjectiveName(head, draft);
  if (finished) {
    if (variables.length === 0) checks.reportNoVariables(head!, draft);
    checks.reportUnusedVariables(blocks.objective!.columns, draft);
    checks.reportMissingVars(statements, draft);
    checks.reportIntegers(statements, structure.relax, draft);
    reportIdleLevels(structure.constraints, draft);
  }
  const sheet = sources.indexed?.sheet;
  for (const warning of sheet?.warnings() ?? []) faults.report(warning, 'warning');
  for (const table of scope.tables.values()) for (const doubt of table.doubts()) problems.add(doubt);
  const conditions = [...structure.conditions, ...(sheet?.conditions() ?? [])];
  const turning = finished ? reportTurningConditions(conditions, draft) : [];

  const { coefficients, forms, groups } = quantities;
  const parts = {
    coefficients,
    forms,
    groups,
    variables: finished?.variables ?? variables,
    rows: finished?.rows ?? rows,
  };
  const symbols = (): Symbols => cache.symbolsOf(assembly, () => listSymbols(structure, draft));
  const compiled = { diagnostics: problems.list, known: { ...parts, constants: scope.constants, symbols } };
  if (!finished || problems.errorCount + faults.count > 0) return compiled;
  const tablesOfColumns = [...scope.allColumns()]
    .filter(({ isOnlyInTable }) => isOnlyInTable)
    .map(({ name, table }): [string, string] => [name, table.name]);
  const facts = { sense, span: spanOf(head!), rounded, sharedNames, imported: sources.file, tablesOfColumns };
  return {
    ...compiled,
    model: { ...parts, ...finished, ...facts, ...(turning.length > 0 && { turningConditions: turning }) },
  };
}

/** Takes a result from the offsets of an overlay to those of the text itself. */
function movedBack({ diagnostics, known, model }: Compiled, back: (offset: number) => number): Compiled {
  // A family's members share one span.
  let [last, lastMoved]: (Span | undefined)[] = [];
  const placed = <Item extends { span?: Span }>(item: Item): Item => {
    if (!item.span) return item;
    if (item.span !== last) [last, lastMoved] = [item.span, moved(item.span, back)];
    return { ...item, span: lastMoved };
  };
  const parts = {
    variables: known.variables.map(placed),
    rows: known.rows.map(placed),
    coefficients: known.coefficients.map(placed),
    forms: known.forms.map(placed),
  };
  const symbols = (): Symbols => {
    const { sets, indexed } = known.symbols();
    return { sets: sets.map(placed), indexed: indexed.map(placed) };
  };
  const compiled = { diagnostics: moved(diagnostics, back), known: { ...known, ...parts, symbols } };
  if (!model) return compiled;
  const { span, accept, candidates, totals } = model;
  const others = { ...moved({ span, accept, candidates, totals }, back), expressions: model.expressions.map(placed) };
  return { ...compiled, model: { ...model, ...parts, ...others } };
}

/** Checks a model's meaning and builds its sparse form. Never throws. */
export function compile(
  text: string,
  files: Files = NO_FILES,
  tree: SyntaxTree = parse(text),
  { cache = new BuildCache(), quick, heapBytes }: CompileOptions = {},
): Compiled {
  const { statements } = tree;
  const problems = new Problems(tree.diagnostics);
  checkHead(statements, problems);
  const head = statements.find(isHead);
  const sources = loadSources(
    head?.kind === 'import'
      ? { ...head, heapBytes, relaxed: head.relaxed || statementsOf(statements, 'relax').length > 0 }
      : undefined,
    statementsOf(statements, 'table'),
    files,
    problems,
  );
  const version = { ...tree, text, diagnostics: problems.list };
  const overlay = cache.overlay(version, sources);
  const built = build(
    overlay ?? version,
    sources,
    cache,
    new Budget(quick ? QUICK_LIMITS : { ...SIZE_LIMITS, heapBytes }),
  );
  const compiled = overlay?.back ? movedBack(built, overlay.back) : built;
  const diagnostics = compiled.diagnostics
    .filter(({ code }) => !(quick && code === 'too-large' && statements.length > 0))
    .sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
  return { ...compiled, diagnostics };
}

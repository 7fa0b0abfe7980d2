import { Fault } from '../../algebra/fault';
import { Terms } from '../../algebra/linear';
import { tupleFormula, type Formula, type Frame, type Loop } from '../../algebra/loops';
import { indexedName, type Tuple } from '../../algebra/members';
import { Parameter } from '../../algebra/parameter';
import { SCALAR, type TupleSet } from '../../algebra/sets';
import { writtenValue } from '../../algebra/values';
import { baseOf, type Name, type Reference, type StatementOf } from '../../syntax/tree';
import { fails } from '../faults';
import { Compiler, linearOf } from './compiler';
import { within } from './domains';
import { KeySet } from './key-set';
import type { LetDefinition, Scope } from './scope';
import type { Operand } from './unit';

type LetLine = StatementOf<'let'>;

interface Piece {
  line: LetLine;
  loop: Loop;
  index: Formula<Tuple>;
  body: Operand;
}

/** With no brackets, a name that a `for` repeats takes all the indices of that `for`. */
export function indexOfLine(indices: LetLine['indices'], compiler: Compiler): Formula<Tuple> {
  if (indices) return tupleFormula(indices.map((index) => compiler.lookups.member(index)));
  return tupleFormula(
    [...compiler.dummies.values()].map(
      ({ slot }) =>
        (frame) =>
          frame[slot],
    ),
  );
}

/** Works out the entries of one name when they are asked for, so that a cell that nothing uses may hold anything. */
class Entries {
  readonly definition: LetDefinition;
  private pieces: Piece[] = [];
  private readonly sources: { piece: Piece; frame: Frame }[] = [];
  private isListing = false;

  constructor(
    first: LetLine,
    private readonly scope: Scope,
  ) {
    const { name } = first;
    const domain = (): TupleSet => this.list();
    const parameter = new Parameter({
      name: name.name,
      place: name,
      reads: [],
      domain,
      compute: (at) => this.compute(at),
    });
    parameter.reads.push(parameter);
    this.definition = { lines: [first], isIndexed: isIndexed(first), isLinear: false, parameter, forms: [] };
  }

  compile(): void {
    const { lines, parameter } = this.definition;
    const compiler = new Compiler(this.scope);
    compiler.owner = parameter;
    const pieces = lines.map((line) => {
      if (!this.definition.isLinear) compiler.allowInfinity(line.value);
      const inner = (): Pick<Piece, 'index' | 'body'> => ({
        index: indexOfLine(line.indices, compiler),
        body: compiler.part(line.value),
      });
      const [loop, parts] = within(line.domain, compiler, inner, () => ({ limit: 'members', what: 'entries' }));
      return { line, loop, ...parts };
    });
    if (!compiler.failed) this.pieces = pieces;
    for (const read of compiler.reads) parameter.reads.push(read);
  }

  private list(): TupleSet {
    const { scope, sources, pieces, definition } = this;
    const { name, place } = definition.parameter;
    if (!definition.isIndexed) return SCALAR;
    if (pieces.length === 0) return fails();
    if (this.isListing) throw new Fault('circular-constant', place, `The indices of '${name}' depend on its values.`);
    let keys: KeySet | undefined;
    sources.length = 0;
    this.isListing = true;
    try {
      for (const piece of pieces) {
        piece.loop([], (frame) => {
          const index = piece.index(frame);
          keys ??= new KeySet(index.length, scope.tellsApart);
          if (index.length !== keys.dimension)
            throw new Fault('bad-index', piece.line.name, `'${name}' has another number of indices elsewhere.`);
          if (!keys.add(index))
            throw new Fault('duplicate', piece.line.name, `${indexedName(name, index)} is defined twice.`);
          scope.budget.expect(keys.size, 'members', 'entries', piece.line.name);
          sources.push({ piece, frame: frame.slice() });
        });
      }
    } finally {
      this.isListing = false;
    }
    return keys ?? new KeySet(pieces[0].line.indices?.length ?? 1, scope.tellsApart);
  }

  private compute(entry: number): ReturnType<Parameter['at']> {
    const { isIndexed, isLinear, forms } = this.definition;
    const { piece, frame } = isIndexed ? this.sources[entry] : { piece: this.pieces[0], frame: [] };
    if (!piece) return fails();
    if (!isLinear) return (piece.body.value ?? fails)(frame);
    const terms = new Terms(this.scope.arithmetic, this.scope.budget, piece.line.value);
    linearOf(piece.body, piece.line.value)(frame, 1, terms);
    forms[entry] = terms.take();
    return 0;
  }
}

const isIndexed = (line: LetLine): boolean => !!(line.indices ?? line.domain);

/** The references of a line's value that are not its own indices. */
function operandsOf(line: LetLine, kinds: string[], scope: Scope): Reference[] {
  const bound = line.domain?.bindings.flatMap(({ tuple }) =>
    tuple.parts.flatMap((part) => (part.kind === 'name' ? part.name : [])),
  );
  return new Compiler(scope).freeReferences(line.value, kinds, bound);
}

/** The variables in some references, also those inside the `let` lines that they name. */
export function variablesBehind(references: Reference[], scope: Scope): Reference[] {
  const [variables, waiting, seen] = [[] as Reference[], [...references], new Set<LetDefinition>()];
  for (const reference of waiting) {
    const meaning = scope.meaningOf(reference);
    if (meaning.kind !== 'expression') variables.push(reference);
    if (meaning.kind !== 'expression' || seen.has(meaning.definition)) continue;
    seen.add(meaning.definition);
    for (const line of meaning.definition.lines)
      for (const inner of operandsOf(line, ['variable', 'expression'], scope)) waiting.push(inner);
  }
  return variables;
}

/** The `let` lines of a model. */
export class Lets {
  private readonly all: Entries[] = [];

  constructor(
    lines: LetLine[],
    private readonly scope: Scope,
  ) {
    for (const line of lines) {
      const { name } = line.name;
      const known = scope.definitions.get(name);
      if (known?.isIndexed && isIndexed(line)) known.lines.push(line);
      else if (known) scope.problems.error('duplicate', line.name, `The constant '${name}' is defined twice.`);
      else {
        this.all.push(new Entries(line, scope));
        scope.definitions.set(name, this.all.at(-1)!.definition);
      }
    }
  }

  /** Finds those that hold a variable. Call it once all other names are known. */
  classify(): void {
    const { scope } = this;
    const users = new Map<string, LetDefinition[]>();
    const linear = new Set<LetDefinition>();
    for (const definition of scope.definitions.values()) {
      for (const reference of definition.lines.flatMap((line) => operandsOf(line, ['variable', 'parameter'], scope))) {
        const { name } = baseOf(reference);
        if (scope.meaningOf(reference).kind === 'variable') linear.add(definition);
        else (users.get(name) ?? users.set(name, []).get(name)!).push(definition);
      }
    }
    for (const definition of linear) {
      definition.isLinear = true;
      for (const user of users.get(definition.parameter.name) ?? []) linear.add(user);
    }
    this.reportCircles();
  }

  /** An indexed one may use its other entries. A long chain needs no deep recursion. */
  private reportCircles(): void {
    const { definitions, problems, broken } = this.scope;
    const pending = new Map(
      [...definitions].filter(([, one]) => !one.isIndexed).map(([name, { lines }]) => [name, lines[0]]),
    );
    for (const first of pending.values()) {
      const path = [first];
      const onPath = new Set(path);
      for (let top: LetLine | undefined = first; top; top = path.at(-1)) {
        const operands = operandsOf(top, ['parameter', 'expression'], this.scope);
        const needed = operands.find((one): one is Name => one.kind === 'name' && pending.has(one.name));
        const next: LetLine | undefined = needed && pending.get(needed.name);
        if (next && !onPath.has(next)) {
          path.push(next);
          onPath.add(next);
          continue;
        }
        if (needed) problems.error('circular-constant', needed, `'${needed.name}' is defined in terms of itself.`);
        if (needed) broken.add(top.name.name);
        pending.delete(path.pop()!.name.name);
      }
    }
  }

  /** Those with variables can be compiled only after the `var` lines, whose sets may need the others. */
  compile(linear: boolean): void {
    for (const entries of this.all) if (entries.definition.isLinear === linear) entries.compile();
  }

  /** Works out the constants, and lists the entries of the others. */
  evaluate(): void {
    const { definitions, constants, faults, arithmetic } = this.scope;
    for (const [name, { parameter, isIndexed, isLinear }] of definitions) {
      faults.attempt(() => parameter.domain);
      if (isIndexed || isLinear) continue;
      const value = faults.attempt(() => parameter.definedAt(0));
      const written = value === undefined || typeof value === 'string' ? undefined : writtenValue(value, arithmetic);
      if (value === undefined || written !== undefined) constants.set(name, written);
    }
  }
}

import { filePlaceOf, type SourceSpan } from '../algebra/fault';
import type { FamilyMember, Member, Tuple } from '../algebra/members';
import type { Parameter } from '../algebra/parameter';
import { ProductSet, type TupleSet } from '../algebra/sets';
import { writtenValue } from '../algebra/values';
import { toNumber } from '../numbers/exact';
import { spanOf } from '../syntax/diagnostic';
import type { Domain } from '../syntax/tree';
import { ifSound } from './faults';
import type { Structure } from './structure';
import { MOST_LISTED, type IndexedSymbol, type SetSymbol, type Symbols } from './symbols';
import { findDefinitions } from './totals/definitions';
import type { Draft } from './uncertainty/draft';

const MOST_ENTRIES = 200;
const MOST_SCANNED = 100_000;

const placed = (place: SourceSpan): Pick<SetSymbol, 'span' | 'origin'> =>
  place.file ? { origin: filePlaceOf(place) } : { span: spanOf(place) };
const firstOf = (size: number, most: number): number[] => [...new Array(Math.min(size, most)).keys()];

function distinct(size: number, dimension: number, memberAt: (entry: number, position: number) => Member): Tuple[] {
  return firstOf(dimension, dimension).map((position) => {
    const members = new Set<Member>();
    for (let entry = 0; entry < Math.min(size, MOST_SCANNED) && members.size < MOST_LISTED; entry++)
      members.add(memberAt(entry, position));
    return [...members];
  });
}

function membersOf(set: TupleSet): Tuple[] {
  if (set instanceof ProductSet) return set.factors.flatMap(membersOf);
  return distinct(set.size, set.dimension, (entry, position) => set.memberAt(entry, position));
}

const membersAmong = (items: FamilyMember[]): Tuple[] =>
  distinct(items.length, items[0]?.index?.length ?? 0, (entry, position) => items[entry].index![position]);

function withInputs(first: Parameter[]): Set<Parameter> {
  const parameters = new Set(first);
  for (const { reads } of parameters) for (const read of reads) parameters.add(read);
  return parameters;
}

/** The imported parameters that the objective reads, itself or through the definitions of its totals. */
function reachingObjective({ objective }: Structure, draft: Draft): Set<Parameter> {
  const form = draft.scope.imported && ifSound(() => objective?.get());
  if (!form) return new Set();
  const [definitions, { assembly }, { columns }] = [findDefinitions(form, [], [], [], draft).finished(), draft, form];
  const sites = new Set(definitions.behind(columns).map(({ row }) => assembly.sites[row]));
  return withInputs([...objective!.reads, ...[...sites].flatMap(({ reads = [] }) => reads)]);
}

/** What an editor can offer and explain. */
export function listSymbols(structure: Structure, draft: Draft): Symbols {
  const { scope, text } = structure;
  const sets = [...scope.sets].flatMap(([name, { place, arity, at }]): SetSymbol[] => {
    const set = arity === 0 ? ifSound(() => at([])) : undefined;
    if (set) scope.setNames.set(set, scope.setNames.get(set) ?? name);
    const members = set ? firstOf(set.size, MOST_LISTED).map((entry) => set.tupleAt(entry)) : [];
    const source = scope.tables.get(name);
    const [keys, columns] = [source?.keyColumns, source?.valueColumns].map(
      (all) => all?.map((column) => column.name) ?? [],
    );
    const table = source && { file: source.statement.path?.name, extent: source.cells.extent, keys, columns };
    return [{ name, ...placed(place), dimension: set?.dimension ?? 1, size: set?.size ?? 0, members, table }];
  });
  const over = (domain: TupleSet): Pick<IndexedSymbol, 'sets' | 'size' | 'members'> => {
    const factors = domain instanceof ProductSet ? domain.factors : [domain];
    return {
      sets: factors.flatMap((factor) => scope.setNames.get(factor) ?? []),
      size: domain.size,
      members: membersOf(domain),
    };
  };
  const setsIn = (domain?: Domain): string[] => domain?.bindings.map(({ set }) => text.slice(set.start, set.end)) ?? [];
  const reaching = reachingObjective(structure, draft);
  const describe = (parameter: Parameter, more: Partial<IndexedSymbol>): IndexedSymbol[] => {
    const domain = ifSound(() => parameter.domain);
    if (!domain) return [];
    const entries = firstOf(more.kind ? 0 : domain.size, MOST_ENTRIES).flatMap((entry) => {
      const datum = ifSound(() => parameter.definedAt(entry));
      const value = datum === undefined || typeof datum === 'string' ? datum : writtenValue(datum, scope.arithmetic);
      return value === undefined
        ? []
        : { index: domain.tupleAt(entry), value: typeof value === 'string' ? value : toNumber(value) };
    });
    return [{ name: parameter.name, kind: 'parameter', ...placed(parameter.place), ...over(domain), entries, ...more }];
  };
  const family = (
    kind: 'variable' | 'row',
    name: string,
    place: SourceSpan,
    items: FamilyMember[] = [],
    sets: string[] = [],
  ): IndexedSymbol => ({
    name,
    kind,
    ...placed(place),
    sets,
    size: items.length,
    members: membersAmong(items),
  });
  const { imported } = scope;
  const families = imported?.sheet ? undefined : imported;
  const indexed = [
    ...[...(imported?.parameters.values() ?? [])].flatMap((one) =>
      describe(one, {
        reachesObjective: reaching.has(one),
        computedFrom: [...withInputs([one])].slice(1).map(({ name }) => name),
      }),
    ),
    ...scope.allColumns().flatMap(({ parameter, table }) => describe(parameter, { table: table.name })),
    ...[...scope.definitions.values()].flatMap(({ parameter, isLinear, lines }) =>
      describe(parameter, { sets: setsIn(lines[0].domain), ...(isLinear && { kind: 'expression' }) }),
    ),
    ...[...scope.columns.families].map(([name, { declaration, domain }]) => ({
      ...family('variable', name, declaration.name),
      ...over(domain),
    })),
    ...(families?.variables ?? []).map(({ name, place, members }) =>
      family(
        'variable',
        name,
        place,
        ifSound(() => members.get()),
      ),
    ),
    ...(families?.rows ?? []).map(({ name, place, members }) =>
      family(
        'row',
        name,
        place,
        ifSound(() => members.get()),
      ),
    ),
    ...structure.constraints.flatMap(({ statement: { label, domain }, written }) =>
      label && domain
        ? family(
            'row',
            label.name,
            label,
            ifSound(() => written?.get().rows),
            setsIn(domain),
          )
        : [],
    ),
  ];
  return { sets, indexed };
}

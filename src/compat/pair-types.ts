// Walks two versions of a set of schemas side by side, and hands each pair of parts to the rules.
import { type DataMap, sameData } from '../base/data.js';
import type { Warn } from '../base/errors.js';
import {
  type EnumSchema,
  type Field,
  type NamedSchema,
  type RecordSchema,
  type Reference,
  referenceTo,
  type Schemas,
  type Type,
  type TyperefSchema,
  type UnionType,
} from '../schema/model.js';
import { keyedMembers, reachable } from '../schema/navigate.js';
import { untouchedTypes } from '../schema/untouched.js';
import { pairedByName } from './by-name.js';
import { hasDeprecatedProperty } from './deprecation.js';
import { createIncludeGraph, fieldsToCompare, sharedBases } from './pair-fields.js';
import type { Examine, Place, PropertyHolder, Sides, Subjects, TypePlace, TypeRole } from './subjects.js';
import { fieldProperties, flattened, SYMBOL_TABLES, schemaProperties, symbolProperties } from './type-properties.js';

export interface TypeComparer {
  /** Compares two uses of a type, and notes the named types that they lead to. */
  compare(role: TypeRole, previous: Type, current: Type, place: TypePlace): void;
  /** Notes that the previous version's values of this type identify entities. */
  noteKey(type: Type): void;
  /** Compares the noted types, each once. */
  finish(): void;
}

export interface TypeOptions {
  readonly schemas: Sides<Schemas>;
  readonly examine: Examine;
  readonly warn: Warn;
  /** The properties whose change breaks. */
  readonly guarded: readonly string[];
  /** Whether the record of this full name is an extension schema. */
  readonly isExtension?: (name: string) => boolean;
}

type Sight = Place['sight'];

/** A type that is met at several sights is compared at the first of these. */
const SIGHTS = ['plain', 'inline', 'hidden'] as const;

const forEachSight = <T>(create: () => T): Record<Sight, T> => ({
  plain: create(),
  inline: create(),
  hidden: create(),
});

function whereDefined({ previous, current }: Partial<Sides<NamedSchema>>): string {
  if (previous) return 'only on the previous side';
  return current ? 'only on the current side' : 'on neither side';
}

const isSameName = (was: Type, now: Type) =>
  was.kind === 'reference' && now.kind === 'reference' && was.name === now.name;

export function createTypeComparer({ schemas, examine, warn, guarded, isExtension }: TypeOptions): TypeComparer {
  const pending = forEachSight((): Sides<NamedSchema>[] => []);
  const behindChanges = forEachSight(() => ({ previous: new Set<NamedSchema>(), current: new Set<NamedSchema>() }));
  const includes = createIncludeGraph(schemas);
  const keyTypes = new Set<string>();
  /** Held back until it is known which records are compared in their own right. */
  const loneFields: (Subjects['loneField'] & { readonly schema: string })[] = [];

  function noteUse(pair: Sides<NamedSchema>, sight: Sight): void {
    includes.addUse(pair.current.name);
    pending[sight].push(pair);
  }

  function noteKey(type: Type): void {
    for (const name of reachable([type], schemas.previous).keys()) keyTypes.add(name);
  }

  /** A waiver of a changed type must not hide the changes in types that both versions still lead to. */
  function noteStillReached(types: Sides<Type>, sight: Sight): void {
    const known = behindChanges[sight];
    for (const side of ['previous', 'current'] as const)
      for (const [name, schema] of reachable([types[side]], schemas[side], known[side])) {
        known[side].add(schema);
        const previous = schemas.previous.find(name);
        const current = schemas.current.find(name);
        if (!previous || !current || previous.name !== current.name) continue;
        if (known.previous.has(previous) && known.current.has(current)) noteUse({ previous, current }, sight);
      }
  }

  function pairReferences(was: Reference, now: Reference, place: TypePlace, role?: TypeRole): boolean {
    const previous = schemas.previous.find(was.name);
    const current = schemas.current.find(now.name);
    if ((previous?.name ?? was.name) !== (current?.name ?? now.name)) return false;
    if (previous && schemas.previous === schemas.current) return true;
    // Snapshots leave out the types of alternative keys and of some error details.
    const mayBeLeftOut = place.sight === 'hidden' || role === 'error-detail';
    if (previous && current) noteUse({ previous, current }, place.sight);
    else if (previous && !mayBeLeftOut) examine('undefinedType', { ...place, name: now.name });
    else
      warn(
        `${now.name} is defined ${whereDefined({ previous, current })}, so it is compared by name alone. To compare its contents, add it to --resolver-path.`,
      );
    return true;
  }

  function pairProperties(holder: PropertyHolder, previous: DataMap, current: DataMap, place: TypePlace): void {
    if (!sameData(previous, current)) examine('properties', { ...place, previous, current, holder, guarded });
  }

  function pairUnions(was: UnionType, now: UnionType, place: TypePlace): boolean {
    examine('union', { ...place, previous: was, current: now });
    const members = pairedByName(keyedMembers(was, schemas.previous), keyedMembers(now, schemas.current));
    let isSame = true;
    for (const { previous, current } of members) {
      const own = { ...place, path: `${place.path}.${current.name}` };
      pairProperties('type', previous.properties, current.properties, own);
      if (!sameShape(previous.type, current.type, place)) isSame = false;
    }
    return isSame;
  }

  function sameShape(was: Type, now: Type, place: TypePlace, role?: TypeRole): boolean {
    if (was.kind === 'primitive' && now.kind === 'primitive') return was.name === now.name;
    if (was.kind === 'reference' && now.kind === 'reference') return pairReferences(was, now, place, role);
    if (was.kind === 'union' && now.kind === 'union') return pairUnions(was, now, place);
    if (was.kind === 'array' && now.kind === 'array') {
      pairProperties('type', was.properties, now.properties, place);
      return sameShape(was.items, now.items, place);
    }
    if (was.kind === 'map' && now.kind === 'map') {
      pairProperties('type', was.properties, now.properties, place);
      return sameShape(was.values, now.values, place);
    }
    return false;
  }

  function compare(role: TypeRole, previous: Type, current: Type, place: TypePlace): void {
    if (sameShape(previous, current, place, role)) return;
    examine('changedType', { ...place, role, previous, current });
    noteStillReached({ previous, current }, place.sight);
  }

  /** An included field is also covered by the deprecation of the record that declares it. */
  function isDeprecatedField({ properties, owner }: Field, holder: string): boolean {
    if (hasDeprecatedProperty(properties)) return true;
    const declarer = owner === holder ? undefined : schemas.previous.find(owner);
    return declarer !== undefined && hasDeprecatedProperty(declarer.properties);
  }

  function pairRecords(records: Sides<RecordSchema>, place: TypePlace): void {
    const bases = sharedBases(records, schemas);
    for (const base of bases) {
      includes.addInclude(records, base.current.name);
      pending[place.sight].push(base);
    }
    const schema = records.current.name;
    const types = { previous: referenceTo(records.previous), current: referenceTo(records.current) };
    const inExtension = isExtension?.(schema);
    const inKey = keyTypes.has(schema);
    for (const { name, previous, current } of fieldsToCompare(records, bases, schemas)) {
      const own: TypePlace = {
        resource: place.resource,
        schema,
        sight: place.sight,
        schemas,
        path: `${place.path}.${name}`,
        // A field that comes with a new include is a change to this record, and not to the file that declares it.
        at: current && (previous || current.owner === schema) ? current.at : place.at,
        label: `the field ${name}`,
        evidence: [{ kind: 'value', types, schemas, field: name }],
        isDeprecated: place.isDeprecated || (previous && isDeprecatedField(previous, schema)),
        inExtension,
      };
      if (previous && current) {
        examine('field', { previous, current, inKey, ...own });
        pairProperties('field', fieldProperties(previous), fieldProperties(current), own);
        compare('field', previous.type, current.type, own);
      } else if (previous) loneFields.push({ ...own, schema, side: 'previous', field: previous });
      else if (current) loneFields.push({ ...own, schema, side: 'current', field: current });
    }
  }

  function pairEnums({ previous, current }: Sides<EnumSchema>, place: TypePlace): void {
    examine('enum', { ...place, previous, current });
    if (SYMBOL_TABLES.every((table) => sameData(previous.properties.get(table), current.properties.get(table)))) return;
    for (const symbols of pairedByName(previous.symbols, current.symbols)) {
      const { name, at } = symbols.current;
      const own = { ...place, path: `${place.path}.${name}`, at, label: `the symbol ${name}` };
      pairProperties('symbol', symbolProperties(previous, name), symbolProperties(current, name), own);
    }
  }

  function pairTyperefs({ previous, current }: Sides<TyperefSchema>, place: TypePlace): void {
    // A link that is added to a chain, or dropped from it, changes neither the data nor the generated code.
    const isSameLink = isSameName(previous.ref, current.ref);
    const was = isSameLink ? previous : flattened(previous, schemas.previous);
    const now = isSameLink ? current : flattened(current, schemas.current);
    pairProperties('type', schemaProperties(was), schemaProperties(now), place);
    compare('typeref', was.ref, now.ref, place);
  }

  function pairNamed({ previous, current }: Sides<NamedSchema>, sight: Sight): void {
    const { name, at } = current;
    const types = { previous: referenceTo(previous), current: referenceTo(current) };
    const place: TypePlace = {
      resource: name,
      path: name,
      schema: name,
      at,
      sight,
      label: name,
      schemas,
      evidence: [{ kind: 'value', types, schemas }],
      isDeprecated: hasDeprecatedProperty(previous.properties),
    };
    examine('named', { ...place, previous, current });
    if (previous.kind !== current.kind) return;
    if (previous.kind === 'typeref' && current.kind === 'typeref') pairTyperefs({ previous, current }, place);
    else
      pairProperties(
        current.kind === 'enum' ? 'enum' : 'type',
        schemaProperties(previous),
        schemaProperties(current),
        place,
      );
    if (previous.kind === 'record' && current.kind === 'record') pairRecords({ previous, current }, place);
    if (previous.kind === 'enum' && current.kind === 'enum') pairEnums({ previous, current }, place);
  }

  function finish(): void {
    const done = new Set<string>();
    const isUntouched = untouchedTypes(schemas.previous, schemas.current);
    for (const sight of SIGHTS)
      for (const pair of pending[sight]) {
        if (done.has(pair.current.name) || isUntouched(pair.current.name)) continue;
        done.add(pair.current.name);
        pairNamed(pair, sight);
      }
    for (const lone of loneFields.splice(0))
      if (!includes.hasOnlyMoved(lone.schema, lone.field.name, lone.side)) examine('loneField', lone);
  }

  return { compare, noteKey, finish };
}

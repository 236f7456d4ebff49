// Walks two versions of a set of schemas side by side, and hands each pair of parts to the rules.
import { type DataMap, sameData } from '../base/data.js';
import type { Warn } from '../base/errors.js';
import { validatorSettings } from '../schema/data/validators.js';
import {
  type Field,
  type NamedSchema,
  type RecordSchema,
  type Reference,
  referenceTo,
  type Schemas,
  type Type,
  type TyperefSchema,
} from '../schema/model.js';
import { follow, keyedMembers, reachable } from '../schema/navigate.js';
import { fieldsToCompare, sharedBases } from './pair-fields.js';
import { pairedByName } from './rule.js';
import type { Examine, Place, Sides, TypePlace, TypeRole } from './subjects.js';

export interface TypeComparer {
  /** Compares two uses of a type, and notes the named types that they lead to. */
  compare(role: TypeRole, previous: Type, current: Type, place: TypePlace): void;
  /** Compares the noted types, each once. */
  finish(): void;
}

export interface TypeOptions {
  readonly schemas: Sides<Schemas>;
  readonly examine: Examine;
  readonly warn: Warn;
  /** The properties whose change breaks. */
  readonly guarded: readonly string[];
}

/** A field's `order` and `aliases` are properties in PDL. */
function fieldProperties({ properties, order, aliases }: Field): DataMap {
  if (!order && aliases.length === 0) return properties;
  return new Map([...properties, ...(order ? [['order', order] as const] : []), ...aliasesProperty(aliases)]);
}

const aliasesProperty = (aliases: readonly string[]) =>
  aliases.length > 0 ? [['aliases', aliases.toSorted()] as [string, string[]]] : [];

const schemaProperties = ({ properties, aliases }: NamedSchema): DataMap =>
  aliases.length > 0 ? new Map([...properties, ...aliasesProperty(aliases)]) : properties;

/** A typeref with the properties and the target of the whole chain that it starts. */
function flattened(typeref: TyperefSchema, schemas: Schemas): TyperefSchema {
  const { typerefs, resolved } = follow(referenceTo(typeref), schemas);
  const properties = new Map(typerefs.toReversed().flatMap((link) => [...link.properties]));
  // Every link's validators run, so a second of one name is kept beside the first, as `strlen#2`.
  const validators: DataMap = new Map();
  for (const [index, link] of typerefs.entries())
    for (const [name, settings] of validatorSettings(link.properties))
      if (!sameData(validators.get(name), settings))
        validators.set(validators.has(name) ? `${name}#${index + 1}` : name, settings);
  if (validators.size > 0) properties.set('validate', validators);
  return { ...typeref, properties, ref: 'aliases' in resolved ? referenceTo(resolved) : resolved };
}

export function createTypeComparer({ schemas, examine, warn, guarded }: TypeOptions): TypeComparer {
  const pending: Record<Place['sight'], Sides<NamedSchema>[]> = { plain: [], inline: [], hidden: [] };

  function note(was: Reference, now: Reference, place: TypePlace, role?: TypeRole): boolean {
    const previous = schemas.previous.find(was.name);
    const current = schemas.current.find(now.name);
    if ((previous?.name ?? was.name) !== (current?.name ?? now.name)) return false;
    // Snapshots leave out the types of alternative keys and of some error details.
    const mayBeLeftOut = place.sight === 'hidden' || role === 'error-detail';
    if (previous && schemas.previous === schemas.current) return true;
    if (previous && current) pending[place.sight].push({ previous, current });
    else if (previous && !mayBeLeftOut) examine('undefinedType', { ...place, name: now.name });
    else {
      const where = previous ? 'only on the previous side' : current ? 'only on the current side' : 'on neither side';
      warn(
        `${now.name} is defined ${where}, so it is compared by name alone. To compare its contents, add it to --resolver-path.`,
      );
    }
    return true;
  }

  function pairProperties(previous: DataMap, current: DataMap, place: TypePlace, onField = false): void {
    if (!sameData(previous, current)) examine('properties', { ...place, previous, current, onField, guarded });
  }

  function sameShape(was: Type, now: Type, place: TypePlace, role?: TypeRole): boolean {
    if (was.kind === 'primitive' && now.kind === 'primitive') return was.name === now.name;
    if (was.kind === 'reference' && now.kind === 'reference') return note(was, now, place, role);
    if (
      (was.kind === 'array' || was.kind === 'map') &&
      (now.kind === 'array' || now.kind === 'map') &&
      was.kind === now.kind
    ) {
      pairProperties(was.properties, now.properties, place);
      return sameShape(
        was.kind === 'array' ? was.items : was.values,
        now.kind === 'array' ? now.items : now.values,
        place,
      );
    }
    if (was.kind !== 'union' || now.kind !== 'union') return false;
    examine('union', { ...place, previous: was, current: now });
    const results = pairedByName(keyedMembers(was, schemas.previous), keyedMembers(now, schemas.current)).map(
      ({ previous, current }) => {
        pairProperties(previous.properties, current.properties, { ...place, path: `${place.path}.${current.name}` });
        return sameShape(previous.type, current.type, place);
      },
    );
    return results.every(Boolean);
  }

  function compare(role: TypeRole, previous: Type, current: Type, place: TypePlace): void {
    if (sameShape(previous, current, place, role)) return;
    examine('changedType', { ...place, role, previous, current });
    // A waiver of this change must not hide the changes in types that both versions still lead to.
    const stillReached = reachable([current], schemas.current);
    for (const [name, was] of reachable([previous], schemas.previous)) {
      const now = stillReached.get(name);
      if (now) pending[place.sight].push({ previous: was, current: now });
    }
  }

  function pairFields(records: Sides<RecordSchema>, place: TypePlace): void {
    const bases = sharedBases(records, schemas);
    for (const base of bases) pending[place.sight].push(base);
    const types = { previous: referenceTo(records.previous), current: referenceTo(records.current) };
    for (const { name, previous, current } of fieldsToCompare(records, bases, schemas)) {
      const own: TypePlace = {
        resource: place.resource,
        schema: place.schema,
        sight: place.sight,
        schemas,
        path: `${place.path}.${name}`,
        at: current?.at ?? place.at,
        label: `the field ${name}`,
        evidence: [{ kind: 'value', types, schemas, field: name }],
      };
      if (previous && current) {
        examine('field', { previous, current, ...own });
        pairProperties(fieldProperties(previous), fieldProperties(current), own, true);
        compare('field', previous.type, current.type, own);
      } else
        examine('loneField', {
          ...own,
          side: previous ? 'previous' : 'current',
          field: (previous ?? current) as Field,
        });
    }
  }

  function pairNamed({ previous, current }: Sides<NamedSchema>, sight: Place['sight']): void {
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
    };
    examine('named', { ...place, previous, current });
    if (previous.kind === 'typeref' && current.kind === 'typeref') {
      // A link that is added to a chain, or dropped from it, changes neither the data nor the generated code.
      const isSameLink =
        previous.ref.kind === 'reference' && current.ref.kind === 'reference' && previous.ref.name === current.ref.name;
      const [was, now] = isSameLink
        ? [previous, current]
        : [flattened(previous, schemas.previous), flattened(current, schemas.current)];
      pairProperties(schemaProperties(was), schemaProperties(now), place);
      compare('typeref', was.ref, now.ref, place);
    } else if (previous.kind === current.kind)
      pairProperties(schemaProperties(previous), schemaProperties(current), place);
    if (previous.kind === 'record' && current.kind === 'record') pairFields({ previous, current }, place);
    if (previous.kind === 'enum' && current.kind === 'enum') examine('enum', { ...place, previous, current });
  }

  function finish(): void {
    const done = new Set<string>();
    for (const sight of ['plain', 'inline', 'hidden'] as const)
      for (const pair of pending[sight]) {
        if (done.has(pair.current.name)) continue;
        done.add(pair.current.name);
        pairNamed(pair, sight);
      }
  }

  return { compare, finish };
}

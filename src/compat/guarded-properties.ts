// The entries of the config's `breakingProperties`: a property, or a path into one with `*` for any one level.
import { type Data, type DataMap, dataMap } from '../base/data.js';
import type { NamedSchema, Type } from '../schema/model.js';
import { childTypes } from '../schema/navigate.js';
import { fieldProperties, schemaProperties, symbolProperties } from './type-properties.js';

export interface GuardedValue {
  /** The property that the value lies in. */
  readonly key: string;
  /** With each `*` filled in. */
  readonly path: string;
  readonly value: Data;
}

function membersOf(value: Data): DataMap {
  if (value instanceof Map) return value;
  return Array.isArray(value) ? dataMap(Object.fromEntries(value.entries())) : new Map();
}

function membersNamed(step: string, parent: Data): [string, Data][] {
  const members = membersOf(parent);
  if (step === '*') return [...members];
  const value = members.get(step);
  return value === undefined ? [] : [[step, value]];
}

/** The values that an entry names. A property whose own name has dots is taken as it is. */
export function guardedValues(entry: string, properties: DataMap): GuardedValue[] {
  const [first = '', ...steps] = properties.has(entry) ? [entry] : entry.split('.');
  let found = membersNamed(first, properties).map(([key, value]) => ({ key, path: key, value }));
  for (const step of steps)
    found = found.flatMap(({ key, path, value: parent }) =>
      membersNamed(step, parent).map(([name, value]) => ({ key, path: `${path}.${name}`, value })),
    );
  return found;
}

function* propertiesWithin(parent: Type | NamedSchema): Generator<DataMap> {
  if (parent.kind === 'array' || parent.kind === 'map') yield parent.properties;
  if (parent.kind === 'union') yield* parent.members.map(({ properties }) => properties);
  if (parent.kind === 'record') yield* parent.fields.map(fieldProperties);
  if (parent.kind === 'enum') yield* parent.symbols.map(({ name }) => symbolProperties(parent, name));
  for (const child of childTypes(parent)) yield* propertiesWithin(child);
}

/** The entries that match no property of these schemas. It stops reading them once every entry has a match. */
export function entriesThatGuardNothing(entries: readonly string[], schemas: Iterable<NamedSchema>): string[] {
  const idle = new Set(entries);
  if (idle.size === 0) return [];
  for (const schema of schemas) {
    for (const properties of [schemaProperties(schema), ...propertiesWithin(schema)])
      for (const entry of idle) if (guardedValues(entry, properties).length > 0) idle.delete(entry);
    if (idle.size === 0) break;
  }
  return [...idle];
}

// The schemas at run time: just enough to turn JSON into typed values and back.

/** A string is a primitive, `$any`, or the full name of a schema. An enum is a `string`. */
export type Type =
  | string
  | { readonly fixed: number }
  | { readonly array: Type }
  | { readonly map: Type }
  | { readonly union: readonly (readonly [key: string, type: Type])[] }
  | RecordType;

export interface RecordType {
  readonly include?: readonly string[];
  readonly fields: readonly Field[];
}

/** Only a required field has a default here, as JSON text. */
export type Field = readonly [name: string, type: Type, defaultValue?: string];

export type Schemas = ReadonlyMap<string, Type>;

/** Follows names. What stays a string is a primitive, or a type that is not known. */
export function resolve(type: Type, schemas: Schemas): Type {
  let step = type;
  while (typeof step === 'string' && schemas.has(step)) step = schemas.get(step) ?? '$any';
  return step;
}

const fieldCache = new WeakMap<RecordType, ReadonlyMap<string, Field>>();

/** A record's own and included fields, by name. */
export function fieldsOf(record: RecordType, schemas: Schemas): ReadonlyMap<string, Field> {
  const cached = fieldCache.get(record);
  if (cached) return cached;
  const fields = new Map<string, Field>();
  const records = new Set([record]);
  for (const { include = [], fields: own } of records) {
    for (const field of own) fields.set(field[0], field);
    for (const included of include.map((name) => resolve(name, schemas)))
      if (typeof included !== 'string' && 'fields' in included) records.add(included);
  }
  fieldCache.set(record, fields);
  return fields;
}

/** The type of what a record, map or union holds under `key`. */
export function typeAt(holder: Type, key: string, schemas: Schemas): Type {
  const type = resolve(holder, schemas);
  if (typeof type === 'string') return '$any';
  if ('map' in type) return type.map;
  if ('union' in type) return type.union.find(([name]) => name === key)?.[1] ?? '$any';
  return ('fields' in type && fieldsOf(type, schemas).get(key)?.[1]) || '$any';
}

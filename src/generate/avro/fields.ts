// A record's fields as Avro sees them: with the properties of their typerefs, and with aliased unions as records.

import type { DataMap } from '../../base/data.js';
import { fail } from '../../base/errors.js';
import { capitalised } from '../../base/text.js';
import { typedDefault } from '../../schema/data/validate.js';
import {
  type EnumSchema,
  type Field,
  isAliased,
  type NamedSchema,
  type RecordSchema,
  referenceTo,
  type Schemas,
  type Type,
  type UnionType,
} from '../../schema/model.js';
import { allFields, follow, memberKey, reachable, resolve } from '../../schema/navigate.js';
import { layered } from '../../schema/schema-set.js';

/** Whether an optional field keeps its own default, or always defaults to null. */
export type OptionalDefault = 'translate' | 'null';

export const DISCRIMINATOR = 'fieldDiscriminator';
/** Part of the format: registries compare schemas with their docs. */
const DISCRIMINATOR_DOC = 'Contains the name of the field that has its value set.';

const NEVER_CARRIED = ['avro', 'schema', 'optionalDefaultMode', 'translatedUnionMember'];

/** `AvroOptions`, with the defaults filled in. */
export interface AvroSettings {
  readonly optionalDefault: OptionalDefault;
  readonly namespaceOverride: boolean;
  readonly excludeTyperefProperties: readonly string[];
}

/** The view for one `.avsc` file. */
export interface AvroView {
  /** With the records and enums that stand for aliased unions. */
  readonly schemas: Schemas;
  /** A field's `default` is absent here if Avro is to have none, or null for an optional field. */
  fieldsOf(record: RecordSchema): Field[];
  standsForUnion(record: RecordSchema): boolean;
  readonly optionalDefault: OptionalDefault;
}

/** The nearest holder of a property wins, but a field and a typeref that both hold an object share its keys. */
function carriedProperties(field: Field, schemas: Schemas, excluded: readonly string[]): DataMap {
  const { typerefs } = follow(field.type, schemas);
  const inherited: DataMap = new Map(typerefs.reverse().flatMap(({ properties }) => [...properties]));
  const carried = new Map(field.properties);
  for (const [key, value] of inherited) {
    const own = carried.get(key);
    if (own === undefined) carried.set(key, value);
    else if (own instanceof Map && value instanceof Map) carried.set(key, new Map([...value, ...own]));
  }
  for (const key of [...NEVER_CARRIED, ...(typerefs.length > 0 ? excluded : [])]) carried.delete(key);
  return carried;
}

export function avroView(root: RecordSchema, original: Schemas, settings: AvroSettings): AvroView {
  const { optionalDefault, excludeTyperefProperties } = settings;
  const added = new Map<string, NamedSchema>();
  const schemas = layered(added, original);
  // Records that include the same field share what it became, under the name of the first of them.
  const translated = new Map<Field, Field>();

  const isUsedByRoot = (name: string) =>
    original.find(name) !== undefined && reachable([referenceTo(root)], original).has(name);

  function add(schema: NamedSchema): Type {
    if (added.has(schema.name) || isUsedByRoot(schema.name))
      fail(schema.at, `In Avro this union needs the name ${schema.name}, which another type has. Rename the field.`);
    added.set(schema.name, schema);
    return referenceTo(schema);
  }

  function unionRecord(union: UnionType, name: string, chosen: Field['default']): Type {
    const { at } = union;
    const common = { at, aliases: [], properties: new Map() };
    const symbols = union.members.map((member) => ({ at, name: memberKey(member, schemas) }));
    if (symbols.some((symbol) => symbol.name === DISCRIMINATOR))
      fail(at, `The Avro record for this union needs the name ${DISCRIMINATOR} for itself. Rename that member.`);
    const kinds: EnumSchema = { ...common, kind: 'enum', name: `${name}Discriminator`, symbols };
    const fields = union.members.flatMap((member): Field | [] => {
      const key = memberKey(member, schemas);
      const type = resolve(member.type, schemas);
      if (type.kind === 'primitive' && type.name === 'null') return [];
      const value = chosen instanceof Map ? chosen.get(key) : undefined;
      return { ...member, name: key, optional: true, default: value, aliases: [], owner: name };
    });
    fields.push({
      ...common,
      name: DISCRIMINATOR,
      doc: DISCRIMINATOR_DOC,
      type: add(kinds),
      optional: false,
      owner: name,
    });
    const { properties } = union;
    return add({ ...common, kind: 'record', name, properties, includes: [], includesLast: false, fields });
  }

  /** The field with a record in place of its aliased union, which may lie inside arrays and maps. */
  function withoutAliasedUnion(field: Field, holder: RecordSchema): Field {
    const containers: ('array' | 'map')[] = [];
    let inner = resolve(field.type, schemas);
    while (inner.kind === 'array' || inner.kind === 'map') {
      containers.push(inner.kind);
      inner = resolve(inner.kind === 'array' ? inner.items : inner.values, schemas);
    }
    if (inner.kind !== 'union' || !isAliased(inner)) return field;
    // The items of a default could choose different members, and only one member can be first.
    const value = containers.length === 0 ? field.default : undefined;
    let type = unionRecord(inner, holder.name + capitalised(field.name), value);
    const common = { at: field.at, properties: new Map() };
    for (const kind of containers.reverse())
      type = kind === 'array' ? { ...common, kind, items: type } : { ...common, kind, values: type };
    return { ...field, type, default: value };
  }

  const standsForUnion = (record: RecordSchema) => added.get(record.name) === record;

  function translate(field: Field, holder: RecordSchema): Field {
    const dropsDefault = field.optional && optionalDefault === 'null' && !standsForUnion(holder);
    const value = dropsDefault ? undefined : typedDefault(field, original);
    const properties = carriedProperties(field, schemas, excludeTyperefProperties);
    const result = withoutAliasedUnion({ ...field, default: value, properties }, holder);
    translated.set(field, result);
    return result;
  }

  return {
    schemas,
    optionalDefault,
    standsForUnion,
    fieldsOf: (record) => allFields(record, schemas).map((field) => translated.get(field) ?? translate(field, record)),
  };
}

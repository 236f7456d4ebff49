// One record as an Avro schema. Avro has no imports, so each named type is defined where it is first used.

import { type Data, type DataMap, dataMap, numeral } from '../../base/data.js';
import { fail } from '../../base/errors.js';
import { unlessEmpty } from '../../base/lists.js';
import {
  type Field,
  isAliased,
  type NamedSchema,
  namespaceOf,
  qualify,
  type RecordSchema,
  referenceTo,
  type Schemas,
  simpleName,
  type Type,
  type TyperefSchema,
} from '../../schema/model.js';
import { memberKey, resolve } from '../../schema/navigate.js';
import { docText } from '../../schema/pdl/doc-comment.js';
import { avroDefault } from './defaults.js';
import { type AvroSettings, avroView } from './fields.js';

type Definition = Exclude<NamedSchema, TyperefSchema>;

/** What a nested definition need not repeat. */
interface Scope {
  readonly namespace: string;
  readonly package: string;
}

/** A place in the output that waits for its type. Filling these from a stack keeps long chains off the call stack. */
interface Hole {
  readonly type: Type;
  readonly scope: Scope;
  fill(json: Data): void;
}

/** Rest.li's translator reads each doc as a comment once more, which costs it a blank last line and a margin of `*`. */
function avroDoc(doc: string | undefined): string | undefined {
  if (!doc) return undefined;
  const escaped = doc.replaceAll('&', '&amp;').replaceAll('/*', '&#47;&#42;').replaceAll('*/', '&#42;&#47;');
  return docText(`/**${escaped}*/`) || undefined;
}

/** Adds properties, which may not replace Avro's own keys. */
function withProperties(json: DataMap, properties: DataMap): DataMap {
  for (const [key, value] of properties) if (!json.has(key)) json.set(key, value);
  return json;
}

/** The hand-written Avro schema in a record's `avro` property. */
function customSchema({ properties, at }: Definition): { json: DataMap; name: string } | undefined {
  const settings = properties.get('avro');
  const json = settings instanceof Map ? settings.get('schema') : undefined;
  if (json === undefined) return undefined;
  const [name, namespace] = json instanceof Map ? [json.get('name'), json.get('namespace') ?? ''] : [];
  if (!(json instanceof Map) || typeof name !== 'string' || typeof namespace !== 'string')
    fail(at, 'The property avro.schema must be an Avro schema with a "name". Correct it or remove it.');
  return { json, name: qualify(name, namespace) };
}

/** A type's full name in Avro, which also gives the path of its file. */
export const avroName = ({ name }: NamedSchema, { namespaceOverride }: AvroSettings): string =>
  namespaceOverride ? `avro.${name}` : name;

export function avroSchema(root: RecordSchema, original: Schemas, settings: AvroSettings): Data {
  const view = avroView(root, original, settings);
  const defined = new Set<string>();
  const fieldJson = new Map<DataMap, Field>();
  let holes: Hole[] = [];

  function nest(json: DataMap, key: string, type: Type, scope: Scope): DataMap {
    holes.push({ type, scope, fill: (inner) => json.set(key, inner) });
    return json;
  }

  /** An optional field is a union with null, which comes first unless the field has a default. */
  function typeOfField({ type, optional, at, default: value }: Field): Type {
    if (!optional) return type;
    const resolved = resolve(type, view.schemas);
    const properties = new Map();
    const members = resolved.kind === 'union' ? resolved.members : [{ at, type, properties }];
    const others = members.filter((member) => memberKey(member, view.schemas) !== 'null');
    const none = { at, properties, type: { kind: 'primitive', name: 'null', at } } as const;
    const withNull = others.length < members.length ? members : [...members, none];
    return { kind: 'union', at, properties, members: value === undefined ? [none, ...others] : withNull };
  }

  function writeField(field: Field, scope: Scope): Data {
    const json = dataMap({
      name: field.name,
      type: null,
      doc: avroDoc(field.doc),
      default: field.optional || field.default !== undefined ? null : undefined,
      order: field.order,
      aliases: unlessEmpty(field.aliases),
    });
    fieldJson.set(json, field);
    return nest(withProperties(json, field.properties), 'type', typeOfField(field), scope);
  }

  function contentOf(schema: Definition, scope: Scope): Record<string, Data | undefined> {
    switch (schema.kind) {
      case 'record':
        return { fields: view.fieldsOf(schema).map((field) => writeField(field, scope)) };
      case 'fixed':
        return { size: numeral(schema.size) };
      case 'enum': {
        const docs = new Map(schema.symbols.flatMap(({ name, doc }) => (doc ? [[name, avroDoc(doc) ?? '']] : [])));
        return { symbols: schema.symbols.map(({ name }) => name), symbolDocs: docs.size > 0 ? docs : undefined };
      }
    }
  }

  function writeNamed(schema: Definition, outer: Scope): Data {
    const custom = customSchema(schema);
    const fullName = avroName(schema, settings);
    const namespace = namespaceOf(fullName);
    const name = simpleName(schema.name);
    // Under the override Rest.li refers to every type by its full name, and registries compare the text.
    const isNear = namespace === outer.namespace && !settings.namespaceOverride;
    if (defined.has(schema.name)) return custom?.name ?? (isNear ? name : fullName);
    defined.add(schema.name);
    if (custom) return custom.json;
    const scope = { namespace, package: schema.package ?? outer.package };
    const json = dataMap({
      type: schema.kind,
      name,
      namespace: namespace === outer.namespace ? undefined : namespace,
      package: scope.package === outer.package ? undefined : scope.package || undefined,
      doc: avroDoc(schema.doc),
      ...contentOf(schema, scope),
      aliases: unlessEmpty(schema.aliases),
    });
    return withProperties(json, schema.properties);
  }

  function write(type: Type, scope: Scope): Data {
    const resolved = resolve(type, view.schemas);
    switch (resolved.kind) {
      case 'primitive':
      case 'reference':
        return resolved.name;
      case 'array': {
        const json = withProperties(dataMap({ type: 'array', items: null }), resolved.properties);
        return nest(json, 'items', resolved.items, scope);
      }
      case 'map': {
        const json = withProperties(dataMap({ type: 'map', values: null }), resolved.properties);
        return nest(json, 'values', resolved.values, scope);
      }
      case 'union': {
        if (isAliased(resolved))
          fail(resolved.at, 'Avro cannot express a union with aliases inside one without. Give both unions aliases.');
        const json: Data[] = [];
        for (const member of resolved.members) holes.push({ type: member.type, scope, fill: (one) => json.push(one) });
        return json;
      }
      case 'record':
      case 'enum':
      case 'fixed':
        return writeNamed(resolved, scope);
    }
  }

  const result = write(referenceTo(root), { namespace: '', package: '' });
  for (const stack: Hole[] = []; holes.length + stack.length > 0; ) {
    for (const hole of holes.reverse()) stack.push(hole);
    holes = [];
    const next = stack.pop();
    next?.fill(write(next.type, next.scope));
  }
  for (const [json, field] of fieldJson) {
    const value = avroDefault(field, view);
    if (value !== undefined) json.set('default', value);
  }
  return result;
}

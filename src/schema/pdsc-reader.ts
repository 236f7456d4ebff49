import { type Data, type DataMap, reorderKeys } from '../base/data.js';
import { fail } from '../base/errors.js';
import { hashMapOrder } from '../base/java-platform.js';
import { type JsonNode, limitDepth, parseJson, toData } from '../base/json-parser.js';
import {
  asBoolean,
  asInteger,
  asNode,
  asObject,
  asString,
  asStrings,
  listOf,
  Members,
  type Shape,
  wrongShape,
} from '../base/json-shape.js';
import type { RepeatedKeys } from '../base/repeated-keys.js';
import type { Position, Source } from '../base/source.js';
import { didYouMean, quoted } from '../base/text.js';
import {
  type EnumSymbol,
  type Field,
  isPrimitiveName,
  type Named,
  type NamedSchema,
  NO_PROPERTIES,
  namespaceOf,
  PRIMITIVES,
  qualify,
  type Reference,
  type SchemaDocument,
  type Type,
  typeNamed,
  type UnionMember,
} from './model.js';
import { checkFullName, checkIdentifier } from './names.js';
import { referencesIn } from './navigate.js';
import { asAliased, asInclude, fieldOrder, packageSuffix } from './syntax.js';

interface Scope {
  readonly namespace: string;
  readonly package?: string;
}

const NAMED_KEYS = ['type', 'name', 'namespace', 'package', 'doc', 'aliases'];
/** The keys that are not properties, for each kind of object. */
const OWN_KEYS = {
  record: [...NAMED_KEYS, 'include', 'fields'],
  enum: [...NAMED_KEYS, 'symbols', 'symbolDocs'],
  typeref: [...NAMED_KEYS, 'ref'],
  fixed: [...NAMED_KEYS, 'size'],
  array: ['type', 'items'],
  map: ['type', 'values'],
};
const ANY_TYPE_KEYS = Object.values(OWN_KEYS).flat();
const FIELD_KEYS = ['name', 'type', 'doc', 'default', 'optional', 'order', 'aliases'];
const MEMBER_KEYS = ['alias', 'type', 'doc'];
const asNodes = listOf(asNode);

/** A node that holds others would keep its whole subtree in memory. */
const placeOf = (node: JsonNode): Position =>
  typeof node.value === 'string' ? node : { source: node.source, offset: node.offset };

/** Tells a type with a property called `alias` from a union member that has an alias. */
const isSpeltOutType = (json: ReadonlyMap<string, JsonNode>): boolean =>
  ['items', 'values', 'name'].some((key) => json.has(key)) && Object.hasOwn(OWN_KEYS, String(json.get('type')?.value));

/** The order that an object in a default has once Rest.li's JSON codec has put it into a `HashMap`. */
function codecOrder(keys: string[]): string[] {
  const inserted = [...keys.slice(6), ...keys.slice(0, 6).reverse()];
  return hashMapOrder(inserted, keys.length > 6 ? 16 : Math.ceil((keys.length * 4) / 3));
}

function symbolsOf(json: Members): EnumSymbol[] {
  const docs = json.optional('symbolDocs', asObject);
  return json.required('symbols', asNodes).map((at) => {
    const name = checkIdentifier(asString(at, 'symbols[]'), at);
    const doc = docs?.get(name);
    return { at, name, doc: doc && asString(doc, name) };
  });
}

/** Whatever the order of its keys, a PDSC record has its includes last only if they name a type that a field declares. */
function withIncludeOrder(declared: readonly NamedSchema[]): NamedSchema[] {
  const byName = new Map(declared.map((schema) => [schema.name, schema]));

  function referencesBelow(types: readonly Type[]): Reference[] {
    const found = types.flatMap((type) => referencesIn(type));
    const seen = new Set<NamedSchema>();
    for (const { name, inline } of found) {
      const schema = inline ? byName.get(name) : undefined;
      if (schema && !seen.has(schema)) referencesIn(schema, found);
      if (schema) seen.add(schema);
    }
    return found;
  }

  return declared.map((schema) => {
    if (schema.kind !== 'record' || schema.includes.length === 0) return schema;
    const inFields = referencesBelow(schema.fields.map(({ type }) => type)).filter(({ inline }) => inline);
    const names = new Set(inFields.flatMap(({ name }) => [name, ...(byName.get(name)?.aliases ?? [])]));
    return { ...schema, includesLast: referencesBelow(schema.includes).some(({ name }) => names.has(name)) };
  });
}

/**
 * Reads types written as JSON. In a snapshot they are as the exporter wrote them: defaults are in their final order,
 * and a key that means something only to another kind of type is a property that came from PDL. So is the second
 * value of one of its own keys, and a doc that is no text.
 */
export function readJsonTypes(
  nodes: readonly JsonNode[],
  origin: 'pdsc' | 'snapshot',
  repeats?: RepeatedKeys,
): { roots: Type[]; declared: NamedSchema[] } {
  /** Bodies wait here, because a snapshot nests as deep as its chain of records is long. */
  const unread: (() => NamedSchema)[] = [];

  const isPropertyDoc = (node: JsonNode) => origin === 'snapshot' && typeof node.value !== 'string';
  const asDoc: Shape<string | undefined> = (node, key) => (isPropertyDoc(node) ? undefined : asString(node, key));

  function propertiesOf({ all }: Members, ownKeys: readonly string[]): DataMap {
    let properties: DataMap | undefined;
    const add = (node: JsonNode, key: string) => {
      properties = (properties ?? new Map()).set(key, toData(node));
    };
    all.forEach((node, key) => {
      if (!ownKeys.includes(key) || (key === 'doc' && isPropertyDoc(node))) add(node, key);
    });
    repeats?.claim(all, ownKeys)?.forEach(add);
    return properties ?? NO_PROPERTIES;
  }

  const typeProperties = (json: Members, kind: keyof typeof OWN_KEYS) =>
    propertiesOf(json, origin === 'snapshot' ? OWN_KEYS[kind] : ANY_TYPE_KEYS);

  function type(node: JsonNode, scope: Scope, depth: number): Type {
    const { value } = node;
    const at = placeOf(node);
    if (typeof value === 'string') return typeNamed(checkFullName(value, at), scope.namespace, at);
    limitDepth(at, depth);
    if (Array.isArray(value))
      return {
        kind: 'union',
        at,
        members: value.map((item) => member(item, scope, depth + 1)),
        properties: NO_PROPERTIES,
      };
    if (!(value instanceof Map)) wrongShape(node, 'type', 'a name, an object or a list');
    const json = new Members(node, 'type');
    const kind = json.required('type', asString);
    const inner = (key: string) => type(json.required(key, asNode), scope, depth + 1);
    switch (kind) {
      case 'array':
        return { kind, at, items: inner('items'), properties: typeProperties(json, kind) };
      case 'map':
        return { kind, at, values: inner('values'), properties: typeProperties(json, kind) };
      case 'error':
        return declaration('record', json, scope);
      case 'record':
      case 'enum':
      case 'typeref':
      case 'fixed':
        return declaration(kind, json, scope);
    }
    if (isPrimitiveName(kind)) return { kind: 'primitive', at, name: kind, inline: true };
    const hint =
      didYouMean(kind, [...Object.keys(OWN_KEYS), ...PRIMITIVES]) || ' To use a named type, give just its name.';
    fail(json.required('type', asNode), `${quoted(kind)} is not a kind of type.${hint}`);
  }

  function member(node: JsonNode, scope: Scope, depth: number): UnionMember {
    const at = placeOf(node);
    if (
      !(node.value instanceof Map && node.value.has('alias')) ||
      (origin === 'snapshot' && isSpeltOutType(node.value))
    )
      return { at, type: type(node, scope, depth), properties: NO_PROPERTIES };
    const json = new Members(node, 'member');
    const memberType = type(json.required('type', asNode), scope, depth);
    return {
      at,
      alias: checkIdentifier(json.required('alias', asString), at),
      type: origin === 'pdsc' ? asAliased(memberType) : memberType,
      doc: json.optional('doc', asDoc),
      properties: propertiesOf(json, MEMBER_KEYS),
    };
  }

  function declaration(kind: NamedSchema['kind'], json: Members, outer: Scope): Type {
    const at = json.required('name', asNode);
    const name = checkFullName(
      qualify(asString(at, 'name'), json.optional('namespace', asString) ?? outer.namespace),
      at,
    );
    const namespace = namespaceOf(name);
    const ownPackage = json.optional('package', asString);
    const suffix = origin === 'pdsc' ? packageSuffix(namespace, outer.namespace) : '';
    const scope = { namespace, package: (ownPackage ?? (outer.package && outer.package + suffix)) || undefined };
    const named: Named = {
      at,
      name,
      package: scope.package,
      packageUnsure: origin === 'snapshot' && ownPackage === undefined && outer.package !== undefined,
      doc: json.optional('doc', asDoc),
      aliases: json.optional('aliases', asStrings)?.map((alias) => qualify(alias, namespace)) ?? [],
      properties: typeProperties(json, kind),
    };
    unread.push(() => body(kind, named, json, scope));
    return { kind: 'reference', at, name, inline: true };
  }

  function body(kind: NamedSchema['kind'], named: Named, json: Members, scope: Scope): NamedSchema {
    switch (kind) {
      case 'record':
        return {
          kind,
          ...named,
          includes: json.optional('include', asNodes)?.map((node) => asInclude(type(node, scope, 0))) ?? [],
          includesLast: (json.all.get('include')?.offset ?? 0) > json.required('fields', asNode).offset,
          fields: json
            .required('fields', asNodes)
            .map((node) => field(new Members(node, 'fields[]'), named.name, scope)),
        };
      case 'enum':
        return { kind, ...named, symbols: symbolsOf(json) };
      case 'typeref':
        return { kind, ...named, ref: type(json.required('ref', asNode), scope, 0) };
      case 'fixed': {
        const size = json.required('size', asInteger);
        return size < 0 ? fail(named.at, 'The size of a fixed type cannot be negative.') : { kind, ...named, size };
      }
    }
  }

  const readDefault = (node: JsonNode): Data =>
    origin === 'pdsc' ? reorderKeys(toData(node), codecOrder) : toData(node);

  function field(json: Members, owner: string, scope: Scope): Field {
    const at = json.required('name', asNode);
    return {
      at,
      name: checkIdentifier(asString(at, 'name'), at),
      type: type(json.required('type', asNode), scope, 0),
      optional: json.optional('optional', asBoolean) ?? false,
      default: json.optional('default', readDefault),
      order: fieldOrder(json.optional('order', asString), at),
      aliases: json.optional('aliases', asStrings) ?? [],
      owner,
      doc: json.optional('doc', asDoc),
      properties: propertiesOf(json, FIELD_KEYS),
    };
  }

  const roots = nodes.map((node) => type(node, { namespace: '' }, 0));
  const declared: NamedSchema[] = [];
  for (const read of unread) declared.push(read());
  repeats?.refuseUnclaimed();
  return { roots, declared: origin === 'pdsc' ? withIncludeOrder(declared) : declared };
}

export function readPdsc(source: Source): SchemaDocument {
  const { roots, declared } = readJsonTypes([parseJson(source)], 'pdsc');
  return { root: roots[0] as Type, declared };
}

// Keys from a path, from `ids` and from a batch's body, and back.
import { compactJson, type Data, type DataMap, reorderKeys } from '../base/data.js';
import { compareText, didYouMean, listed, quoted, sortedBy } from '../base/text.js';
import type { AlternativeKey, Key, Resource } from '../idl/model.js';
import type { Schemas, Type } from '../schema/model.js';
import { allFields, resolve } from '../schema/navigate.js';
import type { Protocol } from './call.js';
import { conform } from './conform.js';
import { flatten } from './dotted.js';
import { decodeForm, decodePercent, encodeForm, splitAsJava, trimAsJava } from './escapes.js';
import type { Version } from './headers.js';
import { encodeReduced, encodeValue, parseValue, scalarText } from './notation.js';
import { parseQuery } from './query.js';
import { attempt, blaming, crash, Refused, refuse } from './refusal.js';
import { noteUnchecked, type Reading, readScalar } from './scalars.js';

export type KeyShape =
  | { readonly kind: 'simple'; readonly type: Type }
  | { readonly kind: 'alternative'; readonly type: Type; readonly coercer: string }
  | { readonly kind: 'complex'; readonly type: Type; readonly params?: Type }
  | { readonly kind: 'association'; readonly parts: readonly Key[] };

export interface KeyReading extends Reading, Version {}

/** The shape of a collection's or an association's own key. */
export function keyShapeOf(resource: Resource, schemas: Schemas): KeyShape {
  if (resource.kind === 'association') return { kind: 'association', parts: resource.assocKeys ?? [] };
  const { type, params } = resource.identifier ?? {};
  if (!type) return { kind: 'simple', type: { kind: 'primitive', name: 'string', at: resource.at } };
  const isComplex = params !== undefined || resolve(type.type, schemas).kind === 'record';
  return isComplex ? { kind: 'complex', type: type.type, params: params?.type } : { kind: 'simple', type: type.type };
}

function findAlternativeKey(resource: Resource, name: string): AlternativeKey {
  const keys = resource.alternativeKeys ?? [];
  const found = keys.find((key) => key.name === name);
  if (found) return found;
  const hint = didYouMean(
    name,
    keys.map((key) => key.name),
  );
  refuse({ kind: 'alternative-key', name, message: `${resource.name} has no alternative key ${quoted(name)}.${hint}` });
}

/** The shape of the keys in a request, which may name an alternative key. */
export function requestedKeyShape(resource: Resource, schemas: Schemas, alternativeKey: string | undefined): KeyShape {
  if (alternativeKey === undefined) return keyShapeOf(resource, schemas);
  const { type, keyCoercer } = findAlternativeKey(resource, alternativeKey);
  return { kind: 'alternative', type: type.type, coercer: keyCoercer };
}

const sorted = (key: Data): Data => reorderKeys(key, (names) => names.sort(compareText));

/** The same text for keys that are equal. */
export const keyIdentity = (key: Data): string => compactJson(sorted(key));

export const withoutParams = (key: Data): Data =>
  key instanceof Map ? new Map([...key].filter(([name]) => name !== '$params')) : key;

const unescapeKey = (text: string, protocol: Protocol): string => (protocol === 2 ? decodePercent : decodeForm)(text);

function readPart(text: Data, { name, type }: Key, reading: Reading): Data {
  if (typeof text !== 'string') crash({ kind: 'key', name, message: `The part ${name} must be a scalar.` });
  return blaming({ kind: 'key', name, label: `The part ${name}` }, () => readScalar(text, type.type, reading));
}

function associationKey(value: Data, parts: readonly Key[], reading: Reading): DataMap {
  const names = parts.map(({ name }) => name);
  if (!(value instanceof Map))
    refuse({ kind: 'key', message: `Expected a key such as (${names.map((name) => `${name}:…`).join(',')}).` });
  const key: DataMap = new Map();
  for (const part of parts) {
    const text = value.get(part.name);
    if (text !== undefined) key.set(part.name, readPart(text, part, reading));
  }
  const name = [...value.keys()].find((other) => !key.has(other));
  if (name !== undefined)
    refuse({ kind: 'key', name, message: `It has no part ${quoted(name)}, only ${listed(names)}.` });
  return key;
}

/** Protocol 1.0 has `a=1&b=2`, and from older days `a:1;b:2`. The reading that finds more parts wins. */
function flatAssociationKey(text: string, parts: readonly Key[], reading: Reading): DataMap {
  function read(between: string, within: string): DataMap | undefined {
    const key: DataMap = new Map();
    for (const pair of splitAsJava(trimAsJava(text), between)) {
      const [name = '', value, extra] = splitAsJava(trimAsJava(pair), within);
      if (value === undefined || extra !== undefined) return undefined;
      const part = parts.find((other) => other.name === decodeForm(name));
      if (!part) return undefined;
      key.set(part.name, readPart(decodeForm(value), part, reading));
    }
    return key;
  }
  const old = read(';', ':');
  const current = read('&', '=');
  const example = parts.map(({ name }) => `${name}=…`).join('&');
  const key = old && old.size > (current?.size ?? -1) ? old : current;
  return key ?? refuse({ kind: 'key', message: `Expected a key such as ${example}.${protocolHint(text)}` });
}

/** The commonest mistake of all is to leave the header out. */
export const protocolHint = (text: string): string =>
  /^(?:List)?\(/.test(text)
    ? ' This looks like protocol 2.0, which needs the header X-RestLi-Protocol-Version: 2.0.0.'
    : '';

/** No fault in a record refuses it, short of a crash. */
function readRecord(value: Data, type: Type | undefined, reading: Reading): DataMap {
  if (!(value instanceof Map)) crash({ kind: 'key', message: 'Expected a record, such as (name:value).' });
  if (!type) return value;
  const conformed = conform(value, type, reading, { fromUrl: true });
  return conformed.crash ? crash({ ...conformed.crash, kind: 'key' }) : (conformed.value as DataMap);
}

function complexKey(value: Data, shape: KeyShape & { kind: 'complex' }, reading: Reading): DataMap {
  const key = readRecord(withoutParams(value), shape.type, reading);
  const params = readRecord((value as DataMap).get('$params') ?? new Map(), shape.params, reading);
  return params.size > 0 ? key.set('$params', params) : key;
}

/** Protocol 1.0 writes a list of one item as that item. In a path the server mends that, for a key's own fields. */
function withLoneItemsListed(key: DataMap, type: Type, reading: Reading): DataMap {
  const record = resolve(type, reading.schemas);
  for (const field of record.kind === 'record' ? allFields(record, reading.schemas) : []) {
    const item = key.get(field.name);
    if (field.type.kind === 'array' && item !== undefined && !Array.isArray(item))
      key.set(field.name, conform([item], field.type, reading, { fromUrl: true }).value);
  }
  return key;
}

function readKeyText(text: string, shape: KeyShape, reading: KeyReading): Data {
  const { protocol } = reading;
  switch (shape.kind) {
    case 'simple':
      return readScalar(text, shape.type, reading);
    case 'alternative':
      noteUnchecked(reading, 'coercer', shape.coercer);
      return readScalar(unescapeKey(text, protocol), shape.type, reading);
    case 'complex':
      return complexKey(protocol === 2 ? parseValue(text) : parseQuery(text, 1), shape, reading);
    case 'association':
      // The server takes a blank for no key at all, and hands that to the method.
      if (trimAsJava(text) === '') return new Map();
      if (protocol === 1) return flatAssociationKey(text, shape.parts, reading);
      return associationKey(parseValue(text), shape.parts, reading);
  }
}

/** A key of `entities`. A simple one is taken as it stands. */
export const readBodyKey = (text: string, shape: KeyShape, reading: KeyReading): Data =>
  blaming({ kind: 'key', label: `The key ${quoted(text)}` }, () => readKeyText(text, shape, reading));

export function readPathKey(segment: string, shape: KeyShape, reading: KeyReading): Data {
  if (segment === '' && shape.kind === 'association') crash({ kind: 'key', message: 'The key is empty.' });
  const key = readBodyKey(shape.kind === 'simple' ? unescapeKey(segment, reading.protocol) : segment, shape, reading);
  return shape.kind === 'complex' ? withLoneItemsListed(key as DataMap, shape.type, reading) : key;
}

/** Whether ids of this shape are records in the query, and not text. */
const isStructured = (shape: KeyShape, protocol: Protocol): boolean =>
  shape.kind === 'complex' || (shape.kind === 'association' && protocol === 2);

/** Undefined for an id that the server skips. */
function readId(id: Data, shape: KeyShape, reading: KeyReading): Data | undefined {
  if (shape.kind === 'complex') return id instanceof Map ? complexKey(id, shape, reading) : undefined;
  const key = attempt(() =>
    shape.kind === 'association' && reading.protocol === 2
      ? associationKey(id, shape.parts, reading)
      : readBodyKey(id as string, shape, reading),
  );
  if (!(key instanceof Refused)) return key;
  const isSkipped = shape.kind === 'association' || (shape.kind === 'simple' && reading.protocol === 1);
  if (isSkipped && !key.crashes) return undefined;
  throw key;
}

export function readIds(value: Data, shape: KeyShape, reading: KeyReading): { ids: Data[]; skippedIds: Data[] } {
  const areRecords = isStructured(shape, reading.protocol);
  const list = typeof value === 'string' && reading.takesLoneId && !areRecords ? [value] : value;
  if (!Array.isArray(list) || !(areRecords || list.every((id) => typeof id === 'string'))) {
    const flat = areRecords ? 'ids[0].name=value' : 'ids=1&ids=2';
    const example = reading.protocol === 2 ? 'ids=List(…)' : flat;
    const fail: typeof crash = areRecords ? crash : refuse;
    fail({ kind: 'key', message: `ids must be a list of keys: ${example}.${protocolHint(scalarText(value))}` });
  }
  const ids = new Map<string, Data>();
  const skippedIds: Data[] = [];
  for (const id of list) {
    const key = readId(id, shape, reading);
    if (key === undefined) skippedIds.push(id);
    else ids.set(keyIdentity(key), key);
  }
  return { ids: [...ids.values()], skippedIds };
}

const encodeFlat = (key: DataMap): string =>
  sortedBy(flatten(key), ([name]) => name)
    .map(([name, text]) => `${name}=${encodeForm(text)}`)
    .join('&');

export function encodePathKey(key: Data, protocol: Protocol = 2): string {
  if (protocol === 2) return encodeValue(sorted(key));
  return key instanceof Map
    ? encodeFlat(key).replaceAll('[', '%5B').replaceAll(']', '%5D')
    : encodeForm(scalarText(key));
}

/** For `entities`, `results` and the header that has a new entity's key. */
export function encodeBodyKey(key: Data, protocol: Protocol = 2): string {
  if (!(key instanceof Map)) return scalarText(key);
  return protocol === 2 ? encodeReduced(sorted(key)) : encodeFlat(key);
}

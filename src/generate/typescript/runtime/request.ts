// A call as an HTTP request.
import type { Call } from './call.js';
import { encode, encodePatch } from './encode.js';
import { BatchSizeError } from './errors.js';
import type { HttpRequest } from './http.js';
import { type Json, member, stringifyJson } from './json.js';
import { formatMask, toMask } from './mask.js';
import { escapeText, formatValue } from './notation.js';
import type { OperationKind } from './spec.js';
import type { RawData } from './types.js';

const JSON_TYPE = 'application/json';

const SELECTORS: Partial<Record<OperationKind, string>> = { finder: 'q', batch_finder: 'bq', action: 'action' };

function methodOf(kind: OperationKind): string {
  if (kind === 'action' || kind.endsWith('create') || kind.endsWith('partial_update')) return 'POST';
  if (kind.endsWith('update')) return 'PUT';
  return kind.endsWith('delete') ? 'DELETE' : 'GET';
}

export const carriesRawData = ({ resource, operation }: Call): boolean =>
  resource.entity === undefined && operation.kind !== 'action';

/** The server takes the keys as a set. */
const distinctIds = ({ ids = [], keys }: Call): string[] => [
  ...new Set(ids.map((key) => formatValue(keys.encode(key), 'query'))),
];

/** The response has one result for each entity, so it could not tell how each of two writes went. */
function checkOneWriteEach({ operation, label, keys }: Call, ids: readonly unknown[]): void {
  const writes = operation.kind === 'batch_delete' ? new Set(ids.map(keys.identityWithParams)).size : ids.length;
  if (new Set(ids.map(keys.identity)).size < writes)
    throw new TypeError(`${label} was given the same key twice. Keys that differ only in $params are the same.`);
}

function checkBatch(call: Call): void {
  const { operation, label, ids, value, params } = call;
  const criteria = operation.batchParameter === undefined ? undefined : member(params, operation.batchParameter);
  const items = ids ? distinctIds(call) : (criteria ?? value);
  if (!Array.isArray(items)) return;
  if (operation.maxBatchSize !== undefined && items.length > operation.maxBatchSize)
    throw new BatchSizeError(label, items.length, operation.maxBatchSize);
  if (ids && operation.kind !== 'batch_get') checkOneWriteEach(call, ids);
}

const givenParameters = ({ operation, params }: Call) =>
  (operation.parameters ?? [])
    .map(([name, type]) => ({ name, type, value: member(params, name) }))
    .filter(({ value }) => value !== undefined);

function queryOf(call: Call): string {
  const { operation, schemas, ids, alternativeKey } = call;
  const query = new Map<string, string>();
  const selector = SELECTORS[operation.kind];
  for (const { name, type, value } of operation.kind === 'action' ? [] : givenParameters(call)) {
    const mask = type === '$mask' ? toMask(value) : undefined;
    if (type === '$mask' && !mask) throw new TypeError(`${name} must be an array of field names, or an object.`);
    query.set(name, mask ? formatMask(mask) : formatValue(encode(value, type, schemas, name), 'query'));
  }
  if (selector && operation.name) query.set(selector, escapeText(operation.name, 'query'));
  if (ids) query.set('ids', `List(${distinctIds(call).join(',')})`);
  if (alternativeKey !== undefined) query.set('altkey', escapeText(alternativeKey, 'query'));
  return [...query.keys()]
    .sort()
    .map((name) => `${escapeText(name, 'query')}=${query.get(name)}`)
    .join('&');
}

function bodyOf(call: Call): Json | undefined {
  const { operation, schemas, value, keys, ids = [] } = call;
  const type = call.resource.entity ?? '$any';
  const values = Array.isArray(value) ? value : [];
  const entity = (item: unknown) => encode(item, type, schemas, 'entity');
  const patch = (item: unknown) => ({ patch: encodePatch(item, type, schemas, 'patch') });
  const byKey = (each: (item: unknown) => Json) => ({
    entities: Object.fromEntries(ids.map((key, index) => [keys.inBody(key), each(values[index])])),
  });
  switch (operation.kind) {
    case 'create':
    case 'update':
      return entity(value);
    case 'partial_update':
      return patch(value);
    case 'batch_create':
      return { elements: values.map(entity) };
    case 'batch_update':
      return byKey(entity);
    case 'batch_partial_update':
      return byKey(patch);
    case 'action':
      return Object.fromEntries(
        givenParameters(call).map((given) => [given.name, encode(given.value, given.type, schemas, given.name)]),
      );
    default:
      return undefined;
  }
}

function contentOf(call: Call): RawData | undefined {
  if (carriesRawData(call)) return call.value as RawData | undefined;
  const body = bodyOf(call);
  return body === undefined ? undefined : { contentType: JSON_TYPE, body: stringifyJson(body) };
}

export function requestOf(call: Call): HttpRequest {
  checkBatch(call);
  const method = methodOf(call.operation.kind);
  const headers = {
    ...(carriesRawData(call) ? {} : { Accept: JSON_TYPE }),
    // The verb and the URL tell every other operation apart.
    ...(method === 'POST' ? { 'X-RestLi-Method': call.operation.kind } : {}),
    'X-RestLi-Protocol-Version': '2.0.0',
  };
  return { method, path: call.path, query: queryOf(call), headers, content: contentOf(call) };
}

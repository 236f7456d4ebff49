// Writes a draft as the request that a report prints, in protocol 2.0.
import { type Data, type DataMap, dataMap, prettyJson, toPlain } from '../../base/data.js';
import type { Operation } from '../../idl/model.js';
import type { HttpRequest } from '../../protocol/call.js';
import { encodeBodyKey, encodePathKey } from '../../protocol/keys.js';
import { encodeValue } from '../../protocol/notation.js';
import type { Witness } from '../finding.js';
import { addressesBatch } from '../operations.js';
import { type Draft, isPartial } from './draft.js';

export type PrintedRequest = Extract<Witness, { request: unknown }>['request'];

const SELECTORS = { method: undefined, finder: 'q', batchFinder: 'bq', action: 'action' };

export function httpMethod({ kind, name }: Operation): string {
  if (kind !== 'method') return kind === 'action' ? 'POST' : 'GET';
  if (/create|partial/.test(name)) return 'POST';
  if (name.includes('get')) return 'GET';
  return name.includes('update') ? 'PUT' : 'DELETE';
}

const asPatch = (entity: Data) =>
  dataMap({ patch: entity instanceof Map && entity.size > 0 ? dataMap({ $set: entity }) : new Map() });

function bodyOf({ operation, entities, keys, parameters }: Draft): Data | undefined {
  if (operation.kind === 'action') return parameters;
  const items = isPartial(operation) ? entities.map(asPatch) : [...entities];
  if (items.length === 0 || !operation.name.startsWith('batch')) return items[0];
  if (!addressesBatch(operation)) return dataMap({ elements: items });
  return dataMap({ entities: new Map(keys.map((key, index) => [encodeBodyKey(key), items[index] ?? null])) });
}

function pathOf({ endpoint, operation, parentKeys, keys: [key] }: Draft): string {
  const unused = [...parentKeys];
  const segments = endpoint.resource.path
    .split('/')
    .filter(Boolean)
    .map((segment) => encodePathKey(/^\{.*\}$/.test(segment) ? (unused.shift() ?? '') : segment));
  if (key !== undefined && !addressesBatch(operation)) segments.push(encodePathKey(key));
  return `/${segments.join('/')}`;
}

function queryOf({ operation, keys, alternativeKey, parameters, projection }: Draft): string {
  const selector = SELECTORS[operation.kind];
  const query: DataMap = new Map([
    ...dataMap({
      ...(selector && operation.name && { [selector]: operation.name }),
      ids: addressesBatch(operation) ? [...keys] : undefined,
      altkey: alternativeKey,
    }),
    ...(operation.kind === 'action' ? [] : parameters),
  ]);
  const pairs = [...query].map(([name, value]) => `${encodeValue(name)}=${encodeValue(value)}`);
  if (projection) pairs.push(`fields=${projection.join(':(')}${')'.repeat(projection.length - 1)}`);
  return pairs.join('&');
}

export function toRequest(draft: Draft): PrintedRequest {
  const { operation } = draft;
  const method = httpMethod(operation);
  const query = queryOf(draft);
  const body = bodyOf(draft);
  // Rest.li's protocol has these two POSTs name their method. Without that, a batch create is taken for a create.
  const needsHeader = operation.kind === 'method' && method === 'POST' && operation.name.startsWith('batch');
  return {
    method,
    url: pathOf(draft) + (query && `?${query}`),
    ...(needsHeader && { headers: { 'X-RestLi-Method': operation.name } }),
    ...(body !== undefined && { body: toPlain(body) }),
  };
}

/** What goes over the wire when the printed request is run. A number is spelled as reports spell it, not as drafted. */
export function asSent({ method, url, headers, body }: PrintedRequest): HttpRequest {
  const content = body !== undefined && { 'Content-Type': 'application/json' };
  return {
    method,
    url,
    headers: { 'X-RestLi-Protocol-Version': '2.0.0', ...headers, ...content },
    body: body === undefined ? undefined : prettyJson(body),
  };
}

// Encodes a call in Rest.li protocol 2.0.
import { type Data, type DataMap, dataMap, Numeral, toPlain } from '../../base/data.js';
import type { Witness } from '../finding.js';
import { addressesBatch } from '../operations.js';
import { type Call, isPartial } from './call.js';

const percent = (character: string) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

const inUrl = (text: string) => encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')).replace(/[()'!*]/g, percent);

/** A key in a JSON body escapes only the protocol's own punctuation. */
const inBody = (text: string) => text.replace(/[%,()':]/g, percent);

function encode(value: Data, escapeText = inUrl): string {
  if (Array.isArray(value)) return `List(${value.map((item) => encode(item, escapeText)).join(',')})`;
  if (value instanceof Map)
    return `(${[...value].map(([key, item]) => `${key === '$params' ? key : encode(key, escapeText)}:${encode(item, escapeText)}`).join(',')})`;
  return value === '' ? "''" : escapeText(value instanceof Numeral ? value.text : String(value));
}

function httpMethod({ operation: { kind, name } }: Call): string {
  if (kind === 'action' || (kind === 'method' && /create|partial/.test(name))) return 'POST';
  return kind !== 'method' || name.includes('get') ? 'GET' : name.includes('update') ? 'PUT' : 'DELETE';
}

function bodyOf({ operation, entities, keys, parameters }: Call): Data | undefined {
  if (operation.kind === 'action') return parameters;
  const items = isPartial(operation)
    ? entities.map((entity) =>
        dataMap({ patch: entity instanceof Map && entity.size > 0 ? dataMap({ $set: entity }) : new Map() }),
      )
    : [...entities];
  if (items.length === 0 || !operation.name.startsWith('batch')) return items[0];
  if (!addressesBatch(operation)) return dataMap({ elements: items });
  const keyText = (key: Data) => (typeof key === 'string' ? key : encode(key, inBody));
  return dataMap({ entities: new Map(keys.map((key, index) => [keyText(key), items[index] ?? null])) });
}

export function toRequest(call: Call): Witness {
  const { operation, keys, alternativeKey } = call;
  const parentKeys = [...call.parentKeys];
  const segments = call.endpoint.resource.path
    .split('/')
    .map((segment) => (/^\{.*\}$/.test(segment) ? encode(parentKeys.shift() ?? '') : inUrl(segment)));
  if (keys[0] !== undefined && !addressesBatch(operation)) segments.push(encode(keys[0]));
  const selector = { method: undefined, finder: 'q', batchFinder: 'bq', action: 'action' }[operation.kind];
  const query: DataMap = new Map([
    ...dataMap({
      ...(selector && operation.name && { [selector]: operation.name }),
      ids: addressesBatch(operation) ? [...keys] : undefined,
      altkey: alternativeKey,
    }),
    ...(operation.kind === 'action' ? [] : call.parameters),
  ]);
  const search = [...query].map(([name, value]) => `${inUrl(name)}=${encode(value)}`).join('&');
  const method = httpMethod(call);
  const body = bodyOf(call);
  // These two are POSTs that only the header tells from a create.
  const needsHeader = operation.kind === 'method' && method === 'POST' && operation.name.startsWith('batch');
  return {
    request: {
      method,
      url: `/${segments.filter(Boolean).join('/')}${search && `?${search}`}`,
      ...(needsHeader && { headers: { 'X-RestLi-Method': operation.name } }),
      ...(body !== undefined && { body: toPlain(body) }),
    },
  };
}

export const createdResponse = (key: Data): Witness => ({
  response: { status: 201, headers: { 'X-RestLi-Id': encode(key) } },
});

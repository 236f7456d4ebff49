// The entities in a request's body, out of their envelope.
import type { Data, DataMap } from '../base/data.js';
import { quoted } from '../base/text.js';
import type { Address } from './call.js';
import { encodeBodyKey, type KeyReading, keyIdentity, readBodyKey, requestedKeyShape } from './keys.js';
import { crash, refuse } from './refusal.js';

const isMap = (value: Data): value is DataMap => value instanceof Map;

function listedEntities(body: DataMap): DataMap[] {
  const elements = body.has('elements') ? body.get('elements') : [];
  if (Array.isArray(elements) && elements.every(isMap)) return elements;
  crash({ kind: 'body', message: 'A batch create is sent as {"elements": [{…}]}.' });
}

/** In the order of the ids, which must be the body's keys. */
function keyedEntities(
  { target: { site }, ids = [], alternativeKey }: Address,
  body: DataMap,
  reading: KeyReading,
): DataMap[] {
  const entities = body.has('entities') ? body.get('entities') : new Map();
  if (!(entities instanceof Map) || ![...entities.values()].every(isMap))
    crash({ kind: 'body', message: 'A batch update is sent as {"entities": {"KEY": {…}}}.' });
  const wanted = new Set(ids.map(keyIdentity));
  const sent = new Map<string, DataMap>();
  for (const [text, entity] of entities) {
    const shape = requestedKeyShape(site.resource, site.schemas, alternativeKey);
    const identity = keyIdentity(readBodyKey(text, shape, reading));
    if (sent.has(identity)) refuse({ kind: 'key', message: `The body has the key ${quoted(text)} twice.` });
    if (!wanted.has(identity))
      refuse({ kind: 'key', message: `The body has the key ${quoted(text)}, which ids lacks.` });
    sent.set(identity, entity);
  }
  const lacking = (id: Data) => `ids has the key ${quoted(encodeBodyKey(id, reading.protocol))}, which the body lacks.`;
  return ids.map((id) => sent.get(keyIdentity(id)) ?? refuse({ kind: 'key', message: lacking(id) }));
}

export function readEntities(address: Address, body: DataMap | undefined, reading: KeyReading): DataMap[] {
  const { kind } = address.target;
  const needed = (): DataMap => body ?? refuse({ kind: 'body', message: `A ${kind} needs a body.` });
  switch (kind) {
    case 'create':
    case 'update':
    case 'partial_update':
      return [needed()];
    case 'batch_create':
      return listedEntities(needed());
    case 'batch_update':
    case 'batch_partial_update':
      return keyedEntities(address, needed(), reading);
    default:
      return [];
  }
}

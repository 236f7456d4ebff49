import type { Data, DataMap } from '../../base/data.js';
import { compareText } from '../../base/text.js';
import type { NamedSchema, Schemas, Type } from '../model.js';
import { allFields, memberKey } from '../navigate.js';

/** The keys of an object in the order in which they are written, each with its type if it has one. */
function layoutOf(
  data: DataMap,
  type: Type | NamedSchema | undefined,
  schemas: Schemas,
): Map<string, Type | undefined> {
  const layout = new Map<string, Type | undefined>();
  if (type?.kind === 'record')
    for (const field of allFields(type, schemas)) if (data.has(field.name)) layout.set(field.name, field.type);
  if (type?.kind === 'union')
    for (const member of type.members) {
      const key = memberKey(member, schemas);
      if (data.has(key)) layout.set(key, member.type);
    }
  for (const key of [...data.keys()].sort(compareText))
    if (!layout.has(key)) layout.set(key, type?.kind === 'map' ? type.values : undefined);
  return layout;
}

/** A default with a record's keys in the order of its fields, and others sorted. Rest.li follows no typeref here. */
export function inFieldOrder(data: Data, type: Type | undefined, schemas: Schemas): Data {
  if (Array.isArray(data))
    return data.map((item) => inFieldOrder(item, type?.kind === 'array' ? type.items : undefined, schemas));
  if (!(data instanceof Map)) return data;
  const layout = layoutOf(data, type?.kind === 'reference' ? schemas.find(type.name) : type, schemas);
  return new Map([...layout].map(([key, inner]) => [key, inFieldOrder(data.get(key) ?? null, inner, schemas)]));
}

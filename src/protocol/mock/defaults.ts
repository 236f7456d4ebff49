// What the query parameter `$fillInDefaults` asks for. Unlike `validate --fill-defaults`, it fills optional fields too.
import type { Data } from '../../base/data.js';
import { typedDefault } from '../../schema/data/validate.js';
import type { Field, Schemas, Type } from '../../schema/model.js';
import { allFields, keyedMembers, resolve } from '../../schema/navigate.js';

/** `filling` is the fields whose defaults are being filled in, since a default may be a record that has the field. */
export function withDefaults(data: Data, type: Type, schemas: Schemas, filling: readonly Field[] = []): Data {
  const resolved = resolve(type, schemas);
  const inner = (value: Data, itsType: Type) => withDefaults(value, itsType, schemas, filling);
  if (resolved.kind === 'array' && Array.isArray(data)) return data.map((item) => inner(item, resolved.items));
  if (!(data instanceof Map)) return data;
  const result = new Map(data);
  if (resolved.kind === 'map') for (const [key, value] of data) result.set(key, inner(value, resolved.values));
  if (resolved.kind === 'union')
    for (const member of keyedMembers(resolved, schemas))
      if (data.has(member.name)) result.set(member.name, inner(data.get(member.name) ?? null, member.type));
  for (const field of resolved.kind === 'record' ? allFields(resolved, schemas) : []) {
    const value = data.get(field.name);
    const fallback = value === undefined && !filling.includes(field) ? typedDefault(field, schemas) : undefined;
    if (value !== undefined) result.set(field.name, inner(value, field.type));
    if (fallback !== undefined)
      result.set(field.name, withDefaults(fallback, field.type, schemas, [...filling, field]));
  }
  return result;
}

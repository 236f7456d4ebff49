// Data from the wire to typed values. What does not fit its type is passed on as it came: the server may be newer.
import { define, isObject, member, parseJson } from './json.js';
import { innerMask, isSelected, type MaskTree, selectsNothing } from './mask.js';
import { type Field, fieldsOf, type RecordType, resolve, type Schemas, type Type, typeAt } from './schema.js';

/** Numbers and booleans are text in a key, and so are NaN and the infinities in a body. */
function decodePrimitive(data: unknown, type: string): unknown {
  switch (type) {
    case 'long':
      return Number.isInteger(data) || (typeof data === 'string' && /^-?\d+$/.test(data))
        ? BigInt(data as number | string)
        : data;
    case 'int':
    case 'float':
    case 'double':
      return typeof data === 'string' || typeof data === 'bigint' ? Number(data) : data;
    case 'boolean':
      return typeof data === 'string' ? data === 'true' : data;
    case 'bytes':
      return typeof data === 'string' ? Uint8Array.from(data, (character) => character.charCodeAt(0)) : data;
    default:
      return data;
  }
}

/** With a mask, defaults are filled in only for the fields that it selects. */
export function decode(root: unknown, rootType: Type, schemas: Schemas, rootMask?: MaskTree): unknown {
  // A default may hold its own record, and then must not be filled in for ever.
  const filling = new Set<Field>();

  function complete(record: object, type: RecordType, mask: MaskTree | undefined): void {
    for (const field of fieldsOf(type, schemas).values()) {
      const [name, fieldType, defaultValue] = field;
      if (member(record, name) !== undefined) continue;
      if (defaultValue !== undefined && isSelected(mask, name) && !filling.has(field)) {
        filling.add(field);
        define(record, name, visit(parseJson(defaultValue), fieldType, innerMask(mask, name)));
        filling.delete(field);
      } else if (name in record) define(record, name, undefined, false);
    }
  }

  function visit(data: unknown, use: Type, mask: MaskTree | undefined): unknown {
    const type = resolve(use, schemas);
    if (typeof type === 'string') return decodePrimitive(data, type);
    if ('fixed' in type) return decodePrimitive(data, 'bytes');
    if ('array' in type)
      return Array.isArray(data) ? data.map((item) => visit(item, type.array, innerMask(mask, '$*'))) : data;
    if (!isObject(data)) return data;
    const entries = Object.entries(selectsNothing(mask) ? {} : data).map(
      ([key, item]) => [key, visit(item, typeAt(type, key, schemas), innerMask(mask, key))] as const,
    );
    // A projection that leaves out the member of a union leaves it empty.
    if ('union' in type) return entries[0] && { $type: entries[0][0], value: entries[0][1] };
    const result = Object.fromEntries(entries);
    if ('fields' in type) complete(result, type, mask);
    return result;
  }

  return visit(root, rootType, rootMask);
}

// Typed values to the data that goes on the wire. A value of the wrong type is a `TypeError` that names its place.
import { entriesOf, isObject, type Json, member } from './json.js';
import { resolve, type Schemas, type Type, typeAt } from './schema.js';

function describe(value: unknown): string {
  if (value === null || ['number', 'bigint', 'undefined'].includes(typeof value)) return String(value);
  return Array.isArray(value) ? 'an array' : `a value of type ${typeof value}`;
}

function refuse(path: string, expected: string, value: unknown): never {
  throw new TypeError(`${path} must be ${expected}, not ${describe(value)}.`);
}

function encodeInteger(value: unknown, bits: 32 | 64, path: string): Json {
  const whole = typeof value === 'bigint' || Number.isSafeInteger(value) ? BigInt(value as bigint | number) : undefined;
  if (whole !== undefined && BigInt.asIntN(bits, whole) === whole) return whole;
  return refuse(path, bits === 32 ? 'a 32-bit integer' : 'a 64-bit integer, and a bigint if beyond 2^53', value);
}

function encodeBytes(value: unknown, path: string, size?: number): Json {
  if (!(value instanceof Uint8Array) || value.length !== (size ?? value.length))
    refuse(path, size === undefined ? 'a Uint8Array' : `a Uint8Array of ${size} bytes`, value);
  return Array.from(value, (byte) => String.fromCharCode(byte)).join('');
}

function encodePrimitive(value: unknown, type: string, path: string): Json {
  switch (type) {
    case 'string':
      return typeof value === 'string' ? value : refuse(path, 'a string', value);
    case 'boolean':
      return typeof value === 'boolean' ? value : refuse(path, 'a boolean', value);
    case 'int':
    case 'long':
      return encodeInteger(value, type === 'int' ? 32 : 64, path);
    case 'float':
    case 'double':
      if (typeof value !== 'number') refuse(path, 'a number', value);
      return Number.isFinite(value) ? value : String(value);
    case 'bytes':
      return encodeBytes(value, path);
    default:
      return value as Json;
  }
}

function entriesAt(value: unknown, path: string): [string, unknown][] {
  return isObject(value) && !(value instanceof Map) ? entriesOf(value) : refuse(path, 'a plain object', value);
}

/** Keys that a record does not declare are kept, so that an update does not drop what a newer server sent. */
export function encode(value: unknown, use: Type, schemas: Schemas, path: string): Json {
  const type = resolve(use, schemas);
  if (typeof type === 'string') return encodePrimitive(value, type, path);
  if ('fixed' in type) return encodeBytes(value, path, type.fixed);
  if ('array' in type) {
    if (!Array.isArray(value)) refuse(path, 'an array', value);
    return value.map((item, index) => encode(item, type.array, schemas, `${path}[${index}]`));
  }
  const isUnion = 'union' in type;
  if (isUnion && value === null && type.union.some(([key]) => key === 'null')) return null;
  const key = member(value, '$type');
  if (isUnion && typeof key !== 'string') refuse(path, 'a union, as in { $type, value }', value);
  const entries = isUnion ? [[String(key), member(value, 'value')] as const] : entriesAt(value, path);
  return Object.fromEntries(
    entries.map(([name, item]) => [name, encode(item, typeAt(type, name, schemas), schemas, `${path}.${name}`)]),
  );
}

export function encodePatch(patch: unknown, type: Type, schemas: Schemas, path: string): Json {
  const entries = entriesAt(patch, path).map(([key, change]) => {
    const inner = `${path}.${key}`;
    if (key === '$set') return [key, encode(change, type, schemas, inner)];
    if (key === '$delete') return [key, encode(change, { array: 'string' }, schemas, inner)];
    if (!isObject(change)) refuse(inner, 'a patch (a new value goes under $set)', change);
    return [key, encodePatch(change, typeAt(type, key, schemas), schemas, inner)];
  });
  return Object.fromEntries(entries);
}

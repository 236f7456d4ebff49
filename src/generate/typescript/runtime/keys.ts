// A resource's keys, in each of the forms that the protocol gives them.
import { decode } from './decode.js';
import { encode } from './encode.js';
import { isObject, type Json, member } from './json.js';
import { formatValue, parseValue } from './notation.js';
import { resolve, type Schemas, type Type, typeAt } from './schema.js';
import type { KeySpec } from './spec.js';

export interface Keys {
  encode(key: unknown): Json;
  /** With its leading slash. `only` names the parts of an association's key that a finder takes. */
  inPath(key: unknown, only?: readonly string[]): string;
  /** As a key of a batch request's body. */
  inBody(key: unknown): string;
  /** From a header or a response's body. */
  parse(text: string): unknown;
  /** The same for keys that the server takes as the same entity, however each is spelled. */
  identity(key: unknown): string;
  /** Like `identity`, but the `$params` of a complex key count too. */
  identityWithParams(key: unknown): string;
}

function typeOf(spec: KeySpec): Type {
  if ('simple' in spec) return spec.simple;
  return 'parts' in spec ? { fields: spec.parts } : { include: [spec.complex], fields: [['$params', spec.params]] };
}

/** The shortest number that Java reads as the same 32-bit float. */
function shortestFloat(value: number): Json {
  const float = Math.fround(value);
  if (!Number.isFinite(float)) return String(float);
  for (let digits = 1; ; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
}

/** The server rounds each float of a key, and answers under the rounded one. */
function withRoundedFloats(data: Json, use: Type, schemas: Schemas): Json {
  const type = resolve(use, schemas);
  if (typeof type === 'string') return type === 'float' && typeof data === 'number' ? shortestFloat(data) : data;
  if (Array.isArray(data) && 'array' in type) return data.map((item) => withRoundedFloats(item, type.array, schemas));
  if (!isObject(data)) return data;
  return Object.fromEntries(
    Object.entries(data).map(([name, item]) => [name, withRoundedFloats(item, typeAt(type, name, schemas), schemas)]),
  );
}

export function keysOf(spec: KeySpec, schemas: Schemas): Keys {
  const type = typeOf(spec);

  function encodeAsGiven(key: unknown, only?: readonly string[]): Json {
    if (!('parts' in spec)) return encode(key, type, schemas, 'key');
    const parts = spec.parts.filter(([name]) => !only || only.includes(name));
    return Object.fromEntries(
      parts.map(([name, part]) => [name, encode(member(key, name), part, schemas, `key.${name}`)]),
    );
  }

  const encodeKey = (key: unknown, only?: readonly string[]) =>
    withRoundedFloats(encodeAsGiven(key, only), type, schemas);

  // Decoding fills in the defaults, which the server may or may not echo.
  const completed = (key: unknown) => encodeKey(decode(encodeKey(key), type, schemas));

  return {
    encode: (key) => encodeKey(key),
    inPath(key, only) {
      const segment = formatValue(encodeKey(key, only), 'path');
      // However they are escaped, `fetch` resolves these, and the request would reach another resource.
      if (segment === '.' || segment === '..') throw new TypeError(`The key "${segment}" cannot be part of a URL.`);
      return `/${segment}`;
    },
    inBody(key) {
      const data = encodeKey(key);
      return typeof data === 'object' ? formatValue(data, 'body') : String(data);
    },
    parse: (text) => decode('simple' in spec ? text : parseValue(text), type, schemas),
    identity(key) {
      const data = completed(key);
      return formatValue(isObject(data) ? { ...data, $params: null } : data, 'body');
    },
    identityWithParams: (key) => formatValue(completed(key), 'body'),
  };
}

// JSON that keeps every digit of a long, which `JSON.parse` and `JSON.stringify` do not.

/** An integer beyond 2^53 is a bigint. */
export type Json = null | boolean | string | number | bigint | Json[] | { [key: string]: Json };

export type Fields = { readonly [key: string]: unknown };

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Reads a key, but never one that the value only inherits from `Object`, such as `constructor`. */
export function member(value: unknown, key: string): unknown {
  if (!isObject(value)) return undefined;
  return key in Object.prototype && !Object.getOwnPropertyDescriptor(value, key) ? undefined : value[key];
}

/** The entries whose values are not undefined. */
export const entriesOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, item]) => item !== undefined);

/** Sets a key, even `__proto__`. */
export const define = (target: object, key: string, value: unknown, enumerable = true): void =>
  void Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });

/** Puts long integers in quotes, behind `mark`, so that `JSON.parse` leaves their digits alone. */
function markLongs(text: string, mark: string): string {
  let isInString = false;
  return text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') isInString = !isInString;
    const isLong = !isInString && /^-?[1-9]\d{15,}$/.test(token) && !Number.isSafeInteger(Number(token));
    return isLong ? `"${mark}${token}"` : token;
  });
}

export function parseJson(text: string): Json {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  // Random, so that no string in the text can pass for a marked number.
  const mark = `long${Math.random()}:`;
  return JSON.parse(markLongs(text, mark), (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}

export function stringifyJson(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  // Written out in full, such a double would be read as an integer, and may not fit a long.
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) return Number(value).toExponential();
  if (Array.isArray(value)) return `[${value.map(stringifyJson).join(',')}]`;
  if (!isObject(value)) return JSON.stringify(value) ?? 'null';
  const members = entriesOf(value).map(([key, item]) => `${JSON.stringify(key)}:${stringifyJson(item)}`);
  return `{${members.join(',')}}`;
}

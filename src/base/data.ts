import { compareText } from './text.js';

/** A number that keeps its digits, since a long does not fit a JavaScript number. */
export class Numeral {
  constructor(readonly text: string) {}

  /** Written with no fraction and no exponent, which Java reads as an int or a long. */
  get isInteger(): boolean {
    return !/[.eE]/.test(this.text);
  }

  get value(): number {
    return Number(this.text);
  }
}

/** A JSON value. Objects are maps, so that their order holds and `__proto__` is a key like any other. */
export type Data = null | boolean | string | Numeral | Data[] | DataMap;
export type DataMap = Map<string, Data>;

export const numeral = (value: number | bigint): Numeral => new Numeral(String(value));

/** A map in the order given, without the undefined values. */
export function dataMap(members: Readonly<Record<string, Data | undefined>>): DataMap {
  const map: DataMap = new Map();
  for (const key in members) if (members[key] !== undefined) map.set(key, members[key]);
  return map;
}

/** Equal as values: the order of keys and the spelling of numbers do not count. */
export function sameData(a: Data | undefined, b: Data | undefined): boolean {
  if (a === b) return true;
  if (a instanceof Numeral && b instanceof Numeral)
    return a.isInteger && b.isInteger ? BigInt(a.text) === BigInt(b.text) : a.value === b.value;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => sameData(item, b[i]));
  if (!(a instanceof Map && b instanceof Map) || a.size !== b.size) return false;
  for (const [key, value] of a) if (!sameData(value, b.get(key))) return false;
  return true;
}

/** A copy in which every map, at every depth, has its keys in the order that `order` gives. */
export function reorderKeys(data: Data, order: (keys: string[]) => string[]): Data {
  if (Array.isArray(data)) return data.map((item) => reorderKeys(item, order));
  if (!(data instanceof Map)) return data;
  return new Map(order([...data.keys()]).map((key) => [key, reorderKeys(data.get(key) ?? null, order)]));
}

export const withSortedKeys = <T extends Data>(data: T): T => reorderKeys(data, (keys) => keys.sort(compareText)) as T;

/** JSON on one line with no spaces, every digit kept. */
export function compactJson(data: Data): string {
  if (data instanceof Numeral) return data.text;
  if (Array.isArray(data)) return `[${data.map(compactJson).join(',')}]`;
  if (!(data instanceof Map)) return JSON.stringify(data);
  return `{${[...data].map(([key, value]) => `${JSON.stringify(key)}:${compactJson(value)}`).join(',')}}`;
}

/** A JSON value as plain JavaScript. An integer beyond 2^53 is a bigint. */
export type Plain = null | boolean | string | number | bigint | Plain[] | { [key: string]: Plain };

export function toPlain(data: Data): Plain {
  if (data instanceof Numeral)
    return data.isInteger && !Number.isSafeInteger(data.value) ? BigInt(data.text) : data.value;
  if (Array.isArray(data)) return data.map(toPlain);
  return data instanceof Map ? Object.fromEntries([...data].map(([key, value]) => [key, toPlain(value)])) : data;
}

/** Like `JSON.stringify` with two spaces, but a bigint is written as a number. */
export function prettyJson(value: unknown, indent = ''): string {
  if (typeof value === 'bigint') return String(value);
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const inner = `${indent}  `;
  const parts = Array.isArray(value)
    ? value.map((item) => prettyJson(item, inner))
    : Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => `${JSON.stringify(key)}: ${prettyJson(item, inner)}`);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return parts.length > 0 ? `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}` : `${open}${close}`;
}

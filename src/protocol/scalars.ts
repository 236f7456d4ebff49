// Text from a URL as the scalar that Java makes of it.
import { type Data, Numeral, numeral } from '../base/data.js';
import { javaDouble, javaFloat } from '../base/java-platform.js';
import { quoted } from '../base/text.js';
import type { PrimitiveName, Schemas, Type } from '../schema/model.js';
import { describeType, follow } from '../schema/navigate.js';
import type { Unchecked } from './call.js';
import { trimAsJava } from './escapes.js';
import { crash, refuse } from './refusal.js';

/** What every step that reads a value needs. */
export interface Reading {
  readonly schemas: Schemas;
  readonly unchecked: Unchecked[];
}

export function noteUnchecked({ unchecked }: Reading, kind: Unchecked['kind'], name: string): void {
  if (!unchecked.some((other) => other.kind === kind && other.name === name)) unchecked.push({ kind, name });
}

/** A custom type's coercer sees the value before the method does, and may refuse it. */
export function noteCoercer(type: Type, reading: Reading): void {
  for (const { name, properties } of follow(type, reading.schemas).typerefs) {
    const java = properties.get('java');
    if (java instanceof Map && java.has('class')) noteUnchecked(reading, 'coercer', name);
  }
}

const BITS = { int: 32, long: 64 } as const;
const DIGIT = /\p{Nd}/u;

/** Java reads the digits of any script. Unicode keeps each script's ten in a row. */
function asciiDigit(digit: string): string {
  const code = digit.charCodeAt(0);
  let zero = code;
  while (DIGIT.test(String.fromCharCode(zero - 1))) zero--;
  return DIGIT.test(digit) ? String((code - zero) % 10) : digit;
}

/** As `Integer.parseInt` and `Long.parseLong`. */
export function parseWhole(text: string, type: 'int' | 'long'): bigint | undefined {
  const ascii = text.replace(/[\u0080-\uffff]/g, asciiDigit);
  if (!/^[+-]?0*\d{1,19}$/.test(ascii)) return undefined;
  const value = BigInt(ascii);
  return BigInt.asIntN(BITS[type], value) === value ? value : undefined;
}

export const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i;

/** As `Double.valueOf`. */
function parseFloating(untrimmed: string): number | undefined {
  const text = trimAsJava(untrimmed);
  if (/^[+-]?(?:NaN|Infinity)$/.test(text)) return Number(text);
  const digits = text.replace(/[fFdD]$/, '');
  if (DECIMAL.test(digits)) return Number(digits);
  const [, sign, whole, fraction = '', exponent] = HEXADECIMAL.exec(digits) ?? [];
  if (exponent === undefined) return undefined;
  return (
    Number(`${sign}1`) * Number.parseInt(`${whole}${fraction}`, 16) * 2 ** (Number(exponent) - 4 * fraction.length)
  );
}

/** What is not finite is a string, as in Rest.li's JSON. */
export function floating(value: number, type: 'float' | 'double'): Data {
  const text = type === 'float' ? javaFloat(value) : javaDouble(value);
  return /\d$/.test(text) ? new Numeral(text) : text;
}

export const isBytes = (text: string): boolean => !/[\u0100-\uffff]/.test(text);

/** Undefined if Java cannot read the text as the type. */
export function parsePrimitive(text: string, type: PrimitiveName): Data | undefined {
  switch (type) {
    case 'int':
    case 'long': {
      const value = parseWhole(text, type);
      return value === undefined ? undefined : numeral(value);
    }
    case 'float':
    case 'double': {
      const value = parseFloating(text);
      return value === undefined ? undefined : floating(value, type);
    }
    case 'boolean':
      return text.toLowerCase() === 'true';
    case 'string':
    case 'bytes':
      return text;
    case 'null':
      return undefined;
  }
}

/** A key or a parameter of a primitive type or an enum. The caller says which in the fault. */
export function readScalar(text: string, type: Type, reading: Reading): Data {
  const { resolved } = follow(type, reading.schemas);
  noteCoercer(type, reading);
  if (resolved.kind === 'enum') return resolved.symbols.some(({ name }) => name === text) ? text : '$UNKNOWN';
  if (resolved.kind === 'reference') {
    noteUnchecked(reading, 'unknown-type', resolved.name);
    return text;
  }
  const value = resolved.kind === 'primitive' ? parsePrimitive(text, resolved.name) : undefined;
  if (value === undefined)
    refuse({ kind: 'syntax', message: `${quoted(text)} is not of type ${describeType(resolved)}.` });
  if (resolved.kind === 'primitive' && resolved.name === 'bytes' && !isBytes(text))
    crash({ kind: 'syntax', message: 'Bytes are written as characters up to U+00FF.' });
  return value;
}

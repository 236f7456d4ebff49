import { type Data, Numeral, numeral } from '../../base/data.js';
import { javaDouble, javaFloat } from '../../base/java-platform.js';

export type NumberType = 'int' | 'long' | 'float' | 'double';

export const isNumberType = (name: string): name is NumberType => ['int', 'long', 'float', 'double'].includes(name);

/** How JSON data spells the floats that have no digits. */
export const isNonFinite = (data: Data): boolean => data === 'NaN' || data === 'Infinity' || data === '-Infinity';

const BITS = { int: 32, long: 64 } as const;

const wholePart = (number: Numeral): bigint =>
  number.isInteger ? BigInt(number.text) : BigInt(Number.isFinite(number.value) ? Math.trunc(number.value) : 0);

/** The number after a Java cast to the type. */
export function castNumber(number: Numeral, type: NumberType): Numeral {
  if (type === 'int' || type === 'long') return numeral(BigInt.asIntN(BITS[type], wholePart(number)));
  // An integer has only one zero.
  const text = (type === 'float' ? javaFloat : javaDouble)(number.text === '-0' ? 0 : number.value);
  return text.endsWith('Infinity') ? number : new Numeral(text);
}

/** Why the type cannot hold the number, if it cannot. */
export function numberFault(number: Numeral, type: NumberType): string | undefined {
  if (type === 'float' || type === 'double') {
    const fits = Number.isFinite(type === 'float' ? Math.fround(number.value) : number.value);
    return fits ? undefined : `${number.text} is too large for a ${type}.`;
  }
  if (!number.isInteger && !Number.isInteger(number.value)) return `${number.text} is not a whole number.`;
  const whole = wholePart(number);
  const bound = 1n << BigInt(BITS[type] - 1);
  return whole >= -bound && whole < bound
    ? undefined
    : `${number.text} is outside the range of ${type}, ${-bound} to ${bound - 1n}.`;
}

// Java's operators on numbers and booleans, with its promotions and its overflow.
import type { Position } from '../../../base/source.js';
import {
  broken,
  castNumber,
  floating,
  integral,
  isIntegral,
  isNumeric,
  type Known,
  type Numeric,
  sameValue,
  truth,
  unsupported,
  type Value,
} from './values.js';

const WIDE_KINDS = ['double', 'float', 'long'] as const;

export const promotedKind = (...operands: Numeric[]) =>
  WIDE_KINDS.find((kind) => operands.some((operand) => operand.kind === kind)) ?? 'int';

type Table<In, Out> = Readonly<Record<string, (a: In, b: In) => Out>>;

const COMPARISONS: Table<number | bigint, boolean> = {
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const ON_FRACTIONS: Table<number, number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

const ON_WHOLE_NUMBERS: Table<bigint, bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

const ON_BOOLEANS: Table<boolean, boolean> = {
  '&': (a, b) => a && b,
  '&&': (a, b) => a && b,
  '|': (a, b) => a || b,
  '||': (a, b) => a || b,
  '^': (a, b) => a !== b,
};

function onNumbers(operator: string, left: Numeric, right: Numeric, at: Position): Value | undefined {
  if (/^(?:<<|>>)/.test(operator) && isIntegral(left) && isIntegral(right)) {
    const [kind, bits] = left.kind === 'long' ? (['long', 64] as const) : (['int', 32] as const);
    const distance = right.value & BigInt(bits - 1);
    if (operator === '<<') return integral(kind, left.value << distance);
    return integral(kind, (operator === '>>' ? left.value : BigInt.asUintN(bits, left.value)) >> distance);
  }
  const kind = promotedKind(left, right);
  const a = castNumber(left, kind).value;
  const b = castNumber(right, kind).value;
  const compare = COMPARISONS[operator];
  if (compare) return truth(compare(a, b));
  if (kind === 'float' || kind === 'double') {
    const result = ON_FRACTIONS[operator]?.(Number(a), Number(b));
    return result === undefined ? undefined : floating(kind, result);
  }
  if (b === 0n && (operator === '/' || operator === '%')) broken(at, 'it divides by zero');
  const result = ON_WHOLE_NUMBERS[operator]?.(BigInt(a), BigInt(b));
  return result === undefined ? undefined : integral(kind, result);
}

/** Every binary operator but the `+` of strings. */
export function binary(operator: string, left: Known, right: Known, at: Position): Value {
  const result = isNumeric(left) && isNumeric(right) ? onNumbers(operator, left, right, at) : undefined;
  if (result) return result;
  if (operator === '==' || operator === '!=') return truth(sameValue(left, right) === (operator === '=='));
  const logic = ON_BOOLEANS[operator];
  if (logic && left.kind === 'boolean' && right.kind === 'boolean') return truth(logic(left.value, right.value));
  return unsupported(at, `this use of ${operator}`);
}

export function unary(operator: string, operand: Known, at: Position): Value {
  if (operator === '!' && operand.kind === 'boolean') return truth(!operand.value);
  if (operator === '!' || !isNumeric(operand)) return unsupported(at, `this use of ${operator}`);
  if (operator === '+') return castNumber(operand, promotedKind(operand));
  return binary(operator === '-' ? '*' : '^', operand, integral('int', -1), at);
}

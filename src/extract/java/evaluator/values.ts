import { fail, RestliCompatError } from '../../../base/errors.js';
import { javaDouble, javaFloat } from '../../../base/java-platform.js';
import type { Position } from '../../../base/source.js';
import type { TypeSignature } from '../class-file/signatures.js';
import {
  type DeclaredClass,
  type Field,
  type JavaType,
  type LibraryClass,
  type PrimitiveName,
  typeName,
} from '../model.js';

export type IntegralKind = 'byte' | 'short' | 'char' | 'int' | 'long';
export type FloatingKind = 'float' | 'double';

export type Integral = { readonly kind: IntegralKind; readonly value: bigint };
export type Numeric = Integral | { readonly kind: FloatingKind; readonly value: number };
export type Text = { readonly kind: 'string'; readonly value: string };

/** What could not be worked out. It may be stored and passed on, and is a fault only when it is looked at. */
export type Unknown = { readonly kind: 'unknown'; readonly error: RestliCompatError };

/** An object of a class that we have the source or the class file of. */
export interface Instance {
  readonly kind: 'object';
  readonly class: DeclaredClass;
  /** Where it is made. */
  readonly at: Position;
  /** Of an enum constant that has one. */
  readonly body?: DeclaredClass | undefined;
  constant?: { readonly name: string; readonly ordinal: number };
  readonly fields: Map<Field, Value>;
  /** Set once code that was not followed has had it. Only the final fields that were set by then are still known. */
  doubt?: Unknown;
}

/** Boxes are not told apart from their primitives. */
export type Value =
  | Numeric
  | Text
  | Instance
  | Unknown
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'null'; readonly declared?: JavaType }
  | { readonly kind: 'class'; readonly type: JavaType }
  | { readonly kind: 'array'; readonly items: Value[] }
  | { readonly kind: 'builder'; content: Text | Unknown }
  | { readonly kind: 'symbol'; readonly class: LibraryClass; readonly name: string; readonly ordinal: number };

export type Known = Exclude<Value, Unknown>;

export const NULL: Value = { kind: 'null' };

const BITS = { byte: 8, short: 16, char: 16, int: 32, long: 64 } as const;

export const BOXES: ReadonlyMap<string, PrimitiveName> = new Map([
  ['java.lang.Boolean', 'boolean'],
  ['java.lang.Byte', 'byte'],
  ['java.lang.Short', 'short'],
  ['java.lang.Character', 'char'],
  ['java.lang.Integer', 'int'],
  ['java.lang.Long', 'long'],
  ['java.lang.Float', 'float'],
  ['java.lang.Double', 'double'],
  ['java.lang.Void', 'void'],
]);

/** The primitive that a type is, or is the box of. */
export const unboxed = (type: JavaType): PrimitiveName | undefined =>
  type.kind === 'primitive' ? type.name : BOXES.get(typeName(type));

const WIDENING = ['byte', 'short', 'int', 'long', 'float', 'double'];

/** How many steps of widening lead from one primitive to another: Infinity if none do. */
export function wideningSteps(from: string, to: PrimitiveName): number {
  if (from === to) return 0;
  const start = WIDENING.indexOf(from === 'char' ? 'short' : from);
  return start >= 0 && WIDENING.indexOf(to) > start ? WIDENING.indexOf(to) - start : Infinity;
}

export const text = (value: string): Text => ({ kind: 'string', value });

export const truth = (value: boolean): Value => ({ kind: 'boolean', value });

/** Wraps round as Java's arithmetic does. */
export const integral = (kind: IntegralKind, value: bigint | number): Integral => ({
  kind,
  value: (kind === 'char' ? BigInt.asUintN : BigInt.asIntN)(BITS[kind], BigInt(value)),
});

export const floating = (kind: FloatingKind, value: number): Numeric => ({
  kind,
  value: kind === 'float' ? Math.fround(value) : value,
});

export const isIntegral = (value: Value): value is Integral => Object.hasOwn(BITS, value.kind);

export const isNumeric = (value: Value): value is Numeric =>
  isIntegral(value) || value.kind === 'float' || value.kind === 'double';

export function known<T extends Value>(value: T): Exclude<T, Unknown> {
  if (value.kind === 'unknown') throw value.error;
  return value as Exclude<T, Unknown>;
}

/** Puts off the faults of `work` until its result is looked at. `onFailure` accounts for what it left undone. */
export function attempt<T = Value>(work: () => T, onFailure?: (reason: Unknown) => void): T | Unknown {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RestliCompatError)) throw error;
    const reason: Unknown = { kind: 'unknown', error };
    onFailure?.(reason);
    return reason;
  }
}

export function unsupported(at: Position, what: string): never {
  fail(at, `The IDL depends on ${what}, which cannot be worked out without running the code. Use a constant instead.`);
}

/** For code that would throw, or that would not compile. */
export function broken(at: Position, cause: string): never {
  fail(at, `The IDL depends on this code, but ${cause}. Correct the code.`);
}

export function castNumber(number: Numeric, kind: IntegralKind | FloatingKind): Numeric {
  if (kind === 'float' || kind === 'double') return floating(kind, Number(number.value));
  if (isIntegral(number)) return integral(kind, number.value);
  // A fraction saturates at the ends of int or long before it is narrowed.
  const most = kind === 'long' ? 2n ** 63n - 1n : 2n ** 31n - 1n;
  if (Number.isNaN(number.value)) return integral(kind, 0);
  if (Math.abs(number.value) > most) return integral(kind, number.value > 0 ? most : -most - 1n);
  return integral(kind, Math.trunc(number.value));
}

/** A value as a variable of this type holds it. A null remembers the type, which may choose between overloads. */
export function convert(value: Value, type: JavaType | undefined): Value {
  if (!type) return value;
  if (value.kind === 'null') return { kind: 'null', declared: type };
  const kind = unboxed(type);
  return isNumeric(value) && kind && kind !== 'boolean' && kind !== 'void' ? castNumber(value, kind) : value;
}

/** Bytecode keeps booleans, chars and the like as ints, and only their use tells which they are. */
export function fromStack(value: Value, type: TypeSignature): Value {
  if (type.kind !== 'primitive' || !isNumeric(value)) return value;
  return type.name === 'boolean' ? truth(Number(value.value) !== 0) : convert(value, type);
}

/** As `String.valueOf`, for the values that have no code of their own. */
export function plainText(value: Value): string | undefined {
  switch (value.kind) {
    case 'null':
      return 'null';
    case 'char':
      return String.fromCharCode(Number(value.value));
    case 'float':
      return javaFloat(value.value);
    case 'double':
      return javaDouble(value.value);
    case 'unknown':
      throw value.error;
    case 'builder':
      return known(value.content).value;
    case 'symbol':
      if (value.class.kind !== 'enum') return undefined;
      return plainText(value.class.call?.('toString', value, []) ?? text(value.name));
    default:
      return 'value' in value ? String(value.value) : undefined;
  }
}

/** As `equals`, for values that do not define their own. */
export function sameValue(a: Known, b: Known): boolean {
  if (a.kind === 'class' && b.kind === 'class') return typeName(a.type) === typeName(b.type);
  if (a.kind === 'symbol' && b.kind === 'symbol') return a.class.name === b.class.name && a.name === b.name;
  if ('value' in a && 'value' in b) return a.kind === b.kind && Object.is(a.value, b.value);
  return a === b || (a.kind === 'null' && b.kind === 'null');
}

/**
 * Code that we cannot see was handed these values, and may have changed them and what they hold. An enum constant is
 * within reach of any code, handed over or not, so `SkippedCode` answers for it.
 */
export function forgetContents(values: readonly Value[], reason: Unknown): void {
  const reached = new Set(values);
  for (const value of reached) {
    if (value.kind === 'builder') value.content = reason;
    else if (value.kind === 'array') {
      for (const item of value.items) reached.add(item);
      value.items.fill(reason);
    } else if (value.kind === 'object' && value.class.kind !== 'enum') {
      for (const held of value.fields.values()) reached.add(held);
      value.doubt ??= reason;
    }
  }
}

// Chooses among methods of one name by the values of the arguments, which in pure code tell their types well enough.
import type { Position } from '../../../base/source.js';
import { ancestorsOf } from '../hierarchy.js';
import { type JavaClass, type JavaType, type Method, methodScope, typeName } from '../model.js';
import { resolveDeclaredType } from '../names.js';
import { boxOf, platformClass } from '../platform.js';
import { type Frame, frameIn } from './frame.js';
import { convert, type Instance, known, NULL, unboxed, unsupported, type Value, wideningSteps } from './values.js';

export interface Signature {
  readonly types: readonly JavaType[];
  readonly isVariadic: boolean;
}

// Java takes a widened primitive before a box, and anything before variable arity.
const BOXING = 10;
const ANY_OBJECT = 100;
const VARIADIC = 10_000;

export const signatureOf = (method: Method): Signature => ({
  types: method.parameters.map(({ type }) => resolveDeclaredType(type, methodScope(method))),
  isVariadic: method.isVariadic,
});

function classOf(value: Value): JavaClass | undefined {
  if (value.kind === 'object' || value.kind === 'symbol') return value.class;
  if (value.kind === 'null') return value.declared?.kind === 'class' ? value.declared.class : undefined;
  const name = { string: 'String', class: 'Class', builder: 'StringBuilder' }[value.kind as string];
  return boxOf(value.kind) ?? platformClass(`java.lang.${name}`);
}

/** How far a value is from a parameter's type: 0 is exact, and Infinity does not fit. */
function distance(value: Value, type: JavaType): number {
  if (value.kind === 'unknown') return 0;
  if (type.kind === 'primitive') return wideningSteps(value.kind, type.name);
  if (type.kind === 'variable' || typeName(type) === 'java.lang.Object') return ANY_OBJECT;
  const javaClass = classOf(value);
  if (!javaClass) return value.kind === 'null' || type.kind === 'array' ? 0 : Infinity;
  if (unboxed(type) === value.kind) return BOXING;
  const index = [javaClass, ...ancestorsOf(javaClass)].findIndex(({ name }) => name === typeName(type));
  if (index >= 0) return index === 0 ? 0 : BOXING + index;
  return type.kind === 'class' && (type.class.origin === 'unknown' || type.class.name === 'java.lang.Enum')
    ? ANY_OBJECT - 1
    : Infinity;
}

function spreads({ types, isVariadic }: Signature, args: readonly Value[]): boolean {
  const last = args.at(-1);
  // What is unknown may be one item or all of them, and stays unknown only if it is taken for all.
  const isArray =
    last?.kind === 'array' || last?.kind === 'unknown' || (last?.kind === 'null' && last.declared?.kind !== 'class');
  return isVariadic && !(args.length === types.length && isArray);
}

function cost(signature: Signature, args: readonly Value[]): number {
  const { types } = signature;
  const isSpread = spreads(signature, args);
  if (isSpread ? args.length < types.length - 1 : args.length !== types.length) return Infinity;
  const rest = types.at(-1);
  const typeAt = (index: number) =>
    isSpread && index >= types.length - 1 && rest?.kind === 'array' ? rest.element : types[index];
  return args.reduce(
    (sum, arg, index) => sum + distance(arg, typeAt(index) ?? { kind: 'wildcard' }),
    isSpread ? VARIADIC : 0,
  );
}

/** Of candidates with the same parameter types the first wins, so overrides must come first. */
export function chooseOverload<T extends Signature>(
  candidates: readonly T[],
  args: readonly Value[],
  at: Position,
): T | undefined {
  const costs = candidates.map((candidate) => cost(candidate, args));
  const least = Math.min(...costs);
  const best = candidates.filter((_, index) => costs[index] === least && least < Infinity);
  if (new Set(best.map(({ types }) => types.map(typeName).join())).size > 1) {
    args.forEach(known);
    unsupported(at, 'the choice between two overloads');
  }
  return best[0];
}

export function bindArguments(
  method: Method,
  self: Instance | undefined,
  args: readonly Value[],
  caller: Frame,
): Frame {
  const frame = frameIn(caller, methodScope(method), self);
  const signature = signatureOf(method);
  const fixed = signature.types.length - 1;
  const values: readonly Value[] = spreads(signature, args)
    ? [...args.slice(0, fixed), { kind: 'array', items: args.slice(fixed) }]
    : args;
  for (const [index, { name }] of method.parameters.entries()) {
    const type = signature.types[index];
    frame.locals.set(name, { type, value: convert(values[index] ?? NULL, type) });
  }
  return frame;
}

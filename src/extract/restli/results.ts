// What a method returns, once it is unwrapped from Task, Promise or Callback.
import { fail } from '../../base/errors.js';
import type { TypeUse } from '../../idl/model.js';
import { erasure, isSubtype, missingAncestor, typeArgumentsOf } from '../java/hierarchy.js';
import { failMissing, searchFor } from '../java/missing.js';
import { isClass, type JavaType, type Method, methodScope, typeName } from '../java/model.js';
import { resolveDeclaredType } from '../java/names.js';
import { positionOf } from '../java/syntax.js';
import type { ResourceMethod, Use } from './context.js';
import { recordOf, shortName } from './data-types.js';
import { CALLBACK, PROMISE, SERVER, TASK } from './framework.js';

export const COLLECTION_RESULT = `${SERVER}.CollectionResult`;
export const BATCH_FINDER_RESULT = `${SERVER}.BatchFinderResult`;

const VOID: JavaType = { kind: 'primitive', name: 'void' };

const returnTypeOf = (method: Method): JavaType =>
  method.returns ? resolveDeclaredType(method.returns, methodScope(method)) : VOID;

export const returnsPromise = (method: Method): boolean =>
  isSubtype(returnTypeOf(method), PROMISE) && !isSubtype(returnTypeOf(method), TASK);

/** The type of the parameter through which an asynchronous method answers. */
export function callbackOf(method: Method): JavaType | undefined {
  const [callback, second] = method.parameters
    .map(({ type }) => resolveDeclaredType(type, methodScope(method)))
    .filter((type) => isClass(type, CALLBACK));
  if (second) fail(method.at, `${method.name} takes two callbacks. Remove one.`);
  if (callback && typeName(returnTypeOf(method)) !== 'void')
    fail(method.at, `${method.name} both takes a callback and returns a value. Make it void, or remove the callback.`);
  return callback;
}

export function unwrappedResult(method: Method): JavaType | undefined {
  const returned = returnTypeOf(method);
  const wrapper = callbackOf(method) ?? (isSubtype(erasure(returned), PROMISE) ? returned : undefined);
  if (!wrapper) return returned;
  return wrapper.kind === 'class' ? wrapper.args[0] : undefined;
}

export function resultOf(method: Method): Use {
  const at = method.returns ? positionOf(method.returns.node) : method.at;
  const type = unwrappedResult(method);
  if (!type || type.kind === 'wildcard' || type.kind === 'variable')
    fail(at, `The result of ${method.name} has no definite type. Name a class, with no wildcard or type variable.`);
  return { type, at, unit: method.owner.unit };
}

/** Refuses a result that is of none of the classes `bases`, and says which one it is of. */
export function baseOfResult(result: Use, bases: readonly string[], expectation: string): string {
  const base = bases.find((name) => isSubtype(result.type, name));
  if (base) return base;
  const missing = result.type.kind === 'class' ? missingAncestor(result.type.class) : undefined;
  if (missing && searchFor(missing, result.unit) === missing) failMissing(missing, 'decides what this method returns');
  fail(result.at, `${expectation}, but this one returns ${shortName(result.type)}. Change its result.`);
}

/** A type argument of a result. If the result's class does not fix it, Rest.li takes the one written in that place. */
export function resultArgument(result: Use, base: string, index: number): Use {
  const { type, at } = result;
  const fixed = type.kind === 'class' ? typeArgumentsOf(type.class, base)?.[index] : undefined;
  const written = type.kind === 'class' ? type.args[index] : undefined;
  const argument = fixed && fixed.kind !== 'variable' ? fixed : written;
  if (argument?.kind !== 'class')
    fail(at, `Rest.li cannot tell what this ${shortName(type)} holds. Name a class for each type argument of ${base}.`);
  return { ...result, type: argument };
}

export function metadataOf({ method }: ResourceMethod, index: number): TypeUse | undefined {
  const result = resultOf(method);
  const base = [COLLECTION_RESULT, BATCH_FINDER_RESULT].find((name) => isSubtype(result.type, name));
  if (!base) {
    const missing = result.type.kind === 'class' ? missingAncestor(result.type.class) : undefined;
    return missing && !isSubtype(result.type, 'java.util.List')
      ? failMissing(missing, 'may carry metadata')
      : undefined;
  }
  const metadata = resultArgument(result, base, index);
  return isClass(metadata.type, `${SERVER}.NoMetadata`) ? undefined : recordOf(metadata, 'The metadata');
}

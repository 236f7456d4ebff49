// Warnings for what Rest.li exports without complaint, and then answers with a 500.
import type { Position } from '../../base/source.js';
import { unboxed, wideningSteps } from '../java/evaluator/values.js';
import { isSubclass, isSubtype, missingAncestor } from '../java/hierarchy.js';
import { type JavaType, rawType, typeName } from '../java/model.js';
import { boxOf } from '../java/platform.js';
import { type ResourceMethod, restli, type Use } from './context.js';
import { canonicalName, shortName } from './data-types.js';
import { SERVER } from './framework.js';
import type { OperationName } from './parameters.js';
import { unwrappedResult } from './results.js';

/** False only if it is certain that a parameter cannot take a value of the type. */
export function mayAccept(declared: Use, given: JavaType): boolean {
  const { type } = declared;
  if (type.kind !== 'class' || given.kind !== 'class') return typeName(type) === typeName(given);
  if (type.class.name === 'java.lang.Object' || isSubclass(given.class, type.class.name)) return true;
  if (canonicalName(declared) === canonicalName({ ...declared, type: given })) return true;
  return (
    type.class.origin === 'unknown' || (missingAncestor(given.class) !== undefined && type.class.origin !== 'library')
  );
}

/** The server passes a key by reflection, which unboxes and widens but converts nothing else. */
function mayTakeKey(declared: Use, key: JavaType): boolean {
  const primitive = unboxed(key);
  if (declared.type.kind === 'primitive')
    return primitive !== undefined && wideningSteps(primitive, declared.type.name) < Infinity;
  const box = primitive && boxOf(primitive);
  if (!box) return mayAccept(declared, key);
  // A box has no supertype outside the JDK, so a class that cannot be found is none of them.
  return declared.type.kind === 'class' && !isForeign(declared.type) && mayAccept(declared, rawType(box));
}

const isForeign = (type: JavaType): boolean => !typeName(type).startsWith('java.');

export function warnOfKeyType(declared: Use, key: { name: string; at: Position }, { resource }: ResourceMethod): void {
  const given = resource.pathKeys.get(key.name);
  if (!given || mayTakeKey(declared, given)) return;
  resource.extraction.warn(
    `The key ${key.name} is of type ${shortName(given)}, but this parameter is of type ${shortName(declared.type)}, so each request that has the key gets a 500. Declare it as ${shortName(given)}.`,
    key.at,
  );
}

/** The class of result that carries the entity. */
const RESULTS_WITH_ENTITY: Partial<Record<OperationName, string>> = {
  create: 'CreateKVResponse',
  batch_create: 'BatchCreateKVResult',
  partial_update: 'UpdateEntityResponse',
  batch_partial_update: 'BatchUpdateEntityResult',
};

export function warnOfReturnEntity({ method, annotations, resource }: ResourceMethod, operation: OperationName): void {
  const annotation = restli(annotations, 'ReturnEntity');
  if (!annotation) return;
  const { warn } = resource.extraction;
  const wanted = RESULTS_WITH_ENTITY[operation];
  if (!wanted) {
    warn(
      `@ReturnEntity has no effect on ${method.name}: only creates and partial updates can return the entity. Remove it.`,
      annotation.at,
    );
    return;
  }
  const result = unwrappedResult(method);
  if (result?.kind !== 'class' || isSubtype(result, `${SERVER}.${wanted}`) || missingAncestor(result.class)) return;
  warn(
    `@ReturnEntity promises clients the entity, but ${method.name} returns ${shortName(result)}, which has none. A validating server answers with a 500. Return ${wanted}, or remove the annotation.`,
    annotation.at,
  );
}

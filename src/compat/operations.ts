// What the checker needs to know of operations.
import { type Data, dataMap } from '../base/data.js';
import { type Operation, operationsOf, type Resource } from '../idl/model.js';
import type { Endpoint } from './subjects.js';

/** What tells an operation from the others of its resource. */
export function operationKey(operation: Operation): string {
  const level = operation.kind === 'action' && operation.onEntity ? 'entity' : 'resource';
  return `${level} ${operation.kind} ${operation.name}`;
}

export const sameOperation = (a: Operation, b: Operation): boolean =>
  a.name === b.name && operationKey(a) === operationKey(b);

/** A method that is described but missing from `supports` is one that clients are not generated for. */
export const offeredOperations = (resource: Resource): Operation[] =>
  operationsOf(resource).filter(({ kind, name }) => kind !== 'method' || (resource.supports?.includes(name) ?? true));

/** Rest.li fills in an absent `methods` list when it reads a restspec, but not when it reads a snapshot. */
export const isUndescribed = (operation: Operation, { resource, format }: Endpoint): boolean =>
  operation.kind === 'method' && operation.implied === true && (resource.methodsListed || format === 'snapshot');

const isMethod = (operation: Operation, names: RegExp) => operation.kind === 'method' && names.test(operation.name);

/** Whether a request has one key in its path. */
export const addressesEntity = (operation: Operation): boolean =>
  isMethod(operation, /^(?:get|update|partial_update|delete)$/) || (operation.kind === 'action' && operation.onEntity);

/** Whether a request has several keys in `ids`. */
export const addressesBatch = (operation: Operation): boolean => isMethod(operation, /^batch_(?!create)/);

export const takesKey = (operation: Operation): boolean =>
  addressesEntity(operation) ||
  addressesBatch(operation) ||
  ('assocKeys' in operation && operation.assocKeys !== undefined);

export const writesEntity = (operation: Operation): boolean => isMethod(operation, /create|update/);

export const readsEntity = (operation: Operation): boolean =>
  operation.kind === 'finder' || operation.kind === 'batchFinder' || isMethod(operation, /get/);

/** The body in which an operation that reads entities answers with one. */
export function bodyHolding(entity: Data, operation: Operation): Data {
  if (isMethod(operation, /^get$/)) return entity;
  if (isMethod(operation, /^batch_get$/)) return dataMap({ results: dataMap({ 1: entity }), errors: new Map() });
  const page = dataMap({ elements: [entity] });
  return operation.kind === 'batchFinder' ? dataMap({ elements: [page] }) : page;
}

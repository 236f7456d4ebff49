import { remembered } from '../base/lists.js';
import { type Operation, operationsOf, type Resource } from './model.js';

const firstKinds = new WeakMap<Resource, ReadonlyMap<string, Operation['kind']>>();

/** Of each name, the kind of the first operation that has it. */
const firstKindsIn = (resource: Resource) =>
  remembered(
    firstKinds,
    resource,
    () =>
      new Map(
        operationsOf(resource)
          .reverse()
          .map(({ name, kind }) => [name, kind]),
      ),
  );

/** An operation's part of a path. Its kind is spelled out only where an operation of another kind has its name. */
export function operationId(operation: Operation, resource: Resource): string {
  const name = operation.name || '(default)';
  if (operation.kind === 'action' && operation.onEntity) return `entity.${name}`;
  const first = firstKindsIn(resource).get(operation.name);
  return first && first !== operation.kind ? `${operation.kind}:${name}` : name;
}

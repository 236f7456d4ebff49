// Builds the object that a generated interface describes.
import { callOf, type Target } from './call.js';
import { isDeclaredError } from './errors.js';
import { type ClientOptions, send } from './http.js';
import { define, member } from './json.js';
import { keysOf } from './keys.js';
import { requestOf } from './request.js';
import { resultOf } from './response.js';
import type { Schemas } from './schema.js';
import type { OperationSpec, ResourceSpec } from './spec.js';

type Parent = Pick<Target, 'client' | 'schemas' | 'path' | 'alternativeKey'>;

function methodFor(target: Target, operation: OperationSpec) {
  async function method(...args: unknown[]): Promise<unknown> {
    const call = callOf(target, operation, args);
    return resultOf(call, await send(requestOf(call), call.client, call.options));
  }
  return Object.assign(method, { isError: (error: unknown) => isDeclaredError(error, operation) });
}

function put(holder: object, [name = '', ...rest]: readonly string[], value: unknown): void {
  if (rest.length > 0 && member(holder, name) === undefined) define(holder, name, {});
  if (rest.length > 0) put(member(holder, name) as object, rest, value);
  else define(holder, name, value);
}

const isEntityAction = ({ kind, onEntity }: OperationSpec): boolean => kind === 'action' && onEntity === true;

function viewOf(target: Target, operations: readonly OperationSpec[], withSubresources: boolean): object {
  const view = {};
  for (const operation of operations) put(view, operation.at, methodFor(target, operation));
  for (const [property, child] of (withSubresources && target.resource.subresources) || [])
    define(view, property, resourceAt(target, child));
  return view;
}

/** With a key, the entity's actions and the sub-resources are behind `entity(key)`. */
function keyedView(target: Target, operations: readonly OperationSpec[]): object {
  const { path, keys, resource } = target;
  const onEntity = resource.operations.filter(isEntityAction);
  const entity = (key: unknown) => viewOf({ ...target, path: path + keys.inPath(key) }, onEntity, true);
  const onResource = operations.filter((operation) => !isEntityAction(operation));
  return { ...viewOf(target, onResource, false), entity };
}

function resourceAt(parent: Parent, resource: ResourceSpec): object {
  const keys = keysOf(resource.key ?? { simple: '$any' }, parent.schemas);
  const target = { ...parent, resource, keys, path: parent.path + resource.path };
  if (!resource.key) return viewOf(target, resource.operations, true);
  const view = keyedView(target, resource.operations);
  const withKeys = resource.operations.filter(({ name, kind }) => name === undefined && kind !== 'get_all');
  for (const [alternativeKey, type] of resource.alternativeKeys ?? []) {
    const other = { ...target, alternativeKey, keys: keysOf({ simple: type }, parent.schemas) };
    put(view, ['byAlternativeKey', alternativeKey], keyedView(other, withKeys));
  }
  return view;
}

export function createResource<Client>(resource: ResourceSpec, schemas: Schemas, client: ClientOptions): Client {
  if (member(client, 'baseUrl') === undefined) throw new TypeError('A client needs the option baseUrl.');
  return resourceAt({ client, schemas, path: '' }, resource) as Client;
}

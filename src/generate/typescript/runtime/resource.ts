// Builds the object that a generated interface describes.
import { type Call, callOf, type Target } from './call.js';
import { isDeclaredError } from './errors.js';
import { type ClientOptions, send } from './http.js';
import { define, member } from './json.js';
import { keysOf } from './keys.js';
import { requestOf } from './request.js';
import { resultOf } from './response.js';
import { roundsOf } from './rounds.js';
import type { Schemas } from './schema.js';
import { isKeyless, type OperationSpec, type ResourceSpec } from './spec.js';

type Parent = Pick<Target, 'client' | 'schemas' | 'path' | 'alternativeKey' | 'isUnderKey'>;

const perform = async (call: Call): Promise<unknown> =>
  resultOf(call, await send(requestOf(call), call.client, call.options));

async function batchGet(whole: Call): Promise<unknown[]> {
  const outcomes: unknown[] = [];
  for (const { call, places } of roundsOf(whole)) {
    const own = (await perform(call)) as unknown[];
    for (const [index, place] of places.entries()) outcomes[place] = own[index];
  }
  return outcomes;
}

function methodFor(target: Target, operation: OperationSpec) {
  async function method(...args: unknown[]): Promise<unknown> {
    const call = callOf(target, operation, args);
    return operation.kind === 'batch_get' ? batchGet(call) : perform(call);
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
  for (const [property, child] of (withSubresources && target.resource.subresources) || []) {
    const inner = resourceAt(target, child);
    if (target.alternativeKey === undefined || Object.keys(inner).length > 0) define(view, property, inner);
  }
  return view;
}

/** With a key, the entity's actions and the sub-resources are behind `entity(key)`. */
function keyedView(target: Target, operations: readonly OperationSpec[]): object {
  const { path, keys, resource } = target;
  const onEntity = resource.operations.filter(isEntityAction);
  const entity = (key: unknown) =>
    viewOf({ ...target, path: path + keys.inPath(key), isUnderKey: true }, onEntity, true);
  const onResource = operations.filter((operation) => !isEntityAction(operation));
  return { ...viewOf(target, onResource, false), entity };
}

/** The server reads every key of a request as the kind that `altkey` names, so no path can mix two kinds. */
function resourceAt(parent: Parent, resource: ResourceSpec): object {
  const keys = keysOf(resource.key ?? { simple: '$any' }, parent.schemas);
  const target = { ...parent, resource, keys, path: parent.path + resource.path };
  const { operations } = resource;
  if (!resource.key) return viewOf(target, operations, true);
  const view =
    parent.alternativeKey === undefined
      ? keyedView(target, operations)
      : viewOf(target, operations.filter(isKeyless), false);
  const withKeys = operations.filter(({ name, kind }) => name === undefined && kind !== 'get_all');
  for (const [alternativeKey, type] of resource.alternativeKeys ?? []) {
    if (parent.isUnderKey && parent.alternativeKey !== alternativeKey) continue;
    const other = keyedView({ ...target, alternativeKey, keys: keysOf({ simple: type }, parent.schemas) }, withKeys);
    put(view, ['byAlternativeKey', alternativeKey], other);
    if (parent.isUnderKey) Object.assign(view, other);
  }
  return view;
}

export function createResource<Client>(resource: ResourceSpec, schemas: Schemas, client: ClientOptions): Client {
  if (member(client, 'baseUrl') === undefined) throw new TypeError('A client needs the option baseUrl.');
  return resourceAt({ client, schemas, path: '', isUnderKey: false }, resource) as Client;
}

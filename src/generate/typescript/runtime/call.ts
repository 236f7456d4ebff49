// One call of an operation, with its arguments sorted out.
import type { ClientOptions, RequestOptions } from './http.js';
import { entriesOf, isObject, member } from './json.js';
import type { Keys } from './keys.js';
import type { Schemas } from './schema.js';
import type { OperationSpec, ResourceSpec } from './spec.js';

/** A resource at its place: under its parents' keys, and perhaps seen through an alternative key. */
export interface Target {
  readonly client: ClientOptions;
  readonly schemas: Schemas;
  readonly resource: ResourceSpec;
  readonly path: string;
  readonly keys: Keys;
  readonly alternativeKey?: string | undefined;
  /** Whether the path holds a key. Its kind is then settled for every other key of the request. */
  readonly isUnderKey: boolean;
}

export interface Call extends Target {
  readonly operation: OperationSpec;
  /** How errors name the operation. */
  readonly label: string;
  /** The entity or the patch, or one for each item of a batch. */
  readonly value: unknown;
  /** The keys of a batch. */
  readonly ids: readonly unknown[] | undefined;
  readonly params: unknown;
  readonly options: RequestOptions;
}

function listFrom(items: unknown, label: string): unknown[] {
  if (typeof items === 'object' && items !== null && Symbol.iterator in items) return [...(items as Iterable<unknown>)];
  throw new TypeError(`${label} takes an array, or another iterable.`);
}

/** Takes from `args` what a write or a batch has after the key. */
function takeInput({ kind }: OperationSpec, args: unknown[], label: string): Pick<Call, 'ids' | 'value'> {
  switch (kind) {
    case 'create':
    case 'update':
    case 'partial_update':
      return { ids: undefined, value: args.shift() };
    case 'batch_create':
      return { ids: undefined, value: listFrom(args.shift(), label) };
    case 'batch_get':
    case 'batch_delete':
      return { ids: listFrom(args.shift(), label), value: undefined };
    case 'batch_update':
    case 'batch_partial_update': {
      const pairs = listFrom(args.shift(), label).map((pair) => listFrom(pair, `Each item of ${label}`));
      return { ids: pairs.map(([key]) => key), value: pairs.map(([, value]) => value) };
    }
    default:
      return { ids: undefined, value: undefined };
  }
}

function checkParams(params: unknown, { parameters = [] }: OperationSpec, label: string): void {
  if (!isObject(params)) throw new TypeError(`${label} takes its parameters as an object.`);
  for (const [given] of entriesOf(params))
    if (!parameters.some(([name]) => name === given))
      throw new TypeError(`${label} has no parameter ${given}. Options such as headers go in the argument after it.`);
  for (const [name, , presence] of parameters)
    if (presence === 'required' && member(params, name) === undefined)
      throw new TypeError(`${label} needs the parameter ${name}.`);
}

/** Every operation takes its key, then what it writes, then its parameters, then options. Many have no key or write. */
export function callOf(target: Target, operation: OperationSpec, given: readonly unknown[]): Call {
  const args = [...given];
  const label = [target.resource.name, ...operation.at].join('.');
  const takesKey = operation.keyParts !== undefined || (operation.onEntity && operation.kind !== 'action');
  const path = target.path + (takesKey ? target.keys.inPath(args.shift(), operation.keyParts) : '');
  const input = takeInput(operation, args, label);
  const [params = {}, options = {}] = args;
  checkParams(params, operation, label);
  return { ...target, ...input, path, operation, label, params, options: options as RequestOptions };
}

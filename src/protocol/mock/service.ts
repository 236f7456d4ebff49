// What an operation with no handler does.
import { type Data, type DataMap, sameData } from '../../base/data.js';
import { remembered } from '../../base/lists.js';
import { quoted } from '../../base/text.js';
import type { TypeUse } from '../../idl/model.js';
import { describeType } from '../../schema/navigate.js';
import type { Target } from '../call.js';
import { encodeBodyKey, withoutParams } from '../keys.js';
import { applyPatch, patchIn } from '../patch.js';
import { Failure } from './failure.js';
import { newKey } from './new-keys.js';
import { pageOf } from './paging.js';
import { withReadOnlyFields, writableFields } from './read-only.js';
import { sampleOf } from './samples.js';
import type { Entry, Shelf, Store } from './store.js';
import { type Perform, type Result, type Task, taskKindOf } from './task.js';

/** A finder that pages finds more than one default page. */
const FOUND = { paged: 12, unpaged: 3 };

export function notFound({ call, key }: Task): Failure {
  const which = key === undefined ? '' : ` with the key ${quoted(encodeBodyKey(withoutParams(key), call.protocol))}`;
  return new Failure(404, `${call.target.site.path} has no entity${which}.`);
}

function stored(task: Task, shelf: Shelf): Entry['value'] {
  const entry = shelf.get(task.key);
  if (!entry) throw notFound(task);
  return entry.value;
}

const resultOf = (value: Entry['value']): Result => (value instanceof Map ? { value } : { content: value });

const asEntity = (value: Entry['value'] | undefined): DataMap | undefined => (value instanceof Map ? value : undefined);

function write({ call, upload }: Task, shelf: Shelf, key: Data | undefined, entity: DataMap = new Map()): Result {
  const before = shelf.get(key);
  const ownKey = call.alternativeKey === undefined ? key : undefined;
  const value = upload ?? withReadOnlyFields(call.target.site, entity, ownKey, asEntity(before?.value));
  shelf.put(key, value);
  return { value: asEntity(value), key, isNew: !before };
}

function create(task: Task, shelf: Shelf): Result {
  const { target, key: partialKey, alternativeKey } = task.call;
  const entity = task.sent && writableFields(target.site, task.sent);
  return write(task, shelf, newKey(target.site, shelf, { entity, partialKey, alternativeKey }), task.sent);
}

function patch(task: Task, shelf: Shelf): Result {
  const changes = patchIn(task.sent ?? new Map());
  return write(task, shelf, task.key, applyPatch(changes, asEntity(stored(task, shelf)) ?? new Map()).entity);
}

/** Part of an association's key in the path narrows it down. */
function getAll({ call }: Task, shelf: Shelf): Result {
  const parts = call.key instanceof Map ? [...call.key] : [];
  const matches = ({ key }: Entry) =>
    parts.every(([name, part]) => key instanceof Map && sameData(key.get(name), part));
  const entities = shelf.entries().flatMap((entry) => (matches(entry) && asEntity(entry.value)) || []);
  const { metadata } = call.target.operation;
  return { page: { ...pageOf(entities, call), metadata: metadata && sample(call.target, metadata) } };
}

function sample({ site, path, operation }: Target, { type }: TypeUse, number = 1): Data {
  const value = sampleOf({ type, schemas: site.schemas }, number, operation.name || undefined);
  if (value !== undefined) return value;
  throw new Failure(501, `The mock cannot make up a valid ${describeType(type)}. Give ${path} a handler.`);
}

function samplesFound(target: Target): { all: Data[]; metadata?: Data } {
  const { schema } = target.site.resource;
  const { pagingSupported, metadata } = target.operation;
  const length = pagingSupported ? FOUND.paged : FOUND.unpaged;
  const all = schema ? Array.from({ length }, (_, index) => sample(target, schema, index + 1)) : [];
  return { all, metadata: metadata && sample(target, metadata) };
}

export function builtInService(store: Store): Perform {
  const found = new Map<Target, ReturnType<typeof samplesFound>>();
  return (task) => {
    const { call, key } = task;
    const { target } = call;
    const { operation } = target;
    const shelf = store.shelf(target.site, call);
    switch (taskKindOf(call)) {
      case 'get':
        return resultOf(stored(task, shelf));
      case 'create':
        return create(task, shelf);
      case 'update':
        return write(task, shelf, key, task.sent);
      case 'partial_update':
        return patch(task, shelf);
      case 'delete':
        stored(task, shelf);
        shelf.remove(key);
        return {};
      case 'get_all':
        return getAll(task, shelf);
      case 'finder': {
        const { all, metadata } = remembered(found, target, () => samplesFound(target));
        return { page: { ...pageOf(all, call), metadata } };
      }
      case 'action':
        return {
          value: operation.kind === 'action' && operation.returns ? sample(target, operation.returns) : undefined,
        };
    }
  };
}

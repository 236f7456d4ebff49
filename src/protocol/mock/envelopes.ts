// Runs the tasks of a call, and wraps their results as Rest.li does.
import { type Data, type DataMap, dataMap, numeral } from '../../base/data.js';
import { megabytes } from '../../base/limits.js';
import { quoted } from '../../base/text.js';
import { returnsEntity, type TypeUse } from '../../idl/model.js';
import type { Call } from '../call.js';
import { encodePercent } from '../escapes.js';
import { encodeBodyKey, encodePathKey, withoutParams } from '../keys.js';
import { firstText } from '../query.js';
import { withDefaults } from './defaults.js';
import { asFailure, errorResponse, Failure } from './failure.js';
import { mockLimits, weigh } from './limits.js';
import { pagingOf } from './paging.js';
import { project } from './projection.js';
import { type Content, type Exchange, isBatch, type Perform, type Result, type Task, taskKindOf } from './task.js';

export interface Answer {
  readonly status: number;
  readonly json?: Data;
  readonly content?: Content;
  /** The key of a created entity as it stands in a header, and its URL. */
  readonly created?: { readonly id: string; readonly location: string };
}

export const isSuccessStatus = (status: number): boolean => Number.isInteger(status) && status >= 200 && status <= 599;

/** Of the declared success codes, the usual one if it is among them, and else the first. */
function statusOf({ call }: Task, { status, isNew }: Result, usual: number): number {
  const declared = call.target.operation.success?.filter(isSuccessStatus) ?? [];
  const preferred = isNew ? [201, usual] : [usual];
  return status ?? preferred.find((code) => declared.includes(code)) ?? declared[0] ?? usual;
}

function wantsEntity({ target, query }: Call): boolean {
  if (!returnsEntity(target.operation)) return false;
  const wish = firstText(query.get('$returnEntity')) ?? 'true';
  if (!/^(?:true|false)$/i.test(wish))
    throw new Failure(400, `$returnEntity is ${quoted(wish)}, but must be true or false.`);
  return wish.toLowerCase() === 'true';
}

function filled(value: Data, type: TypeUse | undefined, { query, target }: Call): Data {
  return type && query.has('$fillInDefaults') ? withDefaults(value, type.type, target.site.schemas) : value;
}

const shown = (entity: Data, call: Call): Data =>
  project(filled(entity, call.target.site.resource.schema, call), call.projections.fields);

function createdAt({ call, path }: Task, key: Data): Answer['created'] {
  const query = call.alternativeKey === undefined ? '' : `?altkey=${encodePercent(call.alternativeKey)}`;
  const segments = path.split('/').filter(Boolean);
  // Parts of an association's key that the path ends with give way to the whole key.
  const base = call.key === undefined ? segments : segments.slice(0, -1);
  return {
    id: encodeBodyKey(withoutParams(key), call.protocol),
    location: `/${[...base, encodePathKey(key, call.protocol)].join('/')}${query}`,
  };
}

function collection(task: Task, { page = { elements: [] } }: Result): DataMap {
  const { metadataFields, pagingFields } = task.call.projections;
  return dataMap({
    elements: page.elements.map((element) => shown(element, task.call)),
    metadata: page.metadata === undefined ? undefined : project(page.metadata, metadataFields),
    paging: project(pagingOf(task, page), pagingFields),
  });
}

/** The answer to a task, as if it had been a request of its own. */
async function answerTask(task: Task, perform: Perform): Promise<Answer> {
  const { call } = task;
  const { operation } = call.target;
  const result = await perform(task);
  const { value, content, key } = result;
  const returned = () =>
    value !== undefined && wantsEntity(call) ? project(value, call.projections.fields) : undefined;
  switch (taskKindOf(call)) {
    case 'get':
      return { status: statusOf(task, result, 200), content, json: value === undefined ? value : shown(value, call) };
    case 'create': {
      const created = key === undefined ? undefined : createdAt(task, key);
      return { status: statusOf(task, result, 201), created, json: returned() };
    }
    case 'partial_update': {
      const json = returned();
      return { status: statusOf(task, result, json === undefined ? 204 : 200), json };
    }
    case 'update':
    case 'delete':
      return { status: statusOf(task, result, 204) };
    case 'get_all':
    case 'finder':
      return { status: statusOf(task, result, 200), json: collection(task, result) };
    case 'action': {
      const returns = operation.kind === 'action' ? operation.returns : undefined;
      const json = returns && dataMap({ value: value === undefined ? value : filled(value, returns, call) });
      return { status: statusOf(task, result, 200), json };
    }
  }
}

type Outcome = Answer | Failure;

/** An item fails alone. */
async function answerEach<T extends Data>(
  tasks: readonly Task[],
  perform: Perform,
  describe: (outcome: Outcome, task: Task) => T,
): Promise<T[]> {
  const items: T[] = [];
  let bytes = 0;
  for (const task of tasks) {
    const item = describe(await answerTask(task, perform).catch(asFailure), task);
    items.push(item);
    bytes += weigh(item);
    if (bytes > mockLimits.batchAnswerBytes) {
      const limit = megabytes(mockLimits.batchAnswerBytes);
      throw new Failure(413, `The answer passed its limit of ${limit} at item ${items.length}. Send a smaller batch.`);
    }
  }
  return items;
}

function createStatus(outcome: Outcome): DataMap {
  const status = numeral(outcome.status);
  if (outcome instanceof Failure) return dataMap({ status, error: errorResponse(outcome) });
  return dataMap({ status, ...outcome.created, entity: outcome.json });
}

function criterionResult(outcome: Outcome): Data {
  if (outcome instanceof Failure) return dataMap({ isError: true, error: errorResponse(outcome), elements: [] });
  return outcome.json ?? new Map();
}

/** Rest.li's own test service has a missing entity among the results of a batch delete, and not among its errors. */
const isResult = (outcome: Outcome, { target }: Call): boolean =>
  !(outcome instanceof Failure) ||
  (target.kind === 'batch_delete' && outcome.status === 404 && outcome.particulars.code === undefined);

function keyedItem(outcome: Outcome, call: Call): Data {
  const status = numeral(outcome.status);
  if (outcome instanceof Failure) return isResult(outcome, call) ? dataMap({ status }) : errorResponse(outcome);
  return call.target.kind === 'batch_get' ? (outcome.json ?? new Map()) : dataMap({ status, entity: outcome.json });
}

async function keyedBatch(exchange: Exchange, perform: Perform): Promise<DataMap> {
  const { call } = exchange;
  const { ids = [], skippedIds, entities, protocol, target } = call;
  const results: DataMap = new Map();
  const errors: DataMap = new Map();
  function record(outcome: Outcome, { key = '' }: Task): Data {
    const item = keyedItem(outcome, call);
    (isResult(outcome, call) ? results : errors).set(encodeBodyKey(withoutParams(key), protocol), item);
    return item;
  }
  function skip(): never {
    throw new Failure(400, `This is not a key of ${target.site.path}.`);
  }
  const tasksOf = (keys: readonly Data[]) => keys.map((key, index) => ({ ...exchange, key, sent: entities[index] }));
  await answerEach(tasksOf(skippedIds), skip, record);
  await answerEach(tasksOf(ids), perform, record);
  return dataMap({ statuses: target.kind === 'batch_get' ? new Map() : undefined, results, errors });
}

async function batchBody(exchange: Exchange, perform: Perform): Promise<DataMap> {
  const { target, entities, parameters, key } = exchange.call;
  if (target.operation.kind === 'batchFinder') {
    const criteria = [parameters.get(target.operation.batchParam) ?? []].flat();
    const tasks = criteria.map((criterion) => ({ ...exchange, key, criterion }));
    return dataMap({ elements: await answerEach(tasks, perform, criterionResult) });
  }
  if (target.kind !== 'batch_create') return keyedBatch(exchange, perform);
  const tasks = entities.map((sent) => ({ ...exchange, key, sent }));
  return dataMap({ elements: await answerEach(tasks, perform, createStatus) });
}

export async function answerCall(exchange: Exchange, perform: Perform): Promise<Answer> {
  const { call } = exchange;
  // A bad `$returnEntity` fails the whole request, and before anything is written.
  wantsEntity(call);
  if (isBatch(call.target.kind)) return { status: 200, json: await batchBody(exchange, perform) };
  return answerTask({ ...exchange, key: call.key, sent: call.entities[0] }, perform);
}

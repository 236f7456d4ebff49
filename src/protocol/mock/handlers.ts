// An operation that the library's user answers, in plain JavaScript values.
import { type Data, numeral, type Plain, toPlain } from '../../base/data.js';
import { fail } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import { didYouMean, quoted } from '../../base/text.js';
import type { Router, Target } from '../call.js';
import { defaultOf } from '../parameters.js';
import { patchIn } from '../patch.js';
import { Refused } from '../refusal.js';
import { isUnstructured } from '../sites.js';
import { isSuccessStatus } from './envelopes.js';
import { declaredFailure, Failure, isErrorStatus } from './failure.js';
import { pageOf, rangeOf } from './paging.js';
import { notFound } from './service.js';
import type { Store } from './store.js';
import { type Content, type Page, type Perform, type Result, type Task, taskKindOf } from './task.js';

type PlainRecord = { [name: string]: Plain };

/** One call of a handler. A batch is a call for each of its items. */
export interface MockCall {
  /** As in a waiver: `albums/cover.get`. */
  readonly operation: string;
  /** The key in the path, or one of a batch's ids. */
  readonly key?: Plain;
  /** Those of the parent resources, outermost first. */
  readonly parentKeys: Plain[];
  /** The name of the alternative key that the keys are in. */
  readonly alternativeKey?: string;
  /** The declared ones, with their defaults. */
  readonly parameters: PlainRecord;
  readonly entity?: PlainRecord;
  readonly patch?: PlainRecord;
  /** One of a batch finder's criteria. */
  readonly criterion?: Plain;
  /** The unstructured data that was sent. */
  readonly content?: Content;
  /** Where the operation pages. */
  readonly paging?: { readonly start: number; readonly count: number };
  /** By their names in lower case. */
  readonly headers: Record<string, string>;
  /** What the mock holds for this resource, under these parents. */
  stored(): { key?: Plain; entity: PlainRecord }[];
  /** Answers with this status instead of the usual one. */
  setStatus(status: number): void;
  /** Answers with a declared service error, by its code, or with any status. */
  fail(error: string | number, particulars?: { message?: string; details?: unknown }): never;
}

/** docs/serve.md says what to return for each kind of operation. */
export type MockHandler = (call: MockCall) => unknown;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function fromPlain(value: unknown, depth = 0): Data {
  if (depth > limits.depth) throw new Error(`It returned a value nested deeper than ${limits.depth} levels.`);
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return numeral(value);
  if (typeof value === 'number') return Number.isFinite(value) ? numeral(value) : String(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('latin1');
  if (Array.isArray(value)) return value.map((item) => fromPlain(item, depth + 1));
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (!isRecord(value) || tag !== 'Object') throw new Error(`It returned a value that JSON lacks: ${tag}.`);
  const members = Object.entries(value).filter(([, item]) => item !== undefined);
  return new Map(members.map(([name, item]) => [name, fromPlain(item, depth + 1)]));
}

const dataIfAny = (value: unknown): Data | undefined => (value === undefined ? undefined : fromPlain(value));

const plainIfAny = (data: Data | undefined): Plain | undefined => (data === undefined ? undefined : toPlain(data));

function entityIn(returned: unknown): Data | undefined {
  if (returned === undefined || isRecord(returned)) return dataIfAny(returned);
  throw new Error('An entity must be an object.');
}

function contentIn(returned: unknown): Content {
  const { contentType, bytes } = isRecord(returned) ? returned : ({} as Record<string, unknown>);
  if (typeof contentType === 'string' && bytes instanceof Uint8Array) return { contentType, bytes };
  throw new Error('It must return { contentType, bytes }, with the bytes in a Uint8Array.');
}

function pageIn(returned: unknown, { call }: Task): Page {
  if (Array.isArray(returned)) return pageOf(fromPlain(returned) as Data[], call);
  if (!isRecord(returned) || !Array.isArray(returned.elements))
    throw new Error('It must return a list, or { elements, total, metadata }.');
  const total = Number.isInteger(returned.total) ? Number(returned.total) : undefined;
  return { elements: fromPlain(returned.elements) as Data[], total, metadata: dataIfAny(returned.metadata) };
}

/** A service need not tell the key. */
function createdIn(returned: unknown, { sent }: Task): Result {
  if (!isRecord(returned) || Object.keys(returned).some((name) => name !== 'key' && name !== 'entity'))
    throw new Error('It must return { key, entity }, or nothing.');
  return { key: dataIfAny(returned.key), value: entityIn(returned.entity) ?? sent };
}

function resultOf(returned: unknown, task: Task): Result {
  switch (taskKindOf(task.call)) {
    case 'get':
      if (returned === undefined || returned === null) throw notFound(task);
      return isUnstructured(task.call.target.site) ? { content: contentIn(returned) } : { value: entityIn(returned) };
    case 'create':
      return createdIn(returned ?? {}, task);
    case 'partial_update':
      return { value: entityIn(returned) };
    case 'update':
    case 'delete':
      return {};
    case 'get_all':
    case 'finder':
      return { page: pageIn(returned, task) };
    case 'action':
      return { value: dataIfAny(returned) };
  }
}

function failureFor(target: Target, ...[error, { message, details } = {}]: Parameters<MockCall['fail']>): Failure {
  if (typeof error === 'number' && !isErrorStatus(error)) throw new Error(`${error} is not the status of an error.`);
  const base =
    typeof error === 'number' ? new Failure(error, 'The handler failed the call.') : declaredFailure(target, error);
  if (typeof error !== 'number' && base.particulars.code === undefined) throw new Error(base.message);
  const particulars = { ...base.particulars, details: dataIfAny(details) ?? base.particulars.details };
  return new Failure(base.status, message ?? base.message, particulars);
}

function parametersOf({ call: { target, parameters } }: Task): PlainRecord {
  const values = (target.operation.parameters ?? []).flatMap((parameter) => {
    const value = parameters.has(parameter.name) ? parameters.get(parameter.name) : defaultOf(parameter, target.site);
    return value === undefined ? [] : [[parameter.name, toPlain(value)]];
  });
  return Object.fromEntries(values);
}

function describeTask(task: Task, store: Store): Omit<MockCall, 'setStatus'> {
  const { call, sent } = task;
  const { target } = call;
  const isPatch = taskKindOf(call) === 'partial_update';
  const entries = () => store.shelf(target.site, call).entries();
  return {
    operation: target.path,
    key: plainIfAny(task.key),
    parentKeys: call.parentKeys.map(toPlain),
    alternativeKey: call.alternativeKey,
    parameters: parametersOf(task),
    entity: sent && !isPatch ? (toPlain(sent) as PlainRecord) : undefined,
    patch: sent && isPatch ? (toPlain(patchIn(sent)) as PlainRecord) : undefined,
    criterion: plainIfAny(task.criterion),
    content: task.upload,
    paging: target.operation.pagingSupported ? rangeOf(call) : undefined,
    headers: Object.fromEntries(task.headers),
    stored: () =>
      entries().flatMap(({ key, value }) =>
        value instanceof Map ? [{ key: plainIfAny(key), entity: toPlain(value) as PlainRecord }] : [],
      ),
    fail(...reason) {
      throw failureFor(target, ...reason);
    },
  };
}

function performWith(handler: MockHandler, store: Store): Perform {
  return async (task) => {
    let status: number | undefined;
    function setStatus(wanted: number): void {
      if (!isSuccessStatus(wanted)) throw new Error(`${wanted} is not a status to answer with.`);
      status = wanted;
    }
    const call = { ...describeTask(task, store), setStatus };
    try {
      return { ...resultOf(await handler(call), task), status };
    } catch (error) {
      if (error instanceof Failure || error instanceof Refused) throw error;
      const cause = error instanceof Error ? error.message : String(error);
      throw new Failure(500, `The handler for ${call.operation} failed: ${cause}`);
    }
  };
}

/** By the path of the operation. */
export function readHandlers(
  handlers: Readonly<Record<string, MockHandler>>,
  router: Router,
  store: Store,
): Map<string, Perform> {
  const paths = router.sites.flatMap(({ targets }) => targets.map(({ path }) => path));
  const performers = new Map<string, Perform>();
  for (const [path, handler] of Object.entries(handlers)) {
    if (!paths.includes(path)) {
      const hint = didYouMean(path, paths) || ` An operation's path is like ${paths[0] ?? 'photos.get'}.`;
      fail(undefined, `There is a handler for ${quoted(path)}, but no such operation.${hint}`);
    }
    if (typeof handler !== 'function') fail(undefined, `The handler for ${path} must be a function.`);
    performers.set(path, performWith(handler, store));
  }
  return performers;
}

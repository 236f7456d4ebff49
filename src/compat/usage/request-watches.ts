// Which requests a change to what an operation takes would refuse or misread.
import type { Data } from '../../base/data.js';
import { annotatedPaths, type Operation } from '../../idl/model.js';
import type { Call, HttpRequest, Target } from '../../protocol/call.js';
import { resolve } from '../../schema/navigate.js';
import type { Cause } from '../evidence.js';
import type { PathAnnotation } from '../marked-fields.js';
import { addressesBatch, sameOperation, writesEntity } from '../operations.js';
import type { Endpoint } from '../subjects.js';
import { isPartial, keyParts } from '../witness/draft.js';
import { counterpartOf } from '../witness/requests.js';
import { routerOf } from '../witness/servers.js';
import { isHitInDoubt, routeAsLogged } from './candidates.js';
import { type QuickTest, quickKeyTest, quickParameterTest, readAlike } from './scalars.js';
import { occurrences, plainValues, queryIn, queryWords } from './url-text.js';
import { hasBody, keysIn, sendsParameter, type Test, type Watch } from './watch.js';

/** One operation under a change. */
export interface Affected {
  readonly target: Target;
  /** Its resource in the current version. */
  readonly current?: Endpoint;
  readonly isRetyped: boolean;
  /** Java code or a default decides what a value means, so nothing shows a value to be safe. */
  readonly isOpaque: boolean;
}

type Judge = Watch['judge'];

const holdsObject = (value: Data | undefined): boolean =>
  Array.isArray(value) ? value.some(holdsObject) : value instanceof Map;

const triedFirst =
  (quick: QuickTest | undefined, test: Test): Test =>
  (arrival) =>
    quick?.(arrival) ?? test(arrival);

/** How many different ids a batch has at the least. 07 may be 7, so it is left out. */
const leastIds = (url: string) => new Set(plainValues(url, 'ids')?.filter((id) => /^-?[^0-]/.test(id))).size;

/** Hits a request unless the current version calls the same operation, and `isSame` holds of the two calls. */
function unlessReadAlike(
  { target, current }: Affected,
  isSame: (was: Call, now: Call) => boolean,
  validates = false,
): Test {
  const router = routerOf(current, validates);
  function isHit(was: Call, reading: HttpRequest): boolean {
    const now = routeAsLogged(router, reading);
    return now.refusal !== undefined || !sameOperation(now.target.operation, target.operation) || !isSame(was, now);
  }
  return (arrival) => isHitInDoubt(arrival, target, isHit);
}

function batchJudge({ target }: Affected, size: number): Judge {
  const isTooLarge: Test = (arrival) => isHitInDoubt(arrival, target, (call) => (call.batchSize ?? size) >= size);
  if (target.operation.name === 'batch_create') return (sample) => !hasBody(sample) || isTooLarge;
  const hasIds = addressesBatch(target.operation);
  return () => (arrival) => {
    const { url } = arrival.request;
    // Both protocols put a mark between items, so most batches are seen to be small without being parsed.
    if (1 + occurrences(url, ',') + occurrences(url, '&') < size) return false;
    return (hasIds && leastIds(url) >= size) || isTooLarge(arrival);
  };
}

const batchParameterOf = (operation: Operation | undefined) =>
  operation?.kind === 'batchFinder' ? operation.batchParam : undefined;

function parameterJudge(affected: Affected, name: string): Judge {
  const { target, current, isRetyped, isOpaque } = affected;
  const counterpart = current && counterpartOf(target.operation, current);
  if (batchParameterOf(counterpart) !== batchParameterOf(target.operation)) return () => true;
  const isRemoved = !counterpart?.parameters?.some((parameter) => parameter.name === name);
  // Otherwise the parameter is now required or has a faulty default, which hits those who leave it out.
  const hitsSenders = isRemoved || isRetyped;
  const isSafe = (was: Call, now: Call) => {
    const value = was.parameters.get(name);
    if (!hitsSenders) return now.parameters.has(name);
    return value === undefined || (!isOpaque && !holdsObject(value) && readAlike(value, now.parameters.get(name)));
  };
  const test = unlessReadAlike(affected, isSafe);
  if (target.operation.kind === 'action') return (sample) => !hasBody(sample) || test;
  const isNew = !target.operation.parameters?.some((parameter) => parameter.name === name);
  const previous = { operation: target.operation, schemas: target.site.schemas };
  const quick =
    current && counterpart && isRetyped && !isOpaque
      ? quickParameterTest(name, previous, { operation: counterpart, schemas: current.schemas })
      : undefined;
  const urlTest = triedFirst(quick, test);
  return (sample) => {
    if (!sendsParameter(sample, name)) return !hitsSenders;
    if (isRemoved) return true;
    return (isRetyped || isNew) && urlTest;
  };
}

function keyJudge(affected: Affected): Judge {
  const { target, current, isRetyped, isOpaque } = affected;
  const { operation, site } = target;
  const counterpart = current && counterpartOf(operation, current);
  const kept = current && counterpart ? keyParts(current.resource, counterpart) : [];
  const isPartDropped = keyParts(site.resource, operation).some(({ name }) => !kept.some((part) => part.name === name));
  // The server checks nothing inside a complex key.
  const hasComplexKey = [...site.parents, site.resource].some(
    ({ identifier }) => identifier?.type && resolve(identifier.type.type, site.schemas).kind === 'record',
  );
  const test = unlessReadAlike(affected, (was, now) => readAlike(keysIn(was), keysIn(now)));
  const quickTest = triedFirst(current && isRetyped ? quickKeyTest(target, current) : undefined, test);
  return (sample) => {
    const hasKey = sample.keys.length > 0 || addressesBatch(operation);
    if (!hasKey) return !isRetyped && test;
    if (isOpaque || isPartDropped || (isRetyped && hasComplexKey)) return true;
    return sendsParameter(sample, 'altkey') ? test : quickTest;
  };
}

/** Whether the way in which the path is now marked can fail a write that passed. */
function mayNowFail({ target: { site, operation }, current }: Affected, path: string): boolean {
  const marks = (annotation: PathAnnotation) =>
    [site, current].map((side) => side !== undefined && annotatedPaths(side.resource, annotation).includes(path));
  const [wasReadOnly, isReadOnly] = marks('readOnly');
  const [wasCreateOnly, isCreateOnly] = marks('createOnly');
  if (isPartial(operation)) return Boolean(isReadOnly || isCreateOnly) && !wasReadOnly && !wasCreateOnly;
  if (operation.name.endsWith('create')) return wasReadOnly !== isReadOnly;
  // An update may leave out a required field only while that is read-only.
  return Boolean(wasReadOnly) && !isReadOnly;
}

function fieldJudge(affected: Affected, path: string): Judge | undefined {
  if (!writesEntity(affected.target.operation) || !mayNowFail(affected, path)) return undefined;
  const test = unlessReadAlike(affected, () => true, true);
  return (sample) => !hasBody(sample) || test;
}

/** Gives nothing for an operation that the cause has no bearing on. */
export function judgeFor(cause: Cause, affected: Affected): Judge | undefined {
  switch (cause.kind) {
    case 'route':
      return () => true;
    case 'entity':
      return writesEntity(affected.target.operation) ? () => true : undefined;
    case 'alternativeKey':
      return ({ request }) => queryWords(queryIn(request.url)).includes(`altkey=${cause.name}`);
    case 'batch':
      return batchJudge(affected, cause.size);
    case 'parameter':
      return parameterJudge(affected, cause.name);
    case 'key':
      return keyJudge(affected);
    case 'field':
      return fieldJudge(affected, cause.name);
  }
}

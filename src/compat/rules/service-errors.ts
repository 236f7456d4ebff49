import { listed } from '../../base/text.js';
import { errorsOf, type ServiceError } from '../../idl/model.js';
import { without } from '../by-name.js';
import { inIdl } from '../example.js';
import { type Found, type Hit, rule } from '../rule.js';
import { type OperationPair, otherSide, type Side, type Subjects } from '../subjects.js';
import { valueChange } from '../value-changes.js';
import { change, operationLabel, showError } from '../wording.js';

const QUOTA = { status: 429, code: 'QUOTA_EXCEEDED' };

/** The errors that apply to an operation on one side only. One that its resource declares is the resource's finding. */
function errorsOnlyOn(side: Side, pair: OperationPair) {
  const { resource } = pair.endpoints[side];
  const other = otherSide(side);
  const others = errorsOf(pair.endpoints[other].resource, pair[other]);
  const sharedCodes = new Set(resource.serviceErrors?.map(({ code }) => code));
  return [...errorsOf(resource, pair[side]).values()]
    .filter(({ code }) => !others.has(code))
    .map((error) => {
      const isShared = sharedCodes.has(error.code);
      return {
        error,
        isShared,
        path: `${isShared ? pair.resource : pair.path}.${error.code}`,
        owner: isShared ? 'the whole resource' : operationLabel(pair[side]),
      };
    });
}

type ErrorPair = Subjects['serviceError'];

const answerOf = ({ current, schemas }: ErrorPair): Pick<Hit, 'evidence'> => ({
  evidence: [{ kind: 'error', error: current, schemas: schemas.current }],
});

/** A hit if `read` tells the two versions apart. */
function changeIn(pair: ErrorPair, what: string, read: (error: ServiceError) => string | number | undefined): Found {
  const before = read(pair.previous);
  const after = read(pair.current);
  return before !== after && { ...change(`the ${what} of ${pair.current.code}`, before, after), ...answerOf(pair) };
}

function messageChange(pair: ErrorPair): Found {
  const { previous, current } = pair;
  if (previous.message === current.message) return undefined;
  return { ...valueChange(`the message of ${current.code}`, previous.message, current.message), ...answerOf(pair) };
}

const parametersOf = ({ parameters }: ServiceError) => listed(without(parameters).sort(), 100) || undefined;

export const serviceErrorRules = [
  rule('operation', {
    id: 'service-error-added',
    title: "An operation can answer with a new service error, its own or its resource's.",
    verdict: 'breaking',
    impact: 'wire',
    why: 'Old clients were not told of this code, and may not handle it.',
    fix: 'Use a code that is already declared, or update the clients first and then accept the change.',
    example: inIdl('method', {}, { serviceErrors: [QUOTA] }),
    find: (pair) =>
      errorsOnlyOn('current', pair).map(({ error, path, owner }) => ({
        summary: `The service error ${error.code} (${error.status}) now applies to ${owner}.`,
        path,
        at: error.at,
        after: showError(error),
        evidence: [{ kind: 'error', error, schemas: pair.endpoints.current.schemas }],
      })),
  }),
  rule('operation', {
    id: 'service-error-removed',
    title: 'A service error no longer applies to an operation.',
    verdict: 'compatible',
    why: 'Clients handle one case that no longer happens.',
    example: inIdl('method', { serviceErrors: [QUOTA] }, {}),
    find: (pair) =>
      errorsOnlyOn('previous', pair).map(({ error, isShared, path, owner }) => ({
        summary: `The service error ${error.code} no longer applies to ${owner}.`,
        path,
        at: isShared ? pair.endpoints.current.resource.at : pair.at,
        before: showError(error),
      })),
  }),
  rule('serviceError', {
    id: 'service-error-status-changed',
    title: 'A service error has another HTTP status.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Clients that branch or retry on the status now take the wrong path.',
    fix: 'Keep the old status.',
    example: inIdl('service error', { status: 429 }, { status: 503 }),
    find: (pair) => changeIn(pair, 'status', ({ status }) => status),
  }),
  rule('serviceError', {
    id: 'service-error-message-added',
    title: 'A service error has its first message.',
    verdict: 'compatible',
    why: 'No client could depend on a message before.',
    example: inIdl('service error', {}, { message: 'Slow down' }),
    find: (pair) => pair.previous.message === undefined && messageChange(pair),
  }),
  rule('serviceError', {
    id: 'service-error-message-changed',
    title: "A service error's message changed or is gone.",
    verdict: 'breaking',
    impact: 'wire',
    why: 'The message is part of the contract: clients may match on it or show it.',
    fix: 'Keep the old message, or waive this if clients go by the code alone.',
    example: inIdl('service error', { message: 'Slow down' }, { message: 'Too many requests' }),
    find: (pair) => pair.previous.message !== undefined && messageChange(pair),
  }),
  rule('serviceError', {
    id: 'service-error-detail-type-changed',
    title: "A service error's detail type is new, changed or gone.",
    verdict: 'breaking',
    impact: 'wire',
    why: 'Clients decode the details by the type that they were told of.',
    fix: 'Keep the old detail type, and add optional fields to it if it needs more.',
    example: inIdl('service error', { errorDetailType: 'com.example.Photo' }, {}),
    find: (pair) => changeIn(pair, 'detail type', ({ errorDetailType }) => errorDetailType?.text),
  }),
  rule('serviceError', {
    id: 'service-error-parameters-changed',
    title: 'A service error is about other parameters.',
    verdict: 'compatible',
    restli: 'off',
    why: 'The list only documents the error, and is no part of the response.',
    example: inIdl('service error', { parameters: ['tag'] }, {}),
    find: (pair) => changeIn(pair, 'parameter list', parametersOf),
  }),
];

import { isOptional, type Parameter } from '../../idl/model.js';
import { requestTo } from '../evidence.js';
import { inIdl } from '../example.js';
import { type Hit, missingFrom, rule } from '../rule.js';
import type { Sides } from '../subjects.js';
import { change, showData, showParameter } from '../wording.js';

const TAG = { name: 'tag', type: 'string' };

const added = (parameter: Parameter): Hit => ({
  summary: `The ${isOptional(parameter) ? 'optional' : 'required'} parameter ${parameter.name} is new.`,
  name: parameter.name,
  at: parameter.at,
  after: showParameter(parameter),
});

const became = ({ previous, current }: Sides<Parameter>, state: string): Hit => ({
  summary: `The parameter ${current.name} is now ${state}.`,
  before: showParameter(previous),
  after: showParameter(current),
});

const defaultOf = (parameter: Parameter) => (parameter.default === undefined ? undefined : showData(parameter.default));

export const parameterRules = [
  rule('operation', {
    id: 'optional-parameter-added',
    title: 'An operation has a new parameter that is optional or has a default.',
    verdict: 'compatible',
    why: 'Old clients leave it out.',
    example: inIdl('finder', {}, { parameters: [{ ...TAG, optional: true }] }),
    find: ({ previous, current }) => missingFrom(current.parameters, previous.parameters).filter(isOptional).map(added),
  }),
  rule('operation', {
    id: 'required-parameter-added',
    title: 'An operation has a new required parameter.',
    verdict: 'breaking',
    restliNote: 'compatible if the operation had no parameters before',
    impact: 'wire',
    why: 'Old clients do not send it, and get a 400.',
    fix: 'Mark it @Optional, with a default if it needs one.',
    example: inIdl('finder', { parameters: [] }, { parameters: [TAG] }),
    find: ({ previous, current, endpoints }) =>
      missingFrom(current.parameters, previous.parameters)
        .filter((parameter) => !isOptional(parameter))
        .map((parameter) => ({
          ...added(parameter),
          restli: previous.parameters ? undefined : 'compatible',
          evidence: requestTo(endpoints, { kind: 'parameter', name: parameter.name }, previous),
        })),
  }),
  rule('operation', {
    id: 'parameter-removed',
    title: 'A parameter is gone or has another name.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'The server ignores what old clients send for it, and code that sets it stops compiling.',
    fix: 'Keep it, marked @Optional and @Deprecated, until no client sends it.',
    example: inIdl('finder', { parameters: [TAG] }, {}),
    find: ({ previous, current, endpoints }) =>
      missingFrom(previous.parameters, current.parameters).map((parameter) => ({
        summary: `The parameter ${parameter.name} was removed.`,
        name: parameter.name,
        before: showParameter(parameter),
        evidence: requestTo(endpoints, { kind: 'parameter', name: parameter.name }, previous),
      })),
  }),
  rule('parameter', {
    id: 'parameter-made-required',
    title: 'An optional parameter is now required.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Clients that leave it out get a 400.',
    fix: 'Keep it @Optional, with a default if it needs one.',
    example: inIdl('parameter', { optional: true }, {}),
    find: (pair) =>
      isOptional(pair.previous) &&
      !isOptional(pair.current) && {
        ...became(pair, 'required, where it was optional'),
        evidence: requestTo(
          pair.operation.endpoints,
          { kind: 'parameter', name: pair.current.name },
          pair.operation.previous,
        ),
      },
  }),
  rule('parameter', {
    id: 'parameter-made-optional',
    title: 'A required parameter is now optional.',
    verdict: 'compatible',
    why: 'Old clients always send it.',
    example: inIdl('parameter', {}, { optional: true }),
    find: (pair) =>
      !isOptional(pair.previous) && isOptional(pair.current) && became(pair, 'optional, where it was required'),
  }),
  rule('parameter', {
    id: 'parameter-default-changed',
    title: 'An optional parameter has another default, its first one, or none.',
    verdict: 'compatible',
    restliNote: 'off unless both versions have a default',
    why: 'The same requests succeed, though those that leave it out may get other results.',
    example: inIdl('parameter', { default: 'new' }, { default: 'all' }),
    find: ({ previous, current }) =>
      isOptional(previous) &&
      isOptional(current) &&
      previous.default !== current.default && {
        ...change(`the default of the parameter ${current.name}`, defaultOf(previous), defaultOf(current)),
        restli: previous.default === undefined || current.default === undefined ? 'off' : undefined,
      },
  }),
  rule('parameter', {
    id: 'parameter-respelled',
    title: 'An array parameter changed between the old `items` spelling and the current one.',
    verdict: 'compatible',
    why: 'Both spellings mean the same type.',
    example: inIdl('parameter', { type: 'array', items: 'int' }, { type: { type: 'array', items: 'int' } }),
    find: ({ previous, current }) =>
      (previous.items === undefined) !== (current.items === undefined) && {
        summary: `The parameter ${current.name} ${current.items === undefined ? 'no longer uses' : 'now uses'} the old "items" spelling.`,
      },
  }),
];

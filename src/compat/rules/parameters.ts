import { isOptional, type Parameter } from '../../idl/model.js';
import { defaultFault } from '../../idl/parameter-defaults.js';
import type { Schemas } from '../../schema/model.js';
import { reachable, referencesIn } from '../../schema/navigate.js';
import { missingFrom } from '../by-name.js';
import { hasDeprecatedAnnotation } from '../deprecation.js';
import { type Evidence, requestTo } from '../evidence.js';
import { inIdl } from '../example.js';
import { type Hit, removal, rule } from '../rule.js';
import type { OperationPair, Sides } from '../subjects.js';
import { valueChange } from '../value-changes.js';
import { showParameter } from '../wording.js';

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

const spellingOf = ({ items }: Parameter) => (items === undefined ? 'type' : 'type and items');

/** Whether the previous version had this very default, and it was wrong there too or could not be checked. */
function wasNoBetter(was: Parameter | undefined, now: Parameter, schemas: Schemas): boolean {
  if (!was || was.default !== now.default) return false;
  if (defaultFault(was, schemas)) return true;
  const types = [was.type.type, ...reachable([was.type.type], schemas).values()];
  return types.flatMap((type) => referencesIn(type)).some(({ name }) => !schemas.find(name));
}

function newlyInvalidDefaults({ previous, current, endpoints }: OperationPair): Hit[] {
  const parameters = new Map(previous.parameters?.map((parameter) => [parameter.name, parameter]));
  return (current.parameters ?? []).flatMap((now) => {
    const was = parameters.get(now.name);
    const fault = defaultFault(now, endpoints.current.schemas);
    if (!fault || wasNoBetter(was, now, endpoints.previous.schemas)) return [];
    const outcome: Evidence = fault.isFatal ? { kind: 'response', status: 500 } : { kind: 'none', reason: 'same-data' };
    return {
      summary: fault.message,
      name: now.name,
      at: now.at,
      before: was && showParameter(was),
      after: showParameter(now),
      evidence: [...requestTo(endpoints, { kind: 'parameter', name: now.name }, previous), outcome],
      clue: { validUnder: 'previous' },
    };
  });
}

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
    find: ({ previous, current, endpoints, isDeprecated }) =>
      missingFrom(previous.parameters, current.parameters).map((parameter) => ({
        summary: `The parameter ${parameter.name} was removed.`,
        name: parameter.name,
        before: showParameter(parameter),
        evidence: requestTo(endpoints, { kind: 'parameter', name: parameter.name }, previous),
        ...removal(isDeprecated || hasDeprecatedAnnotation(parameter)),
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
    find(pair) {
      if (!isOptional(pair.previous) || isOptional(pair.current)) return undefined;
      const { endpoints, previous } = pair.operation;
      const evidence = requestTo(endpoints, { kind: 'parameter', name: pair.current.name }, previous);
      return { ...became(pair, 'required, where it was optional'), evidence };
    },
  }),
  rule('parameter', {
    id: 'parameter-made-optional',
    title: 'A required parameter is now optional.',
    verdict: 'compatible',
    why: 'Old clients always send it.',
    example: inIdl('parameter', {}, { optional: true }),
    find(pair) {
      if (isOptional(pair.previous) || !isOptional(pair.current)) return undefined;
      return became(pair, 'optional, where it was required');
    },
  }),
  rule('parameter', {
    id: 'parameter-default-changed',
    title: 'An optional parameter has another default, its first one, or none.',
    verdict: 'compatible',
    restliNote: 'off unless both versions have a default',
    why: 'The same requests succeed, though those that leave it out may get other results.',
    example: inIdl('parameter', { default: 'new' }, { default: 'all' }),
    find({ previous, current }) {
      if (!isOptional(previous) || !isOptional(current) || previous.default === current.default) return undefined;
      return {
        ...valueChange(`the default of the parameter ${current.name}`, previous.default, current.default),
        restli: previous.default === undefined || current.default === undefined ? 'off' : undefined,
      };
    },
  }),
  rule('operation', {
    id: 'parameter-default-invalid',
    title: "A parameter's default does not fit its type, and either it is new or changed or it used to fit.",
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    replaces: ['optional-parameter-added', 'parameter-default-changed', 'parameter-made-optional'],
    why: 'The server starts all the same, and reads the default only for a request that leaves the parameter out.',
    fix: 'Write the default as a value of the type: digits alone for an int or a long, a symbol for an enum, JSON for a record or a list.',
    example: inIdl('parameter', { type: 'long', default: '0' }, { type: 'long', default: '0L' }),
    find: newlyInvalidDefaults,
  }),
  rule('parameter', {
    id: 'parameter-respelled',
    title: 'An array parameter changed between the old `items` spelling and the current one.',
    verdict: 'compatible',
    why: 'Both spellings mean the same type.',
    example: inIdl('parameter', { type: 'array', items: 'int' }, { type: { type: 'array', items: 'int' } }),
    find({ previous, current }) {
      if (spellingOf(previous) === spellingOf(current)) return undefined;
      const verb = current.items === undefined ? 'no longer uses' : 'now uses';
      const summary = `The parameter ${current.name} ${verb} the old "items" spelling.`;
      return { summary, before: spellingOf(previous), after: spellingOf(current) };
    },
  }),
];

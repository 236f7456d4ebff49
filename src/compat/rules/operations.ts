import { dataMap } from '../../base/data.js';
import type { Operation, Resource } from '../../idl/model.js';
import { operationsOf, returnsEntity } from '../../idl/model.js';
import { operationId } from '../../idl/operation-ids.js';
import { hasDeprecatedAnnotation } from '../deprecation.js';
import { requestTo } from '../evidence.js';
import { inIdl, inJava } from '../example.js';
import { offeredOperations, operationKey } from '../operations.js';
import { type Rule, removal, rule } from '../rule.js';
import { change, OPERATION_KINDS, operationLabel, showOperation, startOfSentence } from '../wording.js';

/** The operations of one kind that `resource` has and `other` lacks, in `supports` or altogether. */
function onlyIn(resource: Resource, other: Resource, kind: Operation['kind']): Operation[] {
  const lacking = (list: (resource: Resource) => Operation[]) => {
    const ofKind = (owner: Resource) => list(owner).filter((operation) => operation.kind === kind);
    const others = new Set(ofKind(other).map(operationKey));
    return ofKind(resource).filter((operation) => !others.has(operationKey(operation)));
  };
  return [...new Set([...lacking(operationsOf), ...lacking(offeredOperations)])];
}

const SAMPLES = {
  method: [{ supports: ['get'] }, { supports: ['get', 'delete'] }],
  finder: [{}, { finders: [{ name: 'search' }] }],
  batchFinder: [{}, { batchFinders: [{ name: 'searchMany', batchParam: 'criteria' }] }],
  action: [{}, { actions: [{ name: 'purge' }] }],
} as const;

function addedAndRemoved(kind: Operation['kind']): Rule<'resource'>[] {
  const noun = OPERATION_KINDS[kind];
  const [lacking, having] = SAMPLES[kind];
  const id = noun.replace(' ', '-');
  const subject = `${kind === 'action' ? 'An' : 'A'} ${noun}`;
  return [
    rule('resource', {
      id: `${id}-added`,
      title: `${subject} is new.`,
      verdict: 'compatible',
      why: 'No client calls it yet.',
      example: inIdl('collection', lacking, having),
      find: ({ previous, current }) =>
        onlyIn(current, previous, kind).map((operation) => ({
          summary: `${startOfSentence(operationLabel(operation))} is new.`,
          name: operationId(operation, current),
          at: operation.at,
          after: showOperation(operation),
        })),
    }),
    rule('resource', {
      id: `${id}-removed`,
      title: `${subject} is gone or has another name.`,
      verdict: 'breaking',
      impact: 'wire',
      why: 'Clients that call it get an error.',
      fix: 'Keep it, marked @Deprecated, until its callers are gone.',
      example: inIdl('collection', having, lacking),
      find: ({ previous, current, endpoints, isDeprecated }) =>
        onlyIn(previous, current, kind).map((operation) => ({
          summary: `${startOfSentence(operationLabel(operation))} was removed.`,
          name: operationId(operation, previous),
          before: showOperation(operation),
          evidence: requestTo(endpoints, { kind: 'route' }, operation),
          ...removal(isDeprecated || hasDeprecatedAnnotation(operation)),
        })),
    }),
  ];
}

export const operationRules = [
  ...(['method', 'finder', 'batchFinder', 'action'] as const).flatMap(addedAndRemoved),
  rule('operation', {
    id: 'paging-added',
    title: 'An operation now supports paging.',
    verdict: 'compatible',
    why: 'Clients that send no start or count get the default page.',
    example: inIdl('finder', {}, { pagingSupported: true }),
    find({ previous, current }) {
      if (previous.pagingSupported || !current.pagingSupported) return undefined;
      const summary = `${startOfSentence(operationLabel(current))} now supports paging.`;
      return { summary, before: 'no paging', after: 'paging' };
    },
  }),
  rule('operation', {
    id: 'paging-removed',
    title: 'An operation no longer supports paging.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'The start and count that clients send are now ignored, so a client that walks the pages gets the wrong results.',
    fix: 'Keep the @PagingContextParam parameter.',
    example: inIdl('finder', { pagingSupported: true }, {}),
    find({ previous, current }) {
      if (!previous.pagingSupported || current.pagingSupported) return undefined;
      const summary = `${startOfSentence(operationLabel(current))} no longer supports paging.`;
      return { summary, before: 'paging', after: 'no paging', evidence: [{ kind: 'none', reason: 'same-data' }] };
    },
  }),
  rule('operation', {
    id: 'paging-default-changed',
    title: 'An operation has another default start or count. Only Java sources show it.',
    verdict: 'compatible',
    restli: 'off',
    why: 'The same requests succeed, though those that send no start or count get other rows.',
    example: inJava(
      '@PagingContextParam PagingContext page',
      '@PagingContextParam(defaultCount = 50) PagingContext page',
    ),
    find({ previous: { pagingDefaults: was }, current }) {
      const now = current.pagingDefaults;
      if (!was || !now) return undefined;
      return (['start', 'count'] as const)
        .filter((name) => was[name] !== now[name])
        .map((name) => ({
          ...change(`the default ${name} of ${operationLabel(current)}`, was[name], now[name]),
          name,
        }));
    },
  }),
  rule('operation', {
    id: 'metadata-added',
    title: 'An operation now returns metadata.',
    verdict: 'compatible',
    why: 'Old clients ignore it.',
    example: inIdl('finder', {}, { metadata: { type: 'com.example.Photo' } }),
    find({ previous, current }) {
      if (previous.metadata || !current.metadata) return undefined;
      return change('the type of the metadata', undefined, current.metadata.text);
    },
  }),
  rule('operation', {
    id: 'metadata-removed',
    title: 'An operation no longer returns metadata.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Clients that read the metadata find none.',
    fix: 'Keep returning it until no client reads it.',
    example: inIdl('finder', { metadata: { type: 'com.example.Photo' } }, {}),
    find({ previous, current }) {
      if (!previous.metadata || current.metadata) return undefined;
      return {
        ...change('the type of the metadata', previous.metadata.text, undefined),
        evidence: [{ kind: 'response', status: 200, body: dataMap({ elements: [] }) }],
      };
    },
  }),
  rule('operation', {
    id: 'return-entity-removed',
    title: 'A method no longer returns the entity.',
    verdict: 'breaking',
    restli: 'compatible',
    impact: 'wire',
    why: 'Clients that read the entity from the response find none.',
    fix: 'Keep @ReturnEntity. A client that does not want the entity can send $returnEntity=false.',
    example: inIdl('method', { method: 'create', annotations: { returnEntity: {} } }, { method: 'create' }),
    find({ previous, current }) {
      if (!returnsEntity(previous) || returnsEntity(current)) return undefined;
      const usualStatus = current.name === 'create' ? 201 : 200;
      return {
        summary: `${startOfSentence(operationLabel(current))} no longer returns the entity.`,
        before: '@ReturnEntity',
        evidence: [{ kind: 'response', status: current.success?.[0] ?? usualStatus }],
      };
    },
  }),
];

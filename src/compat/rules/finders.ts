import type { BatchFinder, Finder } from '../../idl/model.js';
import { requestTo } from '../evidence.js';
import { inIdl } from '../example.js';
import { type Found, type RuleInfo, rule } from '../rule.js';
import type { OperationPair, Sides } from '../subjects.js';
import { change } from '../wording.js';

type FinderPair = Omit<OperationPair, 'previous' | 'current'> & Sides<Finder | BatchFinder>;

const isFinderPair = (pair: OperationPair): pair is FinderPair =>
  pair.current.kind === 'finder' || pair.current.kind === 'batchFinder';

const finderRule = ({ find, ...info }: RuleInfo & { find(pair: FinderPair): Found }) =>
  rule('operation', { ...info, find: (pair) => isFinderPair(pair) && find(pair) });

const keysOf = ({ assocKeys }: Finder | BatchFinder) => assocKeys?.join(', ') || undefined;

export const finderRules = [
  finderRule({
    id: 'finder-keys-changed',
    title: 'A finder takes other parts of the association key, or takes them in another order.',
    verdict: 'breaking',
    restliNote: 'compatible if the finder took none before',
    impact: 'either',
    why: 'Old clients send the parts that the finder used to take.',
    fix: 'Keep this finder, and add a second one for the new parts.',
    example: inIdl('finder', { assocKeys: ['albumId'] }, { assocKeys: ['albumId', 'photoId'] }),
    find: ({ previous, current, endpoints }) =>
      keysOf(previous) !== keysOf(current) && {
        ...change("the finder's list of key parts", keysOf(previous), keysOf(current)),
        restli: previous.assocKeys ? undefined : 'compatible',
        evidence: requestTo(endpoints, { kind: 'key' }, previous),
      },
  }),
  finderRule({
    id: 'finder-keys-downgraded',
    title: 'A finder went back from `assocKeys` to the old `assocKey`.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Tools that read only the current spelling lose the key.',
    fix: 'Export the IDL again with a current exporter.',
    example: inIdl('finder', { assocKeys: ['albumId'] }, { assocKey: 'albumId' }),
    find: ({ previous, current }) =>
      current.singleAssocKey &&
      !previous.singleAssocKey &&
      keysOf(previous) === keysOf(current) &&
      change("the spelling of the finder's key", 'assocKeys', 'assocKey'),
  }),
  finderRule({
    id: 'linked-batch-finder-added',
    title: 'A finder is now linked to a batch finder.',
    verdict: 'compatible',
    why: 'Clients may now batch their calls, and need not.',
    example: inIdl('finder', {}, { linkedBatchFinderName: 'searchMany' }),
    find: ({ previous: { linkedBatchFinderName: was }, current: { linkedBatchFinderName: now } }) =>
      was === undefined && now !== undefined && change('the linked batch finder', was, now),
  }),
  finderRule({
    id: 'linked-batch-finder-changed',
    title: 'A finder is linked to another batch finder, or to none.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Clients that batch their calls through the link were built for the old batch finder.',
    fix: 'Keep the link.',
    example: inIdl('finder', { linkedBatchFinderName: 'searchMany' }, {}),
    find: ({ previous: { linkedBatchFinderName: was }, current: { linkedBatchFinderName: now } }) =>
      was !== undefined && was !== now && change('the linked batch finder', was, now),
  }),
  finderRule({
    id: 'batch-param-changed',
    title: 'A batch finder takes its criteria from another parameter.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Old clients match the results to the criteria that they sent in the old parameter.',
    fix: 'Keep batchParam, and add a second batch finder for the new criteria.',
    example: inIdl('batch finder', { batchParam: 'criteria' }, { batchParam: 'filters' }),
    find: ({ previous, current, endpoints }) =>
      previous.kind === 'batchFinder' &&
      current.kind === 'batchFinder' &&
      previous.batchParam !== current.batchParam && {
        ...change('the batch parameter', previous.batchParam, current.batchParam),
        evidence: requestTo(endpoints, { kind: 'parameter', name: current.batchParam }, previous),
      },
  }),
];

import type { BatchFinder, Finder } from '../../idl/model.js';
import { without } from '../by-name.js';
import { requestTo } from '../evidence.js';
import { inIdl, inJava } from '../example.js';
import { type Found, type Hit, type RuleInfo, rule } from '../rule.js';
import type { OperationPair, Sides } from '../subjects.js';
import { change } from '../wording.js';

type FinderPair = Omit<OperationPair, 'previous' | 'current'> & Sides<Finder | BatchFinder>;

const isFinderPair = (pair: OperationPair): pair is FinderPair =>
  pair.current.kind === 'finder' || pair.current.kind === 'batchFinder';

const finderRule = ({ find, ...info }: RuleInfo & { find(pair: FinderPair): Found }) =>
  rule('operation', { ...info, find: (pair) => isFinderPair(pair) && find(pair) });

const keysOf = ({ assocKeys }: Finder | BatchFinder) => assocKeys?.join(', ') || undefined;

/** Whether the finder's parts are its old ones, in their order, and new ones that a request may leave out. */
function onlyGainsOptionalKeys({ previous, current }: FinderPair): boolean {
  const gained = without(current.assocKeys, previous.assocKeys);
  if (gained.length === 0 || without(gained, current.optionalAssocKeys).length > 0) return false;
  return without(current.assocKeys, gained).join() === (previous.assocKeys ?? []).join();
}

const keysChange = ({ previous, current, endpoints }: FinderPair): Hit => ({
  ...change("the finder's list of key parts", keysOf(previous), keysOf(current)),
  restli: previous.assocKeys ? undefined : 'compatible',
  evidence: requestTo(endpoints, { kind: 'key' }, previous),
});

/** The parts that both finders take and only `finder` lets a request leave out. Only Java sources tell. */
function optionalOnlyIn(finder: Finder | BatchFinder, other: Finder | BatchFinder): string[] {
  if (!other.optionalAssocKeys) return [];
  return without(finder.optionalAssocKeys, other.optionalAssocKeys).filter((name) => other.assocKeys?.includes(name));
}

const keyBecame = (name: string, before: string, after: string): Hit => ({
  summary: `The finder's key part ${name} is now ${after}, where it was ${before}.`,
  name: `key.${name}`,
  before,
  after,
});

const ALBUM = '@AssocKeyParam("albumId") Long albumId';
const OPTIONAL_ALBUM = '@AssocKeyParam("albumId") @Optional Long albumId';
const OPTIONAL_PHOTO = '@AssocKeyParam("photoId") @Optional Long photoId';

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
    find(pair) {
      if (keysOf(pair.previous) === keysOf(pair.current) || onlyGainsOptionalKeys(pair)) return undefined;
      return keysChange(pair);
    },
  }),
  finderRule({
    id: 'optional-finder-key-added',
    title: 'A finder takes a new part of the association key, which its Java source marks as optional.',
    verdict: 'compatible',
    restli: 'breaking',
    restliNote: 'compatible if the finder took none before',
    impact: 'source',
    why: "Old clients leave it out. Rest.li's checker refuses it, since the IDL does not say that it is optional.",
    fix: 'Add a second finder for the new part, or use the default profile.',
    example: inJava(ALBUM, `${ALBUM}, ${OPTIONAL_PHOTO}`),
    find: (pair) => onlyGainsOptionalKeys(pair) && keysChange(pair),
  }),
  finderRule({
    id: 'finder-key-made-required',
    title: 'A part of the association key that a finder took as optional is now required. Only Java sources show it.',
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    why: 'Clients that leave it out get a 400.',
    fix: 'Keep it @Optional.',
    example: inJava(OPTIONAL_ALBUM, ALBUM),
    find: ({ previous, current, endpoints }) =>
      optionalOnlyIn(previous, current).map((name) => ({
        ...keyBecame(name, 'optional', 'required'),
        evidence: requestTo(endpoints, { kind: 'key' }, previous),
      })),
  }),
  finderRule({
    id: 'finder-key-made-optional',
    title: 'A part of the association key that a finder required is now optional. Only Java sources show it.',
    verdict: 'compatible',
    restli: 'off',
    why: 'Old clients always send it.',
    example: inJava(ALBUM, OPTIONAL_ALBUM),
    find: ({ previous, current }) =>
      optionalOnlyIn(current, previous).map((name) => keyBecame(name, 'required', 'optional')),
  }),
  finderRule({
    id: 'finder-keys-downgraded',
    title: 'A finder went back from `assocKeys` to the old `assocKey`.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Tools that read only the current spelling lose the key.',
    fix: 'Export the IDL again with a current exporter.',
    example: inIdl('finder', { assocKeys: ['albumId'] }, { assocKey: 'albumId' }),
    find({ previous, current }) {
      if (previous.singleAssocKey || !current.singleAssocKey || keysOf(previous) !== keysOf(current)) return undefined;
      return change("the spelling of the finder's key", 'assocKeys', 'assocKey');
    },
  }),
  finderRule({
    id: 'linked-batch-finder-added',
    title: 'A finder is now linked to a batch finder.',
    verdict: 'compatible',
    why: 'Clients may now batch their calls, and need not.',
    example: inIdl('finder', {}, { linkedBatchFinderName: 'searchMany' }),
    find({ previous: { linkedBatchFinderName: was }, current: { linkedBatchFinderName: now } }) {
      if (was !== undefined || now === undefined) return undefined;
      return change('the linked batch finder', was, now);
    },
  }),
  finderRule({
    id: 'linked-batch-finder-changed',
    title: 'A finder is linked to another batch finder, or to none.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Clients that batch their calls through the link were built for the old batch finder.',
    fix: 'Keep the link.',
    example: inIdl('finder', { linkedBatchFinderName: 'searchMany' }, {}),
    find({ previous: { linkedBatchFinderName: was }, current: { linkedBatchFinderName: now } }) {
      if (was === undefined || was === now) return undefined;
      return change('the linked batch finder', was, now);
    },
  }),
  finderRule({
    id: 'batch-param-changed',
    title: 'A batch finder takes its criteria from another parameter.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Old clients match the results to the criteria that they sent in the old parameter.',
    fix: 'Keep batchParam, and add a second batch finder for the new criteria.',
    example: inIdl('batch finder', { batchParam: 'criteria' }, { batchParam: 'filters' }),
    find({ previous, current, endpoints }) {
      if (previous.kind !== 'batchFinder' || current.kind !== 'batchFinder') return undefined;
      if (previous.batchParam === current.batchParam) return undefined;
      return {
        ...change('the batch parameter', previous.batchParam, current.batchParam),
        evidence: requestTo(endpoints, { kind: 'parameter', name: current.batchParam }, previous),
      };
    },
  }),
];

// Changes of spelling alone, which only profile `restli` reports.
import type { Operation, Resource } from '../../idl/model.js';
import { inIdl } from '../example.js';
import { isUndescribed } from '../operations.js';
import { type Hit, rule } from '../rule.js';
import { type OperationPair, otherSide, type Side, type Sides } from '../subjects.js';
import { squeezed } from '../wording.js';

type Lists = Readonly<Record<string, readonly unknown[] | undefined>>;

const resourceLists = ({
  methodsListed,
  methods,
  alternativeKeys,
  finders,
  batchFinders,
  actions,
  entity,
}: Resource): Lists => ({
  methods: methodsListed ? methods : undefined,
  alternativeKeys,
  finders,
  batchFinders,
  actions,
  'entity.actions': entity?.actions,
  'entity.subresources': entity?.subresources,
});

const operationLists = (operation: Operation): Lists => ({
  parameters: operation.parameters,
  assocKeys: 'assocKeys' in operation ? operation.assocKeys : undefined,
});

const throwsList = (operation: Operation): Lists => ({
  throws: operation.kind === 'action' ? operation.throws : undefined,
});

function emptyOnlyOn<T>(side: Side, pair: Sides<T>, listsOf: (owner: T) => Lists): Hit[] {
  const own = listsOf(pair[side]);
  const other = listsOf(pair[otherSide(side)]);
  const [before, after] = side === 'current' ? ['absent', 'empty'] : ['empty', 'absent'];
  return Object.keys(own)
    .filter((name) => own[name]?.length === 0 && !other[name])
    .map((name) => ({ summary: `The list ${name} was ${before} and is now ${after}.`, name, before, after }));
}

function describedOnlyOn(side: Side, pair: OperationPair): boolean {
  const own = pair[side];
  const other = otherSide(side);
  return own.kind === 'method' && !own.implied && isUndescribed(pair[other], pair.endpoints[other]);
}

const HARMLESS = { verdict: 'off', restli: 'compatible', why: 'Nothing changes for clients.' } as const;
const REFUSED = {
  verdict: 'off',
  restli: 'breaking',
  impact: 'source',
  why: "Nothing changes for clients, but Rest.li's checker refuses it.",
  fix: 'Write it as it was, or use the default profile.',
} as const;

export const spellingRules = [
  rule('resource', {
    id: 'resource-list-spelled-out',
    title: 'A resource has an empty list where it had none.',
    ...HARMLESS,
    example: inIdl('collection', {}, { finders: [] }),
    find: (pair) => emptyOnlyOn('current', pair, resourceLists),
  }),
  rule('resource', {
    id: 'resource-list-left-out',
    title: 'A resource has no list where it had an empty one.',
    ...REFUSED,
    example: inIdl('collection', { finders: [] }, {}),
    find: (pair) => emptyOnlyOn('previous', pair, resourceLists),
  }),
  rule('operation', {
    id: 'operation-spelled-out',
    title:
      'An operation has an empty list where it had none (the reverse for `throws`), or is now in `methods` as well as `supports`.',
    ...HARMLESS,
    example: inIdl('finder', {}, { parameters: [] }),
    find: (pair) =>
      describedOnlyOn('current', pair)
        ? { summary: 'The method is now described in "methods".', after: 'described' }
        : [...emptyOnlyOn('current', pair, operationLists), ...emptyOnlyOn('previous', pair, throwsList)],
  }),
  rule('operation', {
    id: 'operation-left-out',
    title:
      'An operation has no list where it had an empty one (the reverse for `throws`), or is now in `supports` alone.',
    ...REFUSED,
    example: inIdl('finder', { parameters: [] }, {}),
    find: (pair) =>
      describedOnlyOn('previous', pair)
        ? { summary: 'The method is no longer described in "methods".', before: 'described' }
        : [...emptyOnlyOn('previous', pair, operationLists), ...emptyOnlyOn('current', pair, throwsList)],
  }),
  rule('annotated', {
    id: 'doc-respaced',
    title: 'Documentation differs in white space alone.',
    ...HARMLESS,
    example: inIdl('finder', { doc: 'Finds photos.' }, { doc: 'Finds\n photos.' }),
    find({ previous: { doc: before }, current: { doc: after }, label }) {
      if (before === after || squeezed(before) !== squeezed(after)) return undefined;
      return { summary: `The documentation of ${label} is spaced differently.`, before, after };
    },
  }),
];

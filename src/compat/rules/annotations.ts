import type { DataMap } from '../../base/data.js';
import { inIdl } from '../example.js';
import { rule } from '../rule.js';
import type { Sides, Subjects } from '../subjects.js';
import { changedKeys, deprecationChange, entryChange } from '../value-changes.js';
import { docChange } from '../wording.js';

const NONE: DataMap = new Map();

const annotationsOf = ({ previous, current }: Subjects['annotated']): Sides<DataMap> => ({
  previous: previous.annotations ?? NONE,
  current: current.annotations ?? NONE,
});

export const annotationRules = [
  rule('annotated', {
    id: 'doc-changed',
    title: 'The documentation of a resource, operation, parameter or key changed.',
    verdict: 'compatible',
    why: 'Documentation is no part of a request.',
    example: inIdl('finder', { doc: 'Finds photos.' }, { doc: 'Finds photos by tag.' }),
    find: ({ previous, current, label }) => docChange(label, previous.doc, current.doc),
  }),
  rule('annotated', {
    id: 'deprecation-changed',
    title: 'A resource, operation or parameter is deprecated, or no longer is.',
    verdict: 'compatible',
    why: 'It works as before.',
    example: inIdl('finder', {}, { annotations: { deprecated: {} } }),
    find: (pair) => deprecationChange(pair.label, annotationsOf(pair)),
  }),
  rule('annotated', {
    id: 'annotation-changed',
    title: 'Any other annotation is new, changed or gone.',
    verdict: 'compatible',
    why: 'It does not change what a request or a response may hold.',
    example: inIdl('finder', {}, { annotations: { owner: { team: 'media' } } }),
    find(pair) {
      const annotations = annotationsOf(pair);
      return changedKeys(annotations.previous, annotations.current)
        .filter((key) => key !== 'deprecated' && !pair.explained?.includes(key))
        .map((key) => entryChange('annotation', key, pair.label, annotations));
    },
  }),
];

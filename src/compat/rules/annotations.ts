import { type DataMap, sameData } from '../../base/data.js';
import { inIdl } from '../example.js';
import { rule } from '../rule.js';
import { changedKeys, deprecationChange, docChange, entryChange } from '../wording.js';

const NONE: DataMap = new Map();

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
    find({ previous, current, label }) {
      const was = previous.annotations?.get('deprecated');
      const now = current.annotations?.get('deprecated');
      return !sameData(was, now) && deprecationChange(label, was, now);
    },
  }),
  rule('annotated', {
    id: 'annotation-changed',
    title: 'Any other annotation is new, changed or gone.',
    verdict: 'compatible',
    why: 'It does not change what a request or a response may hold.',
    example: inIdl('finder', {}, { annotations: { owner: { team: 'media' } } }),
    find: ({ previous: { annotations: was = NONE }, current: { annotations: now = NONE }, label, explained }) =>
      changedKeys(was, now)
        .filter((key) => key !== 'deprecated' && !explained?.includes(key))
        .map((key) => entryChange('annotation', key, label, was, now)),
  }),
];

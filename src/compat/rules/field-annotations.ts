import { requestTo } from '../evidence.js';
import { inIdl } from '../example.js';
import { markedOnlyOn, type PathAnnotation } from '../marked-fields.js';
import { type Hit, rule } from '../rule.js';
import type { ResourcePair, Side } from '../subjects.js';

const LABELS = { readOnly: 'read-only', createOnly: 'create-only' } as const;

const hits =
  (side: Side, annotation: PathAnnotation) =>
  (pair: ResourcePair): Hit[] =>
    markedOnlyOn(side, annotation, pair.endpoints).map((name) => ({
      summary: `The field ${name} is ${side === 'current' ? 'now' : 'no longer'} ${LABELS[annotation]}.`,
      name,
      at: pair.current.annotationsAt?.get(annotation),
      [side === 'current' ? 'after' : 'before']: `${annotation}: ${name}`,
      evidence: requestTo(pair.endpoints, { kind: 'field', name }),
    }));

const marking = (annotation: PathAnnotation) => ({ annotations: { [annotation]: { value: ['title'] } } });

export const fieldAnnotationRules = [
  rule('resource', {
    id: 'read-only-added',
    title: 'An existing field is now read-only.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Requests that set it, in a create or a partial update, now fail validation.',
    fix: 'Leave it out of @ReadOnly, and ignore the value on the server until no client sends it.',
    example: inIdl('resource', {}, marking('readOnly')),
    find: hits('current', 'readOnly'),
  }),
  rule('resource', {
    id: 'read-only-removed',
    title: 'A field is no longer read-only.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Old clients leave it out of a create, which now fails validation if the field is required.',
    fix: 'Keep it in @ReadOnly, and add a new field that clients may set.',
    example: inIdl('resource', marking('readOnly'), {}),
    find: hits('previous', 'readOnly'),
  }),
  rule('resource', {
    id: 'create-only-added',
    title: 'An existing field is now create-only.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Partial updates that set it now fail validation.',
    fix: 'Leave it out of @CreateOnly until no client updates it.',
    example: inIdl('resource', {}, marking('createOnly')),
    find: hits('current', 'createOnly'),
  }),
  rule('resource', {
    id: 'create-only-removed',
    title: 'A field is no longer create-only.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Clients may count on it never changing, and an old server refuses the updates of new clients.',
    fix: 'Keep it in @CreateOnly, or waive this once clients expect it to change.',
    example: inIdl('resource', marking('createOnly'), {}),
    find: hits('previous', 'createOnly'),
  }),
];

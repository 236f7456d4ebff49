// The fields that a resource's `readOnly` and `createOnly` annotations mark.
import { annotatedPaths } from '../idl/model.js';
import { fieldAtPath, resolve } from '../schema/navigate.js';
import { without } from './by-name.js';
import { type Endpoint, otherSide, type Side, type Sides } from './subjects.js';

export type PathAnnotation = 'readOnly' | 'createOnly';

/** The paths that only `side` marks, though the other side has the field too. A field that comes or goes may bring its mark. */
export function markedOnlyOn(side: Side, annotation: PathAnnotation, endpoints: Sides<Endpoint>): string[] {
  const { resource, schemas } = endpoints[otherSide(side)];
  const entity = resource.schema?.type;
  const paths = without(annotatedPaths(endpoints[side].resource, annotation), annotatedPaths(resource, annotation));
  if (!entity || paths.length === 0) return [];
  const isUnknown = resolve(entity, schemas).kind === 'reference';
  return isUnknown ? paths : paths.filter((path) => fieldAtPath(entity, path, schemas));
}

/** The annotations in which a field that both sides have gained or lost its mark. */
export const changedPathAnnotations = (endpoints: Sides<Endpoint>): PathAnnotation[] =>
  (['readOnly', 'createOnly'] as const).filter((annotation) =>
    (['previous', 'current'] as const).some((side) => markedOnlyOn(side, annotation, endpoints).length > 0),
  );

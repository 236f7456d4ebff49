// One resource class as the IDL describes it.

import { collecting } from '../../base/errors.js';
import { unlessEmpty } from '../../base/lists.js';
import { compareText } from '../../base/text.js';
import type { Resource } from '../../idl/model.js';
import { type Annotation, asString, element, optionalElement } from '../java/annotations.js';
import { annotationsUpwards, isInherited } from '../java/meta-annotations.js';
import type { DeclaredClass } from '../java/model.js';
import { givenString, type ResourceShape } from './context.js';
import { exportAnnotations } from './custom-annotations.js';
import { classDoc, deprecationNote } from './docs.js';
import { checkFieldPaths } from './field-paths.js';
import { alternativeKeysOf } from './keys.js';
import { warnOfOmissions } from './omissions.js';
import { readOperations } from './operations.js';
import { serviceErrorsOf } from './service-errors.js';
import { warnIfSuperclassIsMissing } from './unresolved-annotations.js';

/** A class's own annotations, and the `@Inherited` ones of its superclasses that no nearer class has. */
function presentAnnotations(javaClass: DeclaredClass): Annotation[] {
  const [present = [], ...inherited] = annotationsUpwards(javaClass);
  for (const annotations of inherited) {
    const nearer = new Set(present.map((annotation) => annotation.class.name));
    // One that cannot be found might be inherited, and is passed on to get its warning.
    present.push(
      ...annotations.filter(
        ({ class: type }) => !nearer.has(type.name) && (type.origin === 'unknown' || isInherited(type)),
      ),
    );
  }
  return present;
}

/** The result has no sub-resources yet. */
export function readResource(shape: ResourceShape, annotation: Annotation, parentPath: string): Resource {
  const { class: javaClass, extraction, kind, key, annotations } = shape;
  const { problems, warn } = extraction;
  const { at } = annotation;
  const name = element(annotation, 'name', asString);
  const path = `${parentPath}/${name}`;
  const javadoc = classDoc(javaClass, extraction);
  const { methods, finders, batchFinders, actions } = readOperations(shape);
  const entityActions = actions.filter(({ onEntity }) => onEntity);
  collecting(problems, () => checkFieldPaths(shape));
  warnOfOmissions(shape);
  warnIfSuperclassIsMissing(javaClass, extraction);
  if (kind === 'actionsSet')
    for (const action of entityActions)
      warn(
        `An action set has no entities, so ${action.name} is left out of the IDL. Remove its resourceLevel.`,
        action.at,
      );

  const deprecation = { note: deprecationNote(javadoc), at };
  return {
    at,
    kind,
    ...collecting(problems, () => exportAnnotations(presentAnnotations(javaClass), extraction, deprecation)),
    name,
    namespace: optionalElement(annotation, 'namespace', asString) || undefined,
    d2ServiceName: givenString(annotation, 'd2ServiceName'),
    path,
    schema: shape.value?.schema,
    entityType: shape.isUnstructured ? 'UNSTRUCTURED_DATA' : undefined,
    doc: `${javadoc.description && `${javadoc.description}\n\n`}generated from: ${javaClass.name}`,
    resourceClass: javaClass.name,
    serviceErrors: collecting(problems, () => serviceErrorsOf(annotations, shape)),
    identifier: key && { at: key.type?.type.at ?? at, name: key.name, type: key.type, params: key.params },
    assocKeys: shape.assocKeys?.map(({ at, name, type }) => ({ at, name, type })),
    alternativeKeys: key && collecting(problems, () => alternativeKeysOf(annotations)),
    supports: kind === 'actionsSet' ? undefined : methods.map((method) => method.name).sort(compareText),
    methods,
    methodsListed: methods.length > 0,
    finders: unlessEmpty(finders),
    batchFinders: unlessEmpty(batchFinders),
    actions: unlessEmpty(actions.filter(({ onEntity }) => !onEntity)),
    entity:
      kind === 'actionsSet'
        ? undefined
        : { at, path: key ? `${path}/{${key.name}}` : path, actions: unlessEmpty(entityActions) },
  };
}

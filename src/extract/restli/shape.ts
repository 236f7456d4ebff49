// A resource's kind, key and entity, from its annotation and its supertypes.
import { fail } from '../../base/errors.js';
import type { ResourceKind } from '../../idl/model.js';
import { type Annotation, annotationsOf, asType, element } from '../java/annotations.js';
import { isSubclass, missingAncestor, superclassesOf, typeArgumentsOf } from '../java/hierarchy.js';
import { failMissing } from '../java/missing.js';
import { type DeclaredClass, headerScope, type JavaClass, lastWord } from '../java/model.js';
import { positionOf } from '../java/syntax.js';
import { type Extraction, type PathKeys, type ResourceShape, restli, type Use } from './context.js';
import { recordOf, shortName } from './data-types.js';
import { RESOURCES, TEMPLATE_ANNOTATIONS, UNSTRUCTURED } from './framework.js';
import { assocKeysOf, primaryKeyOf } from './keys.js';
import { refuseIfNotImported } from './unresolved-annotations.js';

/** A class with the annotation that makes it a resource. */
export interface ResourceClass {
  readonly class: DeclaredClass;
  readonly annotations: readonly Annotation[];
  readonly annotation: Annotation;
  readonly kind: ResourceKind;
}

const KINDS = [
  ['RestLiCollection', 'collection'],
  ['RestLiAssociation', 'association'],
  ['RestLiSimpleResource', 'simple'],
  ['RestLiActions', 'actionsSet'],
] as const;

/** The structured and the unstructured interface, one of which a resource must implement. */
const KEYED = [`${RESOURCES}.KeyValueResource`, `${UNSTRUCTURED}.KeyUnstructuredDataResource`] as const;
const SINGLE = [`${RESOURCES}.SingleObjectResource`, `${UNSTRUCTURED}.SingleUnstructuredDataResource`] as const;

export function asResourceClass(javaClass: DeclaredClass): ResourceClass | undefined {
  const annotations = annotationsOf(javaClass, headerScope(javaClass));
  for (const annotation of annotations) if (annotation.class.name.startsWith('RestLi')) refuseIfNotImported(annotation);
  const [first, second] = KINDS.flatMap(([name, kind]) => {
    const annotation = restli(annotations, name);
    return annotation ? [{ annotation, kind }] : [];
  });
  if (second) fail(second.annotation.at, `${javaClass.simpleName} is annotated as two kinds of resource. Keep one.`);
  return first && { class: javaClass, annotations, ...first };
}

/** The annotation that a template class asks of its subclasses. A team's own base class may ask with @RestLiTemplate. */
function annotationExpectedBy(template: JavaClass): string | undefined {
  if (template.origin !== 'declared') return TEMPLATE_ANNOTATIONS.get(template.name);
  const marker = restli(annotationsOf(template, headerScope(template)), 'RestLiTemplate');
  return marker && shortName(element(marker, 'expectedAnnotation', asType));
}

function checkTemplate({ class: javaClass, annotations, annotation }: ResourceClass): void {
  if (javaClass.kind === 'interface')
    fail(
      annotation.at,
      `${javaClass.simpleName} is an interface, which cannot be a resource. Annotate the class that implements it.`,
    );
  const template = superclassesOf(javaClass).find(annotationExpectedBy);
  const expected = template && annotationExpectedBy(template);
  if (template && expected && !restli(annotations, expected))
    fail(
      annotation.at,
      `${javaClass.simpleName} extends ${lastWord(template.name)}, which goes with @${expected}. Use that annotation, or another template.`,
    );
}

function markerOf({ class: javaClass, annotation, kind }: ResourceClass): string {
  const markers = kind === 'simple' ? SINGLE : KEYED;
  const marker = markers.find((name) => isSubclass(javaClass, name));
  if (marker) return marker;
  const missing = missingAncestor(javaClass);
  if (missing) failMissing(missing, `decides the key and the entity of ${javaClass.simpleName}`);
  fail(
    annotation.at,
    `${javaClass.simpleName} has @${lastWord(annotation.class.name)}, but is no such resource. Extend a resource template, or implement ${lastWord(markers[0])}.`,
  );
}

export function shapeOf(resource: ResourceClass, parentKeys: PathKeys, extraction: Extraction): ResourceShape {
  const { class: javaClass, annotation, annotations, kind } = resource;
  checkTemplate(resource);
  const isUnstructured = isSubclass(javaClass, KEYED[1]) || isSubclass(javaClass, SINGLE[1]);
  const base = { extraction, class: javaClass, annotations, kind, isUnstructured, pathKeys: parentKeys };
  if (kind === 'actionsSet') return base;

  const marker = markerOf(resource);
  const args = typeArgumentsOf(javaClass, marker);
  const supertype = javaClass.superclass ?? javaClass.interfaces[0];
  const at = supertype ? positionOf(supertype) : javaClass.at;
  function argument(index: number, role: string): Use {
    const type = args?.[index];
    if (type?.kind === 'class' || type?.kind === 'array') return { type, at, unit: javaClass.unit };
    fail(at, `${javaClass.simpleName} leaves the type of its ${role} open. Give its supertype a class for it.`);
  }

  const entity = marker.startsWith(UNSTRUCTURED) ? undefined : argument(kind === 'simple' ? 0 : 1, 'entity');
  const value = entity && { javaType: entity.type, schema: recordOf(entity, 'The entity') };
  if (kind === 'simple') return { ...base, value };
  const key = primaryKeyOf(argument(0, 'key'), annotation, kind === 'association');
  const assocKeys = kind === 'association' ? assocKeysOf(annotation) : undefined;
  const ownKeys = (assocKeys ?? [key]).map(({ name, javaType }) => [name, javaType] as const);
  return { ...base, value, key, assocKeys, pathKeys: new Map([...parentKeys, ...ownKeys]) };
}

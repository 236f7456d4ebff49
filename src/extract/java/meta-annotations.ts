// What the annotations on an annotation's own declaration mean for the places where it is used.
import {
  type Annotation,
  annotationsOf,
  asSymbol,
  asType,
  findAnnotation,
  listElement,
  optionalElement,
} from './annotations.js';
import { isAnnotation } from './declarations.js';
import { superclassesOf } from './hierarchy.js';
import { type DeclaredClass, headerScope, type JavaClass, type Scope, type Variable } from './model.js';
import type { SyntaxNode } from './syntax.js';

const metaAnnotation = (type: JavaClass, name: string): Annotation | undefined =>
  type.origin === 'declared'
    ? findAnnotation(annotationsOf(type, headerScope(type)), `java.lang.annotation.${name}`)
    : undefined;

export const isKeptAtRunTime = (type: DeclaredClass): boolean =>
  optionalElement(metaAnnotation(type, 'Retention'), 'value', asSymbol) === 'RUNTIME';

/** The annotation that the compiler wraps around repeats of this one. */
export function containerOf(type: JavaClass): JavaClass | undefined {
  const container = optionalElement(metaAnnotation(type, 'Repeatable'), 'value', asType);
  return container?.kind === 'class' ? container.class : undefined;
}

export const isInherited = (type: JavaClass): boolean => metaAnnotation(type, 'Inherited') !== undefined;

/** The annotations of a class and then of each of its superclasses, nearest first. */
export const annotationsUpwards = (javaClass: DeclaredClass): Annotation[][] =>
  [javaClass, ...superclassesOf(javaClass)]
    .filter((each) => each.origin === 'declared')
    .map((each) => annotationsOf(each, headerScope(each)));

/** Libraries whose annotations, in their present versions, all or nearly all have the target TYPE_USE. */
const TYPE_USE_LIBRARIES =
  /^(?:org\.checkerframework\.|org\.jspecify\.|(?:javax|jakarta)\.validation\.(?:constraints\.|Valid$)|lombok\.NonNull$|org\.(?:jetbrains\.annotations|eclipse\.jdt\.annotation)\.(?:NotNull|NonNull|Nullable)$)/;

function isTypeUse({ class: type }: Annotation): boolean {
  if (type.origin === 'unknown') return type.candidates.some((name) => TYPE_USE_LIBRARIES.test(name));
  const target = metaAnnotation(type, 'Target');
  return target !== undefined && listElement(target, 'value', asSymbol).some(({ value }) => value === 'TYPE_USE');
}

const holdsAnnotation = (node: SyntaxNode): boolean =>
  isAnnotation(node) || (node.type !== 'type_arguments' && node.children.some(holdsAnnotation));

/** Whether the type of a variable, apart from its type arguments, is annotated. */
export const hasAnnotatedType = (variable: Variable, scope: Scope): boolean =>
  holdsAnnotation(variable.type.node) || annotationsOf(variable, scope).some(isTypeUse);

// Annotations where they are used, and the values of their elements.
import { fail } from '../../base/errors.js';
import type { Position } from '../../base/source.js';
import { isAnnotation } from './declarations.js';
import { evaluateConstant } from './evaluator/index.js';
import type { Value } from './evaluator/values.js';
import { type Declaration, isTypeNode, type JavaClass, type JavaType, lastWord, type Scope } from './model.js';
import { typeNamed } from './names.js';
import { fieldOf, part, positionOf, type SyntaxNode, textOf, wordsOf } from './syntax.js';

export interface Annotation {
  readonly class: JavaClass;
  readonly at: Position;
  readonly scope: Scope;
  /** Only those that are written. */
  readonly elements: ReadonlyMap<string, SyntaxNode>;
}

function annotationType(node: SyntaxNode, scope: Scope): JavaType {
  const name = part(node, 'name');
  return isTypeNode(name) ? name.resolve(scope) : typeNamed(wordsOf(name), scope, positionOf(node));
}

export function readAnnotation(node: SyntaxNode, scope: Scope): Annotation {
  const at = positionOf(node);
  const type = isAnnotation(node) ? annotationType(node, scope) : undefined;
  if (type?.kind !== 'class') fail(at, 'This is not an annotation. Correct the code so that it compiles.');
  const elements = (fieldOf(node, 'arguments')?.children ?? []).map((argument): [string, SyntaxNode] =>
    argument.type === 'element_value_pair'
      ? [textOf(part(argument, 'key')), part(argument, 'value')]
      : ['value', argument],
  );
  return { class: type.class, at, scope, elements: new Map(elements) };
}

export const annotationsOf = (declaration: Declaration, scope: Scope): Annotation[] =>
  declaration.annotations.map((node) => readAnnotation(node, scope));

/** Whether a class has this canonical name or, if it was not found, could have it by the imports. */
export const mayBeNamed = (javaClass: JavaClass, name: string): boolean =>
  javaClass.origin === 'unknown' ? javaClass.candidates.includes(name) : javaClass.name === name;

export const findAnnotation = (annotations: readonly Annotation[], name: string): Annotation | undefined =>
  annotations.find((annotation) => mayBeNamed(annotation.class, name));

/** The items of an element of array type, where one item needs no braces. */
export function itemsOf(node: SyntaxNode | undefined): readonly SyntaxNode[] {
  if (!node) return [];
  return node.type === 'element_value_array_initializer' ? node.children : [node];
}

export const requiredElement = (annotation: Annotation, name: string): SyntaxNode =>
  annotation.elements.get(name) ??
  fail(annotation.at, `@${lastWord(annotation.class.name)} has no ${name}, so it does not compile. Add it.`);

/** Reads a value of one type from an element or from one of its items. */
export type ElementReader<T> = (node: SyntaxNode, scope: Scope) => T;

const reader =
  <T>(expected: string, pick: (value: Value) => T | undefined): ElementReader<T> =>
  (node, scope) =>
    pick(evaluateConstant(node, scope)) ?? fail(positionOf(node), `This must be ${expected}. Correct it.`);

export const asString = reader('a string', (value) => (value.kind === 'string' ? value.value : undefined));

export const asBoolean = reader('true or false', (value) => (value.kind === 'boolean' ? value.value : undefined));

export const asInt = reader('an int', (value) =>
  value.kind !== 'long' && 'value' in value && typeof value.value === 'bigint' ? Number(value.value) : undefined,
);

export const asType: ElementReader<JavaType> = reader('a class literal', (value) =>
  value.kind === 'class' ? value.type : undefined,
);

/** The name of a constant of a library's enum. */
export const asSymbol = reader('an enum constant', (value) => (value.kind === 'symbol' ? value.name : undefined));

export const element = <T>(annotation: Annotation, name: string, read: ElementReader<T>): T =>
  read(requiredElement(annotation, name), annotation.scope);

export function optionalElement<T>(
  annotation: Annotation | undefined,
  name: string,
  read: ElementReader<T>,
): T | undefined {
  return annotation?.elements.has(name) ? element(annotation, name, read) : undefined;
}

/** The items of an array element, each with the place where it is written. */
export const listElement = <T>(
  annotation: Annotation,
  name: string,
  read: ElementReader<T>,
): { value: T; at: Position }[] =>
  itemsOf(annotation.elements.get(name)).map((node) => ({ value: read(node, annotation.scope), at: positionOf(node) }));

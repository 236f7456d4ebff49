// Types, annotations and modifiers.
import { words } from '../library.js';
import { readExpression } from './expressions.js';
import { isDimension, isQualifier, PRIMITIVE_TYPES } from './lookahead.js';
import { isName, type Reader } from './reader.js';

const MODIFIERS = new Set(
  words(`public protected private abstract static final strictfp default synchronized native transient volatile
    non-sealed`),
);

/** A name that may have dots, as one node with nothing inside. */
export function readDottedName(reader: Reader, field?: string): void {
  const mark = reader.mark();
  let type = 'identifier';
  for (;;) {
    if (!isName(reader.peek())) reader.fail('a name');
    reader.skip();
    if (reader.peek() !== '.') break;
    reader.skip();
    type = 'scoped_identifier';
  }
  reader.close(mark, type, field);
}

export function readElementValue(reader: Reader): void {
  const mark = reader.mark();
  if (reader.peek() === '@') reader.nested(readAnnotation);
  else if (reader.peek() !== '{') readExpression(reader);
  else {
    reader.bracketed('{', '}', readElementValue);
    reader.close(mark, 'element_value_array_initializer');
  }
}

function readElement(reader: Reader): void {
  const mark = reader.mark();
  const isNamed = reader.peek(1) === '=';
  if (isNamed) {
    reader.name('key');
    reader.take();
  }
  readElementValue(reader);
  if (!isNamed) return;
  reader.as('value');
  reader.close(mark, 'element_value_pair');
}

function readAnnotation(reader: Reader): void {
  const mark = reader.mark();
  reader.take();
  readDottedName(reader, 'name');
  const hasArguments = reader.peek() === '(';
  if (hasArguments) {
    const list = reader.mark();
    reader.bracketed('(', ')', readElement);
    reader.close(list, 'annotation_argument_list', 'arguments');
  }
  reader.close(mark, hasArguments ? 'annotation' : 'marker_annotation');
}

const isAtAnnotation = (reader: Reader): boolean => reader.peek() === '@' && reader.peek(1) !== 'interface';

export function readAnnotations(reader: Reader): void {
  while (isAtAnnotation(reader)) readAnnotation(reader);
}

function isAtModifier(reader: Reader): boolean {
  if (reader.peek() !== 'sealed') return MODIFIERS.has(reader.peek()) || isAtAnnotation(reader);
  return MODIFIERS.has(reader.peek(1)) || ['class', 'interface', '@'].includes(reader.peek(1));
}

/** Says whether there were any. */
export function readModifiers(reader: Reader): boolean {
  if (!isAtModifier(reader)) return false;
  const mark = reader.mark();
  while (isAtModifier(reader)) {
    if (reader.peek() === '@') readAnnotation(reader);
    else reader.take();
  }
  reader.close(mark, 'modifiers');
  return true;
}

/** Says whether there were any. */
export function readDimensions(reader: Reader): boolean {
  if (!isDimension(reader, 0)) return false;
  const mark = reader.mark();
  while (isDimension(reader, 0)) {
    readAnnotations(reader);
    reader.take();
    reader.take();
  }
  reader.close(mark, 'dimensions', 'dimensions');
  return true;
}

function readTypeArgument(reader: Reader): void {
  const mark = reader.mark();
  const isAnnotated = isAtAnnotation(reader);
  readAnnotations(reader);
  if (!reader.takes('?')) {
    readType(reader);
    if (isAnnotated) reader.close(mark, 'annotated_type');
    return;
  }
  if (reader.peek() === 'super' || reader.peek() === 'extends') {
    if (!reader.takes('extends')) reader.leaf('super');
    readType(reader);
  }
  reader.close(mark, 'wildcard');
}

export function readTypeArguments(reader: Reader, field?: string): void {
  if (reader.peek() !== '<') return;
  const mark = reader.mark();
  reader.nested(() => reader.bracketed('<', '>', readTypeArgument));
  reader.close(mark, 'type_arguments', field);
}

/** A type without the brackets of an array. */
export function readElementType(reader: Reader): void {
  const mark = reader.mark();
  const primitive = PRIMITIVE_TYPES.get(reader.peek());
  if (!primitive && !isName(reader.peek())) reader.fail('a type');
  reader.leaf(primitive ?? 'type_identifier');
  for (let length = 0; !primitive; length++) {
    reader.checkDepth(length);
    if (reader.peek() === '<') {
      readTypeArguments(reader);
      reader.close(mark, 'generic_type');
    }
    if (!isQualifier(reader, 0)) return;
    reader.take();
    readAnnotations(reader);
    reader.name(undefined, 'type_identifier');
    reader.close(mark, 'scoped_type_identifier');
  }
}

export function readType(reader: Reader, field?: string): void {
  const annotated = isAtAnnotation(reader) && reader.mark();
  readAnnotations(reader);
  const mark = reader.mark();
  readElementType(reader);
  if (isDimension(reader, 0)) {
    reader.as('element');
    readDimensions(reader);
    reader.close(mark, 'array_type');
  }
  if (annotated) reader.close(annotated, 'annotated_type');
  if (field) reader.as(field);
}

function readTypeParameter(reader: Reader): void {
  const mark = reader.mark();
  readAnnotations(reader);
  reader.name(undefined, 'type_identifier');
  const bound = reader.mark();
  if (reader.takes('extends')) {
    reader.list(readType, '&');
    reader.close(bound, 'type_bound');
  }
  reader.close(mark, 'type_parameter');
}

export function readTypeParameters(reader: Reader): void {
  if (reader.peek() !== '<') return;
  const mark = reader.mark();
  reader.bracketed('<', '>', readTypeParameter);
  reader.close(mark, 'type_parameters', 'type_parameters');
}

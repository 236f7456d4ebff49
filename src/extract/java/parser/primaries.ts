// The operands of expressions: literals, names, calls and `new`.
import { readExpression, readInitializer } from './expressions.js';
import { afterAnnotations, afterType, isDimension, PRIMITIVE_TYPES } from './lookahead.js';
import { readClassBody } from './members.js';
import { isName, type Mark, type Reader } from './reader.js';
import { readSwitch } from './statements.js';
import { readAnnotations, readDimensions, readElementType, readType, readTypeArguments } from './types.js';

const WORDS = new Map([
  ['this', 'this'],
  ['super', 'super'],
  ['true', 'true'],
  ['false', 'false'],
  ['null', 'null_literal'],
]);

const LITERALS: readonly (readonly [RegExp, string])[] = [
  [/^"_*"$/, 'string_literal'],
  [/^'_+'$/, 'character_literal'],
  [/^(?:0|[1-9][\d_]*)l?$/i, 'decimal_integer_literal'],
  [/^0[0-7_]*[0-7]l?$/i, 'octal_integer_literal'],
  [/^0x[\da-f][\da-f_]*l?$/i, 'hex_integer_literal'],
  [/^0b[01][01_]*l?$/i, 'binary_integer_literal'],
  [/^(?:\d[\d_]*(?=[.efd])(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[-+]?\d[\d_]*)?[fd]?$/i, 'decimal_floating_point_literal'],
  [/^0x[\da-f_]*(?:\.[\da-f_]*)?p[-+]?\d[\d_]*[fd]?$/i, 'hex_floating_point_literal'],
];

export function readArguments(reader: Reader): void {
  const mark = reader.mark();
  reader.bracketed('(', ')', readExpression);
  reader.close(mark, 'argument_list', 'arguments');
}

export function readParenthesized(reader: Reader, field?: string): void {
  const mark = reader.mark();
  reader.expect('(');
  readExpression(reader);
  reader.expect(')');
  reader.close(mark, 'parenthesized_expression', field);
}

function readArrayShape(reader: Reader): void {
  while (reader.peek(afterAnnotations(reader, 0)) === '[' && !isDimension(reader, 0)) {
    const mark = reader.mark();
    readAnnotations(reader);
    reader.expect('[');
    readExpression(reader);
    reader.expect(']');
    reader.close(mark, 'dimensions_expr', 'dimensions');
  }
  if (!readDimensions(reader) || reader.peek() !== '{') return;
  readInitializer(reader);
  reader.as('value');
}

function readNew(reader: Reader, mark: Mark): void {
  reader.take();
  readTypeArguments(reader, 'type_arguments');
  readAnnotations(reader);
  readElementType(reader);
  reader.as('type');
  const isArray = reader.peek() === '[' || reader.peek() === '@';
  if (isArray) readArrayShape(reader);
  else readArguments(reader);
  if (!isArray && reader.peek() === '{') readClassBody(reader);
  reader.close(mark, isArray ? 'array_creation_expression' : 'object_creation_expression');
}

/** Whether a type comes before `.class`, or before `::` and cannot be a variable. */
function startsWithType(reader: Reader): boolean {
  const end = afterType(reader, 0);
  if (end < 0) return false;
  if (reader.peek(end) === '::') return reader.peek(end - 1) === '>' || reader.peek(end - 1) === ']';
  return PRIMITIVE_TYPES.has(reader.peek()) || (reader.peek(end) === '.' && reader.peek(end + 1) === 'class');
}

function readAfterType(reader: Reader, mark: Mark): void {
  readType(reader);
  if (reader.peek() === '::') return;
  reader.expect('.');
  reader.expect('class');
  reader.close(mark, 'class_literal');
}

function readCall(reader: Reader, mark: Mark): void {
  reader.name('name');
  readArguments(reader);
  reader.close(mark, 'method_invocation');
}

function readPrimary(reader: Reader, mark: Mark): void {
  const token = reader.peek();
  if (token === '(') readParenthesized(reader);
  else if (token === 'new') readNew(reader, mark);
  else if (token === 'switch') readSwitch(reader);
  else if (startsWithType(reader)) readAfterType(reader, mark);
  else if (!isName(token))
    reader.leaf(WORDS.get(token) ?? LITERALS.find(([pattern]) => pattern.test(token))?.[1] ?? reader.fail('a value'));
  else if (reader.peek(1) === '(') readCall(reader, mark);
  else reader.name();
}

function readSelection(reader: Reader, mark: Mark): void {
  if (reader.peek(1) !== 'new') reader.as('object');
  reader.take();
  if (reader.peek() === 'super' && reader.peek(1) === '.') {
    reader.leaf('super');
    reader.take();
  }
  readTypeArguments(reader, 'type_arguments');
  const token = reader.peek();
  if (token === 'new') readNew(reader, mark);
  else if (reader.peek(1) === '(') readCall(reader, mark);
  else {
    if (token === 'this' || token === 'super') reader.leaf(token, 'field');
    else reader.name('field');
    reader.close(mark, 'field_access');
  }
}

function readIndex(reader: Reader, mark: Mark): void {
  reader.as('array');
  reader.take();
  readExpression(reader, 'index');
  reader.expect(']');
  reader.close(mark, 'array_access');
}

function readReference(reader: Reader, mark: Mark): void {
  reader.take();
  readTypeArguments(reader);
  if (!reader.takes('new')) reader.name();
  reader.close(mark, 'method_reference');
}

function readUpdate(reader: Reader, mark: Mark): void {
  reader.take();
  reader.close(mark, 'update_expression');
}

const SUFFIXES = new Map([
  ['.', readSelection],
  ['[', readIndex],
  ['::', readReference],
  ['++', readUpdate],
  ['--', readUpdate],
]);

export function readPostfix(reader: Reader): void {
  const mark = reader.mark();
  readPrimary(reader, mark);
  for (let length = 1; ; length++) {
    const readSuffix = SUFFIXES.get(reader.peek());
    // In `outer.super(...)` the rest is a call of a constructor.
    if (!readSuffix || (reader.peek(1) === 'super' && reader.peek(2) === '(')) return;
    reader.checkDepth(length);
    readSuffix(reader, mark);
  }
}

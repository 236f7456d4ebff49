// Classes and their members.
import { readInitializer } from './expressions.js';
import { afterAnnotations } from './lookahead.js';
import { readArguments } from './primaries.js';
import { isName, type Reader } from './reader.js';
import { readBlock } from './statements.js';
import {
  readAnnotations,
  readDimensions,
  readElementValue,
  readModifiers,
  readType,
  readTypeParameters,
} from './types.js';

function readDeclarator(reader: Reader, field?: string): void {
  const mark = reader.mark();
  reader.name('name');
  readDimensions(reader);
  if (reader.takes('=')) {
    readInitializer(reader);
    reader.as('value');
  }
  reader.close(mark, 'variable_declarator', field);
}

/** The variables that follow a type, and their semicolon. */
export function readDeclarators(reader: Reader): void {
  reader.list(() => readDeclarator(reader, 'declarator'));
  reader.expect(';');
}

function readParameter(reader: Reader): void {
  const mark = reader.mark();
  readModifiers(reader);
  readType(reader, 'type');
  // Annotations before an ellipsis are those of the array's type, and mean nothing to the parameter.
  const ignored = afterAnnotations(reader, 0);
  if (ignored > 0) reader.skip(ignored);
  const isVariadic = reader.takes('...');
  if (reader.peek(1) === '.') reader.skip(2);
  if (reader.takes('this')) reader.close(mark, 'receiver_parameter');
  else {
    reader.name('name');
    readDimensions(reader);
    reader.close(mark, isVariadic ? 'spread_parameter' : 'formal_parameter');
  }
}

export function readParameters(reader: Reader): void {
  const mark = reader.mark();
  reader.bracketed('(', ')', readParameter);
  reader.close(mark, 'formal_parameters', 'parameters');
}

/** A keyword and its types, if it comes next. */
function readClause(reader: Reader, keyword: string, field: string): void {
  const mark = reader.mark();
  if (!reader.takes(keyword)) return;
  reader.list(readType);
  reader.close(mark, 'type_list', field);
}

function readMethod(reader: Reader, isConstructor: boolean): string {
  reader.name('name');
  const isCompact = reader.peek() === '{';
  if (!isCompact) readParameters(reader);
  readDimensions(reader);
  readClause(reader, 'throws', 'throws');
  if (reader.takes('default')) {
    readElementValue(reader);
    reader.as('value');
  }
  if (isConstructor || reader.peek() === '{') readBlock(reader, 'body');
  else reader.expect(';');
  if (isCompact) return 'compact_constructor_declaration';
  return isConstructor ? 'constructor_declaration' : 'method_declaration';
}

/** Gives the type of its node. */
function readMemberParts(reader: Reader): string {
  if (reader.peek() === '{' || (reader.peek() === 'static' && reader.peek(1) === '{')) {
    reader.takes('static');
    readBlock(reader, 'body');
    return 'initializer';
  }
  readModifiers(reader);
  if (isAtClass(reader)) return readClass(reader);
  readTypeParameters(reader);
  readAnnotations(reader);
  if (reader.peek(1) === '(' || reader.peek(1) === '{') return readMethod(reader, true);
  readType(reader, 'type');
  if (reader.peek(1) === '(') return readMethod(reader, false);
  readDeclarators(reader);
  return 'field_declaration';
}

function readEnumConstant(reader: Reader): void {
  if (reader.peek() !== '@' && !isName(reader.peek())) return;
  const mark = reader.mark();
  readModifiers(reader);
  reader.name('name');
  if (reader.peek() === '(') readArguments(reader);
  if (reader.peek() === '{') readClassBody(reader, 'body');
  reader.close(mark, 'enum_constant');
}

export function readClassBody(reader: Reader, field?: string, isEnum = false): void {
  const body = reader.mark();
  reader.expect('{');
  if (isEnum) reader.list(readEnumConstant);
  if (isEnum && reader.peek() !== '}') reader.expect(';');
  while (!reader.takes('}')) {
    const mark = reader.mark();
    if (!reader.takes(';')) reader.close(mark, readMemberParts(reader));
  }
  reader.close(body, 'class_body', field);
}

export function isAtClass(reader: Reader): boolean {
  if (reader.peek() === 'record') return isName(reader.peek(1)) && (reader.peek(2) === '(' || reader.peek(2) === '<');
  return ['class', 'interface', 'enum', '@'].includes(reader.peek());
}

/** From the keyword on. Gives the type of its node. */
export function readClass(reader: Reader): string {
  const kind = reader.takes('@') ? 'annotation_type' : reader.peek();
  reader.take();
  reader.name('name');
  readTypeParameters(reader);
  if (kind === 'record') readParameters(reader);
  readClause(reader, 'extends', kind === 'interface' ? 'interfaces' : 'superclass');
  readClause(reader, 'implements', 'interfaces');
  readClause(reader, 'permits', 'permits');
  readClassBody(reader, 'body', kind === 'enum');
  return `${kind}_declaration`;
}

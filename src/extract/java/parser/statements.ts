// Blocks and statements.
import type { SyntaxNode } from '../syntax.js';
import { isAtPattern, readConditional, readExpression, readPattern } from './expressions.js';
import { afterType, tokenAfterType } from './lookahead.js';
import { isAtClass, readClass, readDeclarators } from './members.js';
import { readArguments, readParenthesized } from './primaries.js';
import { isName, type Reader } from './reader.js';
import { readDimensions, readModifiers, readType, readTypeArguments } from './types.js';

/** Reads what follows a statement's keyword, and gives the type of its node. */
type Rest = (reader: Reader) => string;

const isAtVariable = (reader: Reader): boolean =>
  reader.peek() === 'final' || reader.peek() === '@' || isName(tokenAfterType(reader));

const isAtLabel = (reader: Reader): boolean => reader.peek() === 'case' || reader.peek() === 'default';

export function readBlock(reader: Reader, field?: string): SyntaxNode {
  const mark = reader.mark();
  reader.expect('{');
  while (!reader.takes('}')) readStatement(reader);
  return reader.close(mark, 'block', field);
}

function readCase(reader: Reader): void {
  if (reader.takes('default')) return;
  if (!isAtPattern(reader)) readConditional(reader);
  else readPattern(reader);
  if (reader.takes('when')) readConditional(reader);
}

function readLabel(reader: Reader): void {
  const mark = reader.mark();
  if (!reader.takes('default')) {
    reader.expect('case');
    reader.list(readCase);
  }
  reader.close(mark, 'switch_label');
}

function readArm(reader: Reader): void {
  const mark = reader.mark();
  readLabel(reader);
  const isRule = reader.takes('->');
  if (!isRule) {
    reader.expect(':');
    while (reader.peek() !== '}' && !isAtLabel(reader)) readStatement(reader);
  } else if (reader.peek() === '{' || reader.peek() === 'throw') readStatement(reader);
  else {
    const value = reader.mark();
    reader.close(value, readSimpleStatement(reader));
  }
  reader.close(mark, isRule ? 'switch_rule' : 'switch_block_statement_group');
}

export function readSwitch(reader: Reader): void {
  const mark = reader.mark();
  reader.take();
  readParenthesized(reader, 'condition');
  const body = reader.mark();
  reader.expect('{');
  while (!reader.takes('}')) readArm(reader);
  reader.close(body, 'switch_block', 'body');
  reader.close(mark, 'switch_expression');
}

const readIf: Rest = (reader) => {
  readParenthesized(reader, 'condition');
  readStatement(reader, 'consequence');
  if (reader.takes('else')) readStatement(reader, 'alternative');
  return 'if_statement';
};

const readWhile: Rest = (reader) => {
  readParenthesized(reader, 'condition');
  readStatement(reader, 'body');
  return 'while_statement';
};

const readDo: Rest = (reader) => {
  readStatement(reader, 'body');
  reader.expect('while');
  readParenthesized(reader, 'condition');
  reader.expect(';');
  return 'do_statement';
};

const readForEach: Rest = (reader) => {
  readType(reader, 'type');
  reader.name('name');
  readDimensions(reader);
  reader.expect(':');
  readExpression(reader, 'value');
  reader.expect(')');
  readStatement(reader, 'body');
  return 'enhanced_for_statement';
};

function readExpressions(reader: Reader, field: string, closer: string): void {
  if (reader.peek() !== closer) reader.list(() => readExpression(reader, field));
  reader.expect(closer);
}

const readFor: Rest = (reader) => {
  reader.expect('(');
  if (isAtVariable(reader)) {
    const mark = reader.mark();
    readModifiers(reader);
    let ahead = afterType(reader, 0) + 1;
    while (reader.peek(ahead) === '[') ahead += 2;
    if (reader.peek(ahead) === ':') return readForEach(reader);
    readType(reader, 'type');
    readDeclarators(reader);
    reader.close(mark, 'local_variable_declaration', 'init');
  } else readExpressions(reader, 'init', ';');
  readExpressions(reader, 'condition', ';');
  readExpressions(reader, 'update', ')');
  readStatement(reader, 'body');
  return 'for_statement';
};

function readResource(reader: Reader): void {
  if (reader.peek() === ')') return;
  if (isAtVariable(reader)) {
    readModifiers(reader);
    readType(reader);
    reader.name();
    reader.expect('=');
  }
  readExpression(reader);
}

/** Nothing evaluates it, so its parts have no roles. */
const readTry: Rest = (reader) => {
  if (reader.takes('(')) {
    reader.list(readResource, ';');
    reader.expect(')');
  }
  readBlock(reader);
  while (reader.takes('catch')) {
    reader.expect('(');
    readModifiers(reader);
    reader.list(readType, '|');
    reader.name();
    reader.expect(')');
    readBlock(reader);
  }
  if (reader.takes('finally')) readBlock(reader);
  return 'try_statement';
};

const readSynchronized: Rest = (reader) => {
  readParenthesized(reader);
  readBlock(reader, 'body');
  return 'synchronized_statement';
};

const withOperands =
  (type: string): Rest =>
  (reader) => {
    if (reader.peek() !== ';') reader.list(readExpression, ':');
    reader.expect(';');
    return type;
  };

const BY_KEYWORD = new Map<string, Rest>([
  ['if', readIf],
  ['while', readWhile],
  ['do', readDo],
  ['for', readFor],
  ['try', readTry],
  ['synchronized', readSynchronized],
  ...['return', 'throw', 'break', 'continue', 'assert', 'yield'].map(
    (keyword) => [keyword, withOperands(`${keyword}_statement`)] as const,
  ),
]);

/** `yield` may also be the name of a variable. */
const isYieldAName = (reader: Reader): boolean =>
  /^(?:[.[:>]|[-+*/%&|^]?=|<<=)$/.test(reader.peek(1)) ||
  (reader.peek(2) === ';' && /^(?:\+\+|--)$/.test(reader.peek(1)));

function readSimpleStatement(reader: Reader): string {
  readTypeArguments(reader, 'type_arguments');
  const isAtConstructor = () => reader.peek(1) === '(' && (reader.peek() === 'this' || reader.peek() === 'super');
  let callsConstructor = isAtConstructor();
  if (!callsConstructor) {
    readExpression(reader);
    callsConstructor = reader.takes('.');
  }
  if (callsConstructor) {
    if (!isAtConstructor()) reader.fail('a name');
    reader.leaf(reader.peek(), 'constructor');
    readArguments(reader);
  }
  reader.expect(';');
  return callsConstructor ? 'explicit_constructor_invocation' : 'expression_statement';
}

/** Gives the type of its node. */
function readStatementParts(reader: Reader): string {
  const token = reader.peek();
  const rest = token === 'yield' && isYieldAName(reader) ? undefined : BY_KEYWORD.get(token);
  if (rest) {
    reader.take();
    return rest(reader);
  }
  if (reader.takes(';')) return 'empty_statement';
  if (reader.peek(1) === ':' && isName(token)) {
    reader.name();
    reader.take();
    readStatement(reader);
    return 'labeled_statement';
  }
  const hasModifiers = readModifiers(reader);
  if (isAtClass(reader)) return readClass(reader);
  if (!hasModifiers && !isAtVariable(reader)) return readSimpleStatement(reader);
  readType(reader, 'type');
  readDeclarators(reader);
  return 'local_variable_declaration';
}

function readStatement(reader: Reader, field?: string): void {
  const mark = reader.mark();
  reader.nested(() => {
    if (reader.peek() === '{') readBlock(reader);
    else if (reader.peek() === 'switch') readSwitch(reader);
    else reader.close(mark, readStatementParts(reader));
  });
  if (field) reader.as(field);
}

// Expressions with operators.
import { words } from '../library.js';
import { afterParentheses, isCast, isLambda, tokenAfterType } from './lookahead.js';
import { readParameters } from './members.js';
import { readPostfix } from './primaries.js';
import { isName, type Reader } from './reader.js';
import { readBlock } from './statements.js';
import { readModifiers, readType } from './types.js';

const LOOSEST_FIRST = ['||', '&&', '|', '^', '&', '== !=', '< > <= >= instanceof', '<< >> >>>', '+ -', '* / %'];
const PRECEDENCE = new Map(LOOSEST_FIRST.flatMap((level, index) => words(level).map((sign) => [sign, index] as const)));
const ASSIGNMENTS = new Set(words('= += -= *= /= %= &= |= ^= <<= >>= >>>='));
const PREFIXES = new Set(words('+ - ! ~ ++ --'));

/** The next token, with those that join a `>` to make one operator. */
function operatorAt(reader: Reader): { sign: string; count: number } {
  let sign = reader.peek();
  let count = 1;
  while (sign.endsWith('>') && sign[0] === '>' && reader.touches(count) && /^[>=]$/.test(reader.peek(count)))
    sign += reader.peek(count++);
  return { sign, count };
}

function readLambda(reader: Reader): void {
  const mark = reader.mark();
  if (reader.peek() !== '(') reader.name('parameters');
  else if (reader.peek(2) === ',' || afterParentheses(reader, 0) === 3) {
    reader.bracketed('(', ')', () => reader.name());
    reader.close(mark, 'inferred_parameters', 'parameters');
  } else readParameters(reader);
  reader.expect('->');
  if (reader.peek() === '{') readBlock(reader, 'body');
  else readExpression(reader, 'body');
  reader.close(mark, 'lambda_expression');
}

function readCast(reader: Reader): void {
  const mark = reader.mark();
  reader.take();
  reader.list(() => readType(reader, 'type'), '&');
  reader.expect(')');
  reader.nested(isLambda(reader) ? readLambda : readUnary);
  reader.as('value');
  reader.close(mark, 'cast_expression');
}

function readUnary(reader: Reader): void {
  const mark = reader.mark();
  const sign = reader.peek();
  if (isCast(reader)) readCast(reader);
  else if (!PREFIXES.has(sign)) readPostfix(reader);
  else {
    reader.take();
    reader.nested(readUnary);
    if (sign.length === 1) reader.as('operand');
    reader.close(mark, sign.length === 1 ? 'unary_expression' : 'update_expression');
  }
}

export const isAtPattern = (reader: Reader): boolean =>
  reader.peek() === 'final' || tokenAfterType(reader) === '(' || isName(tokenAfterType(reader));

/** Nothing evaluates a pattern, so its parts have no roles. */
export function readPattern(reader: Reader): void {
  const mark = reader.mark();
  readModifiers(reader);
  readType(reader);
  if (reader.peek() === '(') reader.bracketed('(', ')', readPattern);
  else if (isName(reader.peek())) reader.name();
  reader.close(mark, 'pattern');
}

function readBinary(reader: Reader, loosest: number): void {
  const mark = reader.mark();
  readUnary(reader);
  for (;;) {
    const { sign, count } = operatorAt(reader);
    const precedence = PRECEDENCE.get(sign) ?? -1;
    if (precedence < loosest) return;
    reader.as('left');
    reader.take(count);
    if (sign === 'instanceof') readPattern(reader);
    else reader.nested(() => readBinary(reader, precedence + 1));
    reader.as('right');
    reader.close(mark, sign === 'instanceof' ? 'instanceof_expression' : 'binary_expression');
  }
}

/** What a `case` takes: an arrow after it starts no lambda. */
export function readConditional(reader: Reader, readAlternative = readConditional): void {
  const mark = reader.mark();
  readBinary(reader, 0);
  if (reader.peek() !== '?') return;
  reader.as('condition');
  reader.take();
  readExpression(reader, 'consequence');
  reader.expect(':');
  reader.nested(readAlternative);
  reader.as('alternative');
  reader.close(mark, 'ternary_expression');
}

function readAssignment(reader: Reader): void {
  const mark = reader.mark();
  readConditional(reader, (same) => readExpression(same));
  const { sign, count } = operatorAt(reader);
  if (!ASSIGNMENTS.has(sign)) return;
  reader.as('left');
  reader.take(count);
  readExpression(reader, 'right');
  reader.close(mark, 'assignment_expression');
}

export function readExpression(reader: Reader, field?: string): void {
  reader.nested(isLambda(reader) ? readLambda : readAssignment);
  if (field) reader.as(field);
}

/** The value of a variable, which may be an array in braces. */
export function readInitializer(reader: Reader): void {
  const mark = reader.mark();
  if (reader.peek() !== '{') readExpression(reader);
  else {
    reader.bracketed('{', '}', readInitializer);
    reader.close(mark, 'array_initializer');
  }
}

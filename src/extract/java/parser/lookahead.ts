// Tells apart what begins alike, such as a cast and a parenthesis, without reading it. Each `after` function takes the
// distance to a token, and gives the distance to the token after the thing, or -1 if the thing is not there.
import { limits } from '../../../base/limits.js';
import { isName, type Reader } from './reader.js';

export const PRIMITIVE_TYPES: ReadonlyMap<string, string> = new Map([
  ['void', 'void_type'],
  ['boolean', 'boolean_type'],
  ['byte', 'integral_type'],
  ['short', 'integral_type'],
  ['char', 'integral_type'],
  ['int', 'integral_type'],
  ['long', 'integral_type'],
  ['float', 'floating_point_type'],
  ['double', 'floating_point_type'],
]);

const IN_TYPE_ARGUMENTS = new Set(['.', ',', '?', '[', ']', 'extends', 'super', ...PRIMITIVE_TYPES.keys()]);

export function afterParentheses(reader: Reader, start: number): number {
  let open = 0;
  for (let ahead = start; reader.peek(ahead) !== ''; ahead++) {
    if (reader.peek(ahead) === '(') open++;
    else if (reader.peek(ahead) === ')' && --open === 0) return ahead + 1;
  }
  return -1;
}

/** There may be none. */
export function afterAnnotations(reader: Reader, start: number): number {
  let ahead = start;
  while (ahead >= 0 && reader.peek(ahead) === '@' && reader.peek(ahead + 1) !== 'interface') {
    do ahead += 2;
    while (reader.peek(ahead) === '.');
    if (reader.peek(ahead) === '(') ahead = afterParentheses(reader, ahead);
  }
  return ahead;
}

function afterTypeArguments(reader: Reader, start: number): number {
  let open = 0;
  for (let ahead = start; ahead >= 0 && open <= limits.depth; ahead = afterAnnotations(reader, ahead + 1)) {
    const token = reader.peek(ahead);
    if (token === '<') open++;
    else if (token === '>' && --open === 0) return ahead + 1;
    else if (token !== '>' && !IN_TYPE_ARGUMENTS.has(token) && !isName(token)) break;
  }
  return -1;
}

export function isDimension(reader: Reader, start: number): boolean {
  const ahead = afterAnnotations(reader, start);
  return ahead >= 0 && reader.peek(ahead) === '[' && reader.peek(ahead + 1) === ']';
}

/** Whether a dot goes on to the name of a member class, and not to `class` or the like. */
export function isQualifier(reader: Reader, ahead: number): boolean {
  return reader.peek(ahead) === '.' && (isName(reader.peek(ahead + 1)) || reader.peek(ahead + 1) === '@');
}

function afterClassType(reader: Reader, start: number): number {
  for (let ahead = start; ahead >= 0 && isName(reader.peek(ahead)); ahead = afterAnnotations(reader, ahead + 1)) {
    ahead = reader.peek(ahead + 1) === '<' ? afterTypeArguments(reader, ahead + 1) : ahead + 1;
    if (ahead < 0 || !isQualifier(reader, ahead)) return ahead;
  }
  return -1;
}

export function afterType(reader: Reader, start: number): number {
  const first = afterAnnotations(reader, start);
  if (first < 0) return -1;
  let ahead = PRIMITIVE_TYPES.has(reader.peek(first)) ? first + 1 : afterClassType(reader, first);
  while (ahead >= 0 && isDimension(reader, ahead)) ahead = afterAnnotations(reader, ahead) + 2;
  return ahead;
}

/** The token after the type that comes next. It is empty if no type does. */
export function tokenAfterType(reader: Reader): string {
  const ahead = afterType(reader, 0);
  return ahead < 0 ? '' : reader.peek(ahead);
}

export function isLambda(reader: Reader): boolean {
  if (reader.peek() !== '(') return reader.peek(1) === '->' && isName(reader.peek());
  const ahead = afterParentheses(reader, 0);
  return ahead > 0 && reader.peek(ahead) === '->';
}

/** After a class in parentheses, `+` and `-` are taken to be binary. */
export function isCast(reader: Reader): boolean {
  if (reader.peek() !== '(') return false;
  let ahead = afterType(reader, 1);
  while (ahead > 0 && reader.peek(ahead) === '&') ahead = afterType(reader, ahead + 1);
  if (ahead < 0 || reader.peek(ahead) !== ')') return false;
  const next = reader.peek(ahead + 1);
  return (
    PRIMITIVE_TYPES.has(reader.peek(1)) || (next !== 'instanceof' && /^(?:[\w$"'(~\xa1-\uffff]|\.\d|!$)/.test(next))
  );
}

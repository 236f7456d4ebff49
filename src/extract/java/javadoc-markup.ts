// The JDK parses the HTML and the inline tags of a comment and prints them again, which changes their spacing.
// What it cannot parse it keeps as written.
import { limits } from '../../base/limits.js';
import { letterPattern } from './letter-pattern.js';

/** A piece of a comment as it is printed, and the offset after it. */
export interface Piece {
  readonly printed: string;
  readonly end: number;
}

/** What `Character.isWhitespace` takes: the wide spaces too, but none that forbids a break. */
export const WHITESPACE = String.raw`[ \t-\r\x1c-\x1f\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]`;

const SPACE = new RegExp(`${WHITESPACE}*`, 'y');
const NAME = letterPattern(String.raw`[\p{L}][\p{L}\p{N}_]*`);
const TAG_NAME = letterPattern(String.raw`[\p{L}][\p{L}\p{N}_.:-]*`);
const ATTRIBUTE_NAME = letterPattern(String.raw`[\p{L}][\p{L}\p{N}_-]*`);
const UNQUOTED_VALUE = /[^ \t\n\f\r"'`=<>]*/y;
const PLAIN_TEXT = /[^<{}@]*/y;
const PRIMITIVE = 'boolean|byte|char|short|int|long|float|double';
const RESERVED =
  `${PRIMITIVE} _ abstract assert break case catch class const continue default do else enum extends false
  final finally for goto if implements import instanceof interface native new null package private protected public
  return static strictfp super switch synchronized this throw throws transient true try void volatile while`.replace(
    /\s+/g,
    '|',
  );
const IN_WORD = String.raw`[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]`;
const WORD = String.raw`(?!(?:${RESERVED})(?!${IN_WORD}))[\p{L}\p{Nl}\p{Sc}\p{Pc}]${IN_WORD}*`;
const TYPE = String.raw`(?:${PRIMITIVE}|${WORD}(?:\s*\.\s*${WORD})*)(?:\s*\[\s*\])*`;
const ARGUMENT = String.raw`\s*${TYPE}(?:\s*\.\.\.)?(?:(?:\s+|(?<=[.\]]))${WORD})?\s*`;
const REFERENCE = letterPattern(
  String.raw`^(?:[\w.]+/)?(?:${TYPE})?(?:#${WORD}(?:\((?:${ARGUMENT}(?:,${ARGUMENT})*|\s*)\))?)?$`,
);

function take(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

const afterSpace = (text: string, offset: number): number => offset + take(SPACE, text, offset).length;

function startsLine(text: string, offset: number): boolean {
  let before = offset;
  while (text[before - 1] === ' ' || text[before - 1] === '\t') before--;
  return before === 0 || '\n\r\f'.includes(text[before - 1] ?? '');
}

function readAttributeValue(text: string, start: number, depth: number): Piece | undefined {
  const quote = text[start];
  if (quote !== '"' && quote !== "'") {
    const printed = take(UNQUOTED_VALUE, text, start);
    return { printed, end: start + printed.length };
  }
  let printed = quote as string;
  let offset = start + 1;
  while (text[offset] !== quote) {
    if (offset >= text.length || (text[offset] === '@' && startsLine(text, offset))) return undefined;
    // A broken HTML tag is read twice, so following inline tags at every depth would take exponential time.
    const piece = depth === 0 && text.startsWith('{@', offset) ? readInlineTag(text, offset, depth) : undefined;
    printed += piece?.printed ?? text[offset];
    offset = piece?.end ?? offset + 1;
  }
  return { printed: printed + quote, end: offset + 1 };
}

function readHtml(text: string, start: number, depth: number): Piece | undefined {
  if (text.startsWith('<!--', start)) {
    const end = text.indexOf('-->', start + 4) + 3;
    return end > 2 ? { printed: text.slice(start, end), end } : undefined;
  }
  const opener = text[start + 1] === '/' ? '</' : '<';
  const name = take(NAME(text), text, start + opener.length);
  if (name === '') return undefined;
  let printed = opener + name;
  let offset = afterSpace(text, start + opener.length + name.length);
  let endsWithBareValue = false;
  while (opener === '<') {
    const attribute = take(ATTRIBUTE_NAME(text), text, offset);
    if (attribute === '') break;
    printed += ` ${attribute}`;
    offset = afterSpace(text, offset + attribute.length);
    endsWithBareValue = false;
    if (text[offset] !== '=') continue;
    const value = readAttributeValue(text, afterSpace(text, offset + 1), depth);
    if (!value) return undefined;
    printed += `=${value.printed}`;
    offset = afterSpace(text, value.end);
    endsWithBareValue = !/^["']/.test(value.printed);
  }
  if (opener === '<' && text.startsWith('/>', offset))
    return { printed: `${printed}${endsWithBareValue ? ' ' : ''}/>`, end: offset + 2 };
  return text[offset] === '>' ? { printed: `${printed}>`, end: offset + 1 } : undefined;
}

/** The text up to the brace that closes an inline tag. */
function readBalanced(text: string, start: number): Piece | undefined {
  for (let [offset, open] = [start, 1]; offset < text.length; offset++) {
    if (text[offset] === '{') open++;
    else if (text[offset] === '}' && --open === 0) return { printed: text.slice(start, offset), end: offset + 1 };
  }
  return undefined;
}

/** The target of a link, such as `Map#put(K, V)`. */
function readReference(text: string, start: number): { written: string; isValid: boolean } {
  let offset = start;
  let open = 0;
  for (; offset < text.length && text[offset] !== '}'; offset++) {
    const character = text[offset] ?? '';
    if ((open === 0 && /[ \t\n\f\r]/.test(character)) || (character === '@' && startsLine(text, offset))) break;
    if (character === '(' || character === '<') open++;
    else if (character === ')' || character === '>') open--;
  }
  const written = text.slice(start, offset);
  const erased = written.replace(/<[^()#]{0,200}>/g, '');
  return { written, isValid: open === 0 && take(REFERENCE(text), erased, 0) === erased };
}

function trimmedEnd(text: string): string {
  let length = text.length;
  while (length > 0 && ' \t\n\f\r'.includes(text[length - 1] ?? '')) length--;
  return text.slice(0, length);
}

/** Text that cannot be parsed, as written. The space after it is left to be read again. */
function asWritten(text: string, start: number, end: number): Piece {
  const printed = trimmedEnd(text.slice(start, end));
  return { printed, end: start + printed.length };
}

function readInlineTag(text: string, start: number, depth: number): Piece | undefined {
  const name = take(TAG_NAME(text), text, start + 2);
  if (name === '' || depth > limits.depth) return undefined;
  const afterName = start + 2 + name.length;
  const content = afterSpace(text, afterName);
  const closed = (piece: Piece | undefined, inside: (printed: string) => string): Piece =>
    piece ? { printed: `{@${name}${inside(piece.printed)}}`, end: piece.end } : asWritten(text, start, text.length);
  const spaced = (printed: string) => (printed === '' ? '' : ` ${printed}`);
  const labelled = (subject: string, shown = subject): Piece => {
    const labelStart = afterSpace(text, content + subject.length);
    return closed(readContent(text, labelStart, depth + 1), (label) =>
      text[labelStart] === '}' ? ` ${shown}` : ` ${shown} ${label}`,
    );
  };

  switch (name) {
    case 'code':
    case 'literal': {
      const body = readBalanced(text, afterName + (text[afterName] === ' ' ? 1 : 0));
      return closed(body, (printed) => (afterSpace(printed, 0) > 0 ? printed : spaced(printed)));
    }
    case 'docRoot':
    case 'inheritDoc':
      return text[content] === '}' ? { printed: `{@${name}}`, end: content + 1 } : undefined;
    case 'value':
    case 'systemProperty': {
      const { written, isValid } = readReference(text, content);
      const end = afterSpace(text, content + written.length);
      return isValid && text[end] === '}'
        ? closed({ printed: written, end: end + 1 }, spaced)
        : asWritten(text, start, end);
    }
    case 'link':
    case 'linkplain': {
      const { written, isValid } = readReference(text, content);
      return isValid ? labelled(written, written || '/*missing*/') : asWritten(text, start, content + written.length);
    }
    case 'index': {
      const term = take(/"[^"]*"|[^ \t\n\f\r}]+/y, text, content);
      return term === '' ? undefined : labelled(term);
    }
    case 'summary':
      return closed(readContent(text, content, depth + 1), spaced);
    case 'return':
      return closed(readContent(text, content, depth + 1), (printed) => ` ${printed}`);
    default:
      return closed(readBalanced(text, content), (printed) => ` ${printed}`);
  }
}

function readElement(text: string, offset: number, depth: number): Piece | undefined {
  if (text.startsWith('{@', offset)) return readInlineTag(text, offset, depth);
  return text[offset] === '<' ? readHtml(text, offset, depth) : undefined;
}

/** At depth 0, the text up to the next block tag. Deeper, the text up to the brace that closes an inline tag. */
function readContent(text: string, start: number, depth: number): Piece {
  let printed = '';
  let offset = start;
  let open = 1;
  for (;;) {
    const plain = take(PLAIN_TEXT, text, offset);
    printed += plain;
    offset += plain.length;
    const character = text[offset];
    const isBlockTag = character === '@' && (startsLine(text, offset) || (depth === 0 && offset === start));
    if (character === undefined || isBlockTag)
      return depth === 0 ? { printed, end: offset } : asWritten(text, start, offset);
    const piece = readElement(text, offset, depth);
    if (!piece && character === '{') open++;
    if (character === '}' && depth > 0 && --open === 0) return { printed, end: offset + 1 };
    printed += piece?.printed ?? character;
    offset = piece?.end ?? offset + 1;
  }
}

/** A description or a block tag's text, trimmed. It ends where the next block tag starts. */
export function readMarkup(text: string, start: number): Piece {
  const { printed, end } = readContent(text, afterSpace(text, start), 0);
  const trimmed = trimmedEnd(printed);
  // The JDK counts the character after a lone brace as part of it.
  return { printed: trimmed.endsWith('{') ? printed.slice(0, trimmed.length + 1) : trimmed, end };
}

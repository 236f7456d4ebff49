// Blanks what the parser need not see. Most of a Java file is comments and method bodies, and most of the cost of
// parsing goes with them. Every offset stays as it was.
import { fail, failSyntax } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import type { Position } from '../../base/source.js';

export interface Outline {
  /** The text with spaces for comments, for the insides of literals and, if asked, for the insides of code blocks. */
  readonly code: string;
  /** The `/**` comments, by the offset of their end. */
  readonly docs: ReadonlyMap<number, string>;
}

/** `constants` is an enum's body up to its first `;`. In `members` alone a brace may open a block of code. */
type Braces = 'members' | 'constants' | 'block' | 'other';

interface Level {
  holds: Braces;
  /** What the next brace opens, going by the words of the declaration so far. */
  next: Braces | undefined;
  parentheses: number;
}

const COMMENT_OR_LITERAL = String.raw`//[^\n]*|/\*|"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'`;
const IN_BLOCK = `${COMMENT_OR_LITERAL}|[{}]|^<{7}`;
const OUTSIDE_BLOCK = String.raw`${IN_BLOCK}|[()[\];=]|@\s*interface\b|\b(?:class|interface|enum|record)\b`;

function openedBy(word: string): Braces {
  if (word === 'enum') return 'constants';
  return word === '=' || word.startsWith('@') ? 'other' : 'members';
}

function openedIn({ holds, next, parentheses }: Level): Braces {
  if (holds === 'block' || holds === 'other') return holds;
  if (parentheses > 0) return 'other';
  return next ?? (holds === 'constants' ? 'members' : 'block');
}

export function outline(text: string, at: (offset: number) => Position, blankBlocks: boolean): Outline {
  const inBlock = new RegExp(IN_BLOCK, 'gm');
  const outsideBlock = new RegExp(OUTSIDE_BLOCK, 'gm');
  const docs = new Map<number, string>();
  const outer: Level[] = [];
  let level: Level = { holds: blankBlocks ? 'members' : 'other', next: undefined, parentheses: 0 };
  let code = '';
  let offset = 0;
  let depth = 0;
  let blockStart = 0;

  function blank(start: number, end: number, filler = ' '): void {
    if (level.holds !== 'block') code += text.slice(code.length, start) + filler.repeat(end - start);
  }

  function deepen(start: number): void {
    if (++depth > limits.depth) fail(at(start), `Brackets nest more than ${limits.depth} deep here. Flatten the code.`);
  }

  function openBrace(start: number): void {
    deepen(start);
    const { holds } = level;
    outer.push(level);
    level = { holds: openedIn(level), next: undefined, parentheses: 0 };
    if (holds !== 'block') blockStart = start + 1;
  }

  function closeBrace(start: number): void {
    const closed = level;
    depth--;
    level = outer.pop() ?? failSyntax(at(start), 'This brace closes nothing. Remove it, or restore its partner.');
    if (closed.holds === 'block') blank(blockStart, start);
    // A field's value goes on after a brace, up to its `;`.
    if (level.parentheses === 0 && level.next !== 'other') level.next = undefined;
  }

  for (;;) {
    const pattern = level.holds === 'block' ? inBlock : outsideBlock;
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (!match) break;
    const token = match[0];
    const start = match.index;
    offset = start + token.length;
    if (token === '{') openBrace(start);
    else if (token === '}') closeBrace(start);
    else if (token === '(' || token === '[') {
      deepen(start);
      level.parentheses++;
    } else if (token === ')' || token === ']') {
      depth--;
      level.parentheses--;
    } else if (token === ';') {
      level.next = undefined;
      if (level.holds === 'constants') level.holds = 'members';
    } else if (token === '/*') {
      offset = text.indexOf('*/', offset) + 2;
      if (offset === 1) failSyntax(at(text.length), 'A comment is never closed. Restore the rest of the file.');
      if (text[start + 2] === '*' && offset - start > 4) docs.set(offset, text.slice(start, offset));
      blank(start, offset);
    } else if (token[0] === '/') blank(start, offset);
    else if (token[0] === '"' || token[0] === "'") blank(start + 1, offset - 1, '_');
    else if (token[0] === '<') failSyntax(at(start), 'This is not Java. Remove it.');
    else if (level.parentheses === 0) level.next ??= openedBy(token);
  }
  if (outer.length > 0) failSyntax(at(text.length), 'A brace is never closed. Restore the rest of the file.');
  return { code: code + text.slice(code.length), docs };
}

/** The last doc comment between the token at `offset` and the token before it. */
export function docBefore({ code, docs }: Outline, offset: number): string | undefined {
  for (let end = offset; end > 0 && code.charCodeAt(end - 1) <= 32; end--) if (docs.has(end)) return docs.get(end);
  return undefined;
}

// Java's tokens, and the building of a tree from them.
import { fail, failSyntax } from '../../../base/errors.js';
import { limits } from '../../../base/limits.js';
import { words } from '../library.js';
import type { JavaText, SyntaxNode } from '../syntax.js';

const WORD = String.raw`non-sealed\b|[A-Za-z_$\xa1-\uffff][\w$\xa1-\uffff]*`;
const NUMBER = String.raw`0[xX][\w.]*(?:(?<=[pP])[-+]\w+)?|\.?\d[\w.]*(?:(?<=[eE])[-+]\w+)?`;
/** `>` always stands alone, since it may close type arguments. */
const SYMBOL = String.raw`\.\.\.|::|->|\+\+|--|&&|\|\||<<=?|[-+*/%&|^!=<]=|[^\s\x1a]`;
const TOKEN = new RegExp(`${WORD}|${NUMBER}|"_*"|'_+'|${SYMBOL}`, 'g');

const RESERVED = new Set(
  words(`abstract assert boolean break byte case catch char class const continue default do double else enum extends false
    final finally float for goto if implements import instanceof int interface long native new non-sealed null package
    private protected public return short static strictfp super switch synchronized this throw throws transient true try
    void volatile while`),
);

export const isName = (token: string): boolean => /^[A-Za-z_$\xa1-\uffff]/.test(token) && !RESERVED.has(token);

/** A place at which a node may turn out to have begun. */
export interface Mark {
  readonly start: number;
  readonly children: number;
  readonly tokens: number;
}

/** What is read piles up until `close` makes a node of all that has come since a mark. */
export class Reader {
  private readonly texts: string[] = [];
  private readonly starts: number[] = [];
  private readonly children: { -readonly [Key in keyof SyntaxNode]: SyntaxNode[Key] }[] = [];
  private readonly tokens: string[] = [];
  private index = 0;
  private end = 0;
  private depth = 0;

  constructor(
    code: string,
    private readonly file: JavaText,
  ) {
    for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
      this.texts.push(match[0]);
      this.starts.push(match.index);
    }
  }

  /** A token that has not been read yet. After the last one it is empty. */
  peek(ahead = 0): string {
    return this.texts[this.index + ahead] ?? '';
  }

  private offset(ahead = 0): number {
    return this.starts[this.index + ahead] ?? this.file.text.length;
  }

  /** Whether the token at `ahead` follows the one before it with no space. */
  touches(ahead: number): boolean {
    return this.offset(ahead) === this.offset(ahead - 1) + this.peek(ahead - 1).length;
  }

  fail(needed: string): never {
    // What is missing at the end of a line belongs to that line.
    const isLineEnd = this.peek() !== '' && needed === ';';
    failSyntax(this.file.at(isLineEnd ? this.end : this.offset()), `Java needs ${needed} here. Correct the syntax.`);
  }

  /** Moves past tokens, and keeps no record of them. */
  skip(count = 1): void {
    this.end = this.offset(count - 1) + this.peek(count - 1).length;
    this.index += count;
  }

  /** Reads the next tokens as one keyword, operator or sign. */
  take(count = 1): void {
    this.tokens.push(this.texts.slice(this.index, this.index + count).join(''));
    this.skip(count);
  }

  takes(token: string): boolean {
    const isThere = this.peek() === token;
    if (isThere) this.take();
    return isThere;
  }

  expect(token: string): void {
    if (!this.takes(token)) this.fail(token);
  }

  mark(): Mark {
    return { start: this.offset(), children: this.children.length, tokens: this.tokens.length };
  }

  /** A mark can be closed again, to wrap the node in a larger one. */
  close({ start, children, tokens }: Mark, type: string, field?: string): SyntaxNode {
    const { file, end } = this;
    const inside = { children: this.children.splice(children), tokens: this.tokens.splice(tokens) };
    const node = { type, field, file, start, end, children: inside.children, tokens: inside.tokens };
    this.children.push(node);
    return node;
  }

  /** Gives the latest node its role in its parent. */
  as(field: string): void {
    const node = this.children.at(-1);
    if (node) node.field = field;
  }

  /** A node of one token. */
  leaf(type: string, field?: string): void {
    const mark = this.mark();
    this.skip();
    this.close(mark, type, field);
  }

  name(field?: string, type = 'identifier'): void {
    if (!isName(this.peek())) this.fail('a name');
    this.leaf(type, field);
  }

  /** One item or more, with a sign between each two. */
  list(readItem: (reader: Reader) => void, separator = ','): void {
    do readItem(this);
    while (this.takes(separator));
  }

  /** Items between brackets. In braces a comma may follow the last. */
  bracketed(opener: string, closer: string, readItem: (reader: Reader) => void): void {
    this.expect(opener);
    if (closer === '}' && this.peek(1) === '}') this.takes(',');
    if (this.takes(closer)) return;
    this.list(() => (closer === '}' && this.peek() === '}' ? undefined : readItem(this)));
    this.expect(closer);
  }

  /** Refuses a tree so deep that reading or walking it would overflow the stack. */
  checkDepth(more: number): void {
    if (this.depth + more > limits.depth)
      fail(this.file.at(this.offset()), `This nests more than ${limits.depth} deep. Flatten the code.`);
  }

  nested(read: (reader: Reader) => void): void {
    this.checkDepth(1);
    this.depth++;
    read(this);
    this.depth--;
  }
}

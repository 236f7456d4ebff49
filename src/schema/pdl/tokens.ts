import { fail, failSyntax } from '../../base/errors.js';
import type { Source } from '../../base/source.js';
import { quoted } from '../../base/text.js';
import { checkIdentifier } from '../names.js';
import { type Token, tokenize } from './lexer.js';

export const KEYWORDS: ReadonlySet<string> = new Set(
  'array enum fixed import includes map namespace optional package record typeref union true false null'.split(' '),
);

/** A cursor over PDL tokens that sees one token past the current one. */
export class Tokens {
  current: Token;
  following: Token;
  #next: () => Token;

  constructor(source: Source) {
    this.#next = tokenize(source);
    this.current = this.#next();
    this.following = this.#next();
  }

  take(): Token {
    const token = this.current;
    this.current = this.following;
    this.following = this.#next();
    return token;
  }

  /** Runs `look`, and then puts back the tokens that it took. */
  lookingAhead<T>(look: () => T): T {
    const { source, offset } = this.current;
    const result = look();
    this.#next = tokenize(source, offset);
    this.take();
    this.take();
    return result;
  }

  /** Whether the token is this keyword or punctuation. */
  sees(text: string, token = this.current): boolean {
    return token.text === text && (token.kind === 'word' || token.kind === 'symbol');
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  unexpected(wanted: string): never {
    const { kind, text } = this.current;
    const found = kind === 'doc' ? 'a doc comment, which must come first in a declaration' : quoted(text);
    failSyntax(this.current, `Expected ${wanted}${kind === 'end' ? '' : ` but found ${found}`}.`);
  }

  refuseKeyword(): void {
    const { kind, text } = this.current;
    if (kind === 'word' && KEYWORDS.has(text) && this.following.kind !== 'end')
      fail(this.current, `"${text}" is a PDL keyword. To use it as a name, put it in back-quotes: \`${text}\`.`);
  }

  identifier(what: string): string {
    if (!['word', 'quoted', 'number'].includes(this.current.kind)) this.unexpected(what);
    this.refuseKeyword();
    const token = this.take();
    return checkIdentifier(token.text, token);
  }

  dottedName(what: string): string {
    let name = this.identifier(what);
    while (this.accept('.')) name += `.${this.identifier(what)}`;
    return name;
  }
}

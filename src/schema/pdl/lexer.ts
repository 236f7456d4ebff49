import { fail, failSyntax } from '../../base/errors.js';
import { endOfString } from '../../base/json-parser.js';
import type { Position, Source } from '../../base/source.js';

export interface Token extends Position {
  /** A `quoted` token's text is what stands between its back-quotes. */
  readonly kind: 'word' | 'quoted' | 'number' | 'string' | 'doc' | 'symbol' | 'end';
  readonly text: string;
}

/** Commas count as white space in PDL. */
const BLANKS = /[ \t\n\r\f,]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w-])/y;
const WORD = /[\w-]+/y;
const QUOTED = /`[^`\n]+`/y;

export function tokenize(source: Source, start = 0): () => Token {
  const { text } = source;
  let offset = start;

  function take(kind: Token['kind'], end: number, trim = 0): Token {
    const token = { source, offset, kind, text: text.slice(offset + trim, end - trim) };
    offset = end;
    return token;
  }

  function endOf(pattern: RegExp): number {
    pattern.lastIndex = offset;
    return pattern.test(text) ? pattern.lastIndex : 0;
  }

  return () => {
    for (offset = endOf(BLANKS); text[offset] === '/'; offset = endOf(BLANKS)) {
      if (text[offset + 1] === '/') offset = text.indexOf('\n', offset) + 1 || text.length;
      else if (text[offset + 1] === '*') {
        const close = text.indexOf('*/', offset + 2);
        if (close < 0) failSyntax({ source, offset }, 'This comment is never closed. End it with */.');
        if (text[offset + 2] === '*' && close > offset + 2) return take('doc', close + 2);
        if (close === offset + 2 && text.includes('*/', close + 2))
          fail(
            { source, offset },
            'Rest.li reads /**/ as the start of a doc, and loses all up to the next */. Remove it.',
          );
        offset = close + 2;
      } else break;
    }
    if (offset >= text.length) return take('end', offset);
    if (text[offset] === '"') return take('string', endOfString(source, offset), 1);
    if (text[offset] === '`' && endOf(QUOTED)) return take('quoted', QUOTED.lastIndex, 1);
    if (endOf(NUMBER)) return take('number', NUMBER.lastIndex);
    if (endOf(WORD)) return take('word', WORD.lastIndex);
    return take('symbol', offset + ((text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1));
  };
}

const SPACE = ' \\t\\n\\x0B\\f\\r';

/** Java's POSIX classes, which cover ASCII only. */
const POSIX_CLASSES = new Map(
  Object.entries({
    Lower: 'a-z',
    Upper: 'A-Z',
    ASCII: '\\x00-\\x7F',
    Alpha: 'a-zA-Z',
    Digit: '0-9',
    Alnum: 'a-zA-Z0-9',
    Punct: '!-/:-@\\[-`{-~',
    Graph: '!-~',
    Print: ' -~',
    Blank: ' \\t',
    XDigit: '0-9a-fA-F',
    Space: SPACE,
  }),
);

const PIECE =
  /\\Q.*?(?:\\E|$)|\\[pP]\{\w+\}|\\u[\da-fA-F]{4}(?:\\u[dD][c-fC-F][\da-fA-F]{2})?|\\.|&&|\(\?(?=[a-zA-Z-])|./gsu;

const literal = (character: string): string =>
  /\w/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;

/** A Java pattern as a JavaScript one for the `u` flag, or nothing if it uses what has no exact equal. */
export function translateJavaRegex(regex: string): { source: string; flags: string } | undefined {
  const [prefix = '', flags = ''] = /^\(\?([is]+)\)/.exec(regex) ?? [];
  let source = '';
  let inClass = false;

  function asClass(ranges: string, negated: boolean): string | undefined {
    if (inClass) return negated ? undefined : ranges;
    return `[${negated ? '^' : ''}${ranges}]`;
  }

  function translate(piece: string): string | undefined {
    if (inClass && (piece === '[' || piece === '&&')) return undefined;
    // Flags inside a pattern, which only some versions of Node know.
    if (piece === '(?' && !inClass) return undefined;
    // In Java a `]` that comes first in a class is one of its members.
    if (piece === ']' && (!inClass || /(?<!\\)\[\^?$/.test(source))) return '\\]';
    if (piece === '.' && !inClass && !flags.includes('s')) return '[^\\n\\r\\x85\\u2028\\u2029]';
    // Java ignores the case of ASCII letters only.
    if (flags.includes('i') && piece > '\x7f') return undefined;
    if (piece === '[' || piece === ']') inClass = piece === '[';
    if (!piece.startsWith('\\')) return piece;
    if (piece.startsWith('\\Q')) return [...piece.slice(2).replace(/\\E$/, '')].map(literal).join('');
    if (/^\\u\w{4}/.test(piece)) {
      const characters = JSON.parse(`"${piece}"`) as string;
      return flags.includes('i') && characters > '\x7f' ? undefined : [...characters].map(literal).join('');
    }
    const posix = POSIX_CLASSES.get(piece.slice(3, -1));
    if (posix) return asClass(posix, piece[1] === 'P');
    if (piece === '\\s' || piece === '\\S') return asClass(SPACE, piece === '\\S');
    if (piece === '\\A' || piece === '\\z' || piece === '\\Z') return piece === '\\A' ? '^' : '$';
    if (piece === '\\v') return undefined;
    return /^\\\w/.test(piece) ? piece.replace('{Is', '{') : literal(piece.slice(1));
  }

  for (const { 0: piece, index, input } of regex.slice(prefix.length).matchAll(PIECE)) {
    // Java reads the dash of `[\w-.]` as itself.
    const isPlainDash = inClass && piece === '-' && /\\(?:[wdsWD]|p\{\w+\})$/.test(input.slice(0, index));
    const translated = isPlainDash ? '\\-' : translate(piece);
    if (translated === undefined) return undefined;
    source += translated;
  }
  return { source, flags: `${flags}u` };
}

// What can be told of Java, Kotlin, Scala, Groovy or PDL from its text, with no parser.

const STRING_OR_COMMENT = /"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[\s\S]*?\*\//g;
const STRING_OR_WORD = /"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\S+/g;

const isComment = (piece: string) => piece.startsWith('/');

export const withoutComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (piece) => (isComment(piece) ? ' ' : piece));

export const withoutCommentsOrStrings = (text: string): string => text.replace(STRING_OR_COMMENT, ' ');

/** Whether two texts differ only in comments and in the amount of white space. */
export function sameCode(a: string, b: string): boolean {
  const words = (text: string) => withoutComments(text).match(STRING_OR_WORD)?.join(' ');
  return words(a) === words(b);
}

/** Only comments and annotations may stand before it. */
const PACKAGE = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/|@.*\n)*package\s+([^\s;]+)/;

export const packageOf = (text: string): string => PACKAGE.exec(text)?.[1]?.replaceAll('`', '') ?? '';

export const wordsOf = (text: string): Set<string> => new Set(text.match(/[\p{L}\p{N}_$]+/gu));

/** A class's declarations, without its imports and the bodies of its methods. */
export function outlineOf(text: string): string {
  const code = withoutCommentsOrStrings(text).replace(/^import (?!static).*/gm, '');
  const depth = { braces: 0, parentheses: 0 };
  return code.replace(/[{}()]|[^{}()]+/g, (piece) => {
    // Braces inside parentheses are an annotation's array.
    if (piece === '(' || piece === ')') depth.parentheses += piece === '(' ? 1 : -1;
    else if (depth.parentheses === 0 && (piece === '{' || piece === '}')) depth.braces += piece === '{' ? 1 : -1;
    return depth.braces > 1 ? ' ' : piece;
  });
}

import { characterEntitiesHtml4 } from 'character-entities-html4';

const ENTITY = /&(?:#(\d+)|#[xX]([\da-fA-F]+)|(\w+));/g;
/** Rest.li's reader takes only ASCII for white space. */
const EMPTY_LINE = /^[\0- ]*$/;
const MARGIN = /(^|\n)[\0-\t\v- ]*\* ?/g;

function decodeEntity(entity: string, decimal?: string, hex?: string, name?: string): string {
  if (name !== undefined)
    return Object.hasOwn(characterEntitiesHtml4, name) ? (characterEntitiesHtml4[name] ?? entity) : entity;
  const codePoint = decimal ? Number(decimal) : Number.parseInt(hex ?? '', 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : entity;
}

function withoutFinalBreaks(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return text.slice(0, end);
}

/** The text of a doc comment. Rest.li does not trim it, and snapshots show that. */
export function docText(comment: string): string {
  const body = withoutFinalBreaks(comment.slice(3, -2));
  const firstBreak = body.indexOf('\n');
  if (firstBreak < 0 && EMPTY_LINE.test(body)) return '';
  const lastBreak = body.lastIndexOf('\n');
  const start = firstBreak >= 0 && EMPTY_LINE.test(body.slice(0, firstBreak)) ? firstBreak + 1 : 0;
  const end = lastBreak >= 0 && EMPTY_LINE.test(body.slice(lastBreak + 1)) ? lastBreak : body.length;
  const text = body.slice(start, end).replace(MARGIN, '$1');
  return text.includes('&') ? text.replace(ENTITY, decodeEntity) : text;
}

/** By Java's `Character.isWhitespace`, which leaves out the spaces that do not break. */
export const isBlank = (text: string): boolean =>
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts these as white space
  /^[\t-\r\x1c- \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]*$/.test(text);

const withoutCommentEnds = (text: string): string => text.replaceAll('*/', '&#42;&#47;');

/** The inner lines of a comment in a schema snapshot. Rest.li would leave an end of comment in them as it is. */
export const docLines = (doc: string): string[] =>
  withoutFinalBreaks(withoutCommentEnds(doc))
    .split('\n')
    .map((line) => `${isBlank(line) ? ' *' : ' * '}${line}`.replace(/ $/, ''));

/** The inner lines of a comment from which `docText` gives back `doc`. */
export function losslessDocLines(doc: string): string[] {
  const literal = doc.replace(ENTITY, (entity) =>
    docText(`/**${entity}*/`) === entity ? entity : `&amp;${entity.slice(1)}`,
  );
  return withoutCommentEnds(literal)
    .replaceAll('\r', '&#13;')
    .split('\n')
    .map((line) => (line === '' ? ' *' : ` * ${line}`));
}

/** What is left of a doc once it has been through a schema snapshot. */
export function docInSnapshot(doc: string | undefined): string | undefined {
  if (doc === undefined || isBlank(doc)) return undefined;
  return docText(`/**\n${docLines(doc).join('\n')}\n */`.replace(/\r\n?/g, '\n'));
}

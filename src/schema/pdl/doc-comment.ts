import { characterEntitiesHtml4 } from 'character-entities-html4';

function decodeEntity(entity: string, decimal?: string, hex?: string, name?: string): string {
  if (name !== undefined)
    return Object.hasOwn(characterEntitiesHtml4, name) ? (characterEntitiesHtml4[name] ?? entity) : entity;
  const codePoint = decimal ? Number(decimal) : Number.parseInt(hex ?? '', 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : entity;
}

/** The text of a doc comment. Rest.li does not trim it, and snapshots show that. */
export function docText(comment: string): string {
  const lines = comment.slice(3, -2).split('\n');
  while (lines.at(-1) === '') lines.pop();
  return lines
    .filter((line, index) => line.trim() !== '' || (index > 0 && index < lines.length - 1))
    .map((line) => line.replace(/^[ \t\f]*\* ?/, ''))
    .join('\n')
    .replace(/&(?:#(\d+)|#[xX]([\da-fA-F]+)|(\w+));/g, decodeEntity);
}

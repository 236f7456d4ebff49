// Users' text in Markdown.
import { printable } from '../base/text.js';

export const fenceFor = (text: string, least: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least));

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const pad = text.includes('`') ? ' ' : '';
  return `${fence}${pad}${printable(text)}${pad}${fence}`;
}

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

/** Text that makes no markup, no link and no mention. */
export const prose = (text: string): string =>
  printable(text).replace(
    /(?<=^|\s)@\w[\w/-]*(?=$|[\s.,:])|[<>&]|[\\`*[\]|~#$]|@|(?<![^\W_])_|_(?![^\W_])|:(?=\/\/)|(?<=www)\./g,
    (piece) => {
      if (piece.startsWith('@')) return piece === '@' ? '@\u200b' : code(piece);
      return ENTITIES[piece] ?? `\\${piece}`;
    },
  );

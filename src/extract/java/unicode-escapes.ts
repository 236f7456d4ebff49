export interface Unescaped {
  readonly text: string;
  /** Where an offset of `text` was before the escapes were decoded. */
  originalOffset(offset: number): number;
}

/** Java decodes `\uXXXX` before it reads anything else, so an escape may stand in a name or a comment too. */
export function decodeUnicodeEscapes(original: string): Unescaped {
  if (!original.includes('\\u')) return { text: original, originalOffset: (offset) => offset };
  const escapes: { offset: number; removed: number }[] = [];
  let removed = 0;
  const text = original.replace(/\\\\|\\u+([0-9a-fA-F]{4})/g, (match, hex: string | undefined, index: number) => {
    if (hex === undefined) return match;
    escapes.push({ offset: index - removed, removed: removed + match.length - 1 });
    removed += match.length - 1;
    return String.fromCharCode(Number.parseInt(hex, 16));
  });
  return { text, originalOffset: (offset) => offset + (escapes.findLast((e) => e.offset < offset)?.removed ?? 0) };
}

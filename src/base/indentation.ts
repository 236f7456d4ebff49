const SPACE = 32;
const TAB = 9;

function pastIndentation(text: string, start: number): number {
  let end = start;
  while (text.charCodeAt(end) === SPACE || text.charCodeAt(end) === TAB) end++;
  return end;
}

/** No JSON string holds a line break, so indentation cannot change what a file says. */
export function sameButForIndentation(a: string, b: string): boolean {
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    i = pastIndentation(a, i);
    j = pastIndentation(b, j);
    const line = a.slice(i, a.indexOf('\n', i) + 1 || a.length);
    if (line === '' || line !== b.slice(j, j + line.length)) return false;
    i += line.length;
    j += line.length;
  }
  return true;
}

import { type Data, Numeral } from '../../base/data.js';

/** Deeper levels go on one line, or the indentation of a long chain would grow with its square. */
const MOST_INDENTED = 40;

const LINE_STARTS = Array.from({ length: MOST_INDENTED }, (_, depth) => `\n${'  '.repeat(depth)}`);

/** JSON of any depth, indented by two spaces. */
export function jsonText(root: Data): string {
  const parts: string[] = [];
  const open: { members: Iterator<[string | number, Data]>; close: string; isEmpty: boolean }[] = [];

  function begin(data: Data): void {
    if (data instanceof Numeral) parts.push(data.text);
    else if (data === null || typeof data !== 'object') parts.push(JSON.stringify(data));
    else {
      parts.push(Array.isArray(data) ? '[' : '{');
      open.push({ members: data.entries(), close: Array.isArray(data) ? ']' : '}', isEmpty: true });
    }
  }

  begin(root);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const next = top.members.next();
    const lineStart = LINE_STARTS[open.length] ?? '';
    if (next.done) {
      open.pop();
      parts.push(top.isEmpty ? '' : lineStart.slice(0, -2), top.close);
      continue;
    }
    const [key, value] = next.value;
    parts.push(top.isEmpty ? '' : ',', lineStart, typeof key === 'string' ? `${JSON.stringify(key)}: ` : '');
    top.isEmpty = false;
    begin(value);
  }
  return `${parts.join('')}\n`;
}

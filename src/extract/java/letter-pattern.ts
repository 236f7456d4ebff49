// Node takes about a millisecond to compile each Unicode class of a pattern, and nearly all comments are plain ASCII.
import { once } from '../../base/lists.js';

const IN_ASCII: Readonly<Record<string, string>> = { L: 'A-Za-z', N: '0-9', Nd: '0-9', Sc: '$', Pc: '_' };

/** One comment is matched many times. */
let latest = { text: '', isAscii: true };

function isAscii(text: string): boolean {
  if (latest.text !== text) latest = { text, isAscii: !/[\x80-\uffff]/.test(text) };
  return latest.isAscii;
}

/** Gives the sticky pattern to use on a text. In `source`, each `\p{…}` stands inside square brackets. */
export function letterPattern(source: string): (text: string) => RegExp {
  const ascii = once(
    () =>
      new RegExp(
        source.replace(/\\p\{(\w+)\}/g, (_, name: string) => IN_ASCII[name] ?? ''),
        'y',
      ),
  );
  const unicode = once(() => new RegExp(source, 'uy'));
  return (text) => (isAscii(text) ? ascii() : unicode());
}

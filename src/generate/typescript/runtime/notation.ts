// Protocol 2's notation for keys and query parameters: `(a:1,b:List(x,y))`.
import { isObject, type Json } from './json.js';

/** Where a value goes. In a body or a header, only the notation's own characters are escaped. */
export type Place = 'path' | 'query' | 'body';

const EMPTY = "''";

const ESCAPED: Readonly<Record<Place, RegExp>> = {
  path: /[^\w.~!*@$&=+-]/gu,
  query: /[^\w.~!*@$;/?-]/gu,
  body: /[%(),:']/g,
};

const percentEncoded = (character: string): string =>
  Array.from(new TextEncoder().encode(character), (byte) => `%${byte.toString(16).padStart(2, '0')}`)
    .join('')
    .toUpperCase();

export const escapeText = (text: string, place: Place): string =>
  text === '' ? EMPTY : text.replace(ESCAPED[place], percentEncoded);

/** Keys are sorted, so that equal values give equal text. */
export function formatValue(value: unknown, place: Place): string {
  if (Array.isArray(value)) return `List(${value.map((item) => formatValue(item, place)).join(',')})`;
  if (!isObject(value)) return escapeText(String(value), place);
  const keys = Object.keys(value).sort();
  return `(${keys.map((key) => `${escapeText(key, place)}:${formatValue(value[key], place)}`).join(',')})`;
}

/** Every scalar comes back as a string, since the notation has no types. */
export function parseValue(text: string): Json {
  const tokens: string[] = text.match(/List\(|[(),:]|[^(),:]+/g) ?? [];
  let next = 0;

  function expect(isRight: boolean): void {
    if (!isRight) throw new SyntaxError(`${JSON.stringify(text)} is not in Rest.li's notation.`);
  }

  function scalar(): string {
    const token = tokens[next++] ?? ')';
    expect(!/[(),:]/.test(token));
    return token === EMPTY ? '' : token.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  }

  function items<Item>(read: () => Item): Item[] {
    const all: Item[] = [];
    for (next++; tokens[next] !== ')'; all.push(read())) if (all.length > 0) expect(tokens[next++] === ',');
    next++;
    return all;
  }

  function entry(): [string, Json] {
    const key = scalar();
    expect(tokens[next++] === ':');
    return [key, value()];
  }

  function value(): Json {
    if (tokens[next] === 'List(') return items(value);
    return tokens[next] === '(' ? Object.fromEntries(items(entry)) : scalar();
  }

  const result = value();
  expect(next === tokens.length);
  return result;
}

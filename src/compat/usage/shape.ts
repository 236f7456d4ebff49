// What requests that differ only in their values have in common. The router is asked once for each shape.
import { METHOD_HEADER, VERSION_HEADER } from './logged-request.js';
import { mayBeTunnelled, type Sighting } from './sighting.js';

/** The parameters whose values choose the operation, or the kind of key. */
const SELECTORS = new Set(['q', 'bq', 'action', 'altkey']);

/** Protocol 1.0 writes the parts of a parameter as `name.part` and `name[0]`. */
const END_OF_NAME = /[=.[&]|%5[Bb]|$/g;

/** Each parameter's name once, and a selector as `name=value`. */
export function queryWords(query: string): string[] {
  const words: string[] = [];
  for (let start = 0; start < query.length; ) {
    END_OF_NAME.lastIndex = start;
    const name = query.slice(start, END_OF_NAME.exec(query)?.index);
    const next = query.indexOf('&', start);
    const end = next < 0 ? query.length : next;
    const word = SELECTORS.has(name) ? query.slice(start, end) : name;
    if (!words.includes(word)) words.push(word);
    start = end + 1;
  }
  return words;
}

export function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

const SMALL_NUMBER = /^\d{1,9}$/;

/** Tells a number from other text, and the whole key of an association from a part of it. */
function keyShape(key: string, hasParts: boolean): string {
  if (SMALL_NUMBER.test(key)) return '#';
  return hasParts ? `${occurrences(key, ':')}.${occurrences(key, '=')}` : 'a';
}

export function shapeOf({ request, site, query, keys, isWhole }: Sighting): string {
  const { method, headers, isQueryUnknown, body } = request;
  let shape = method;
  if (!isWhole) shape += ' beyond';
  if (isQueryUnknown) shape += ' unknown';
  if (mayBeTunnelled(request)) shape += ' tunnel';
  if (body !== undefined) shape += ' body';
  if (headers) shape += ` ${request.hasAllHeaders} ${headers[METHOD_HEADER]} ${headers[VERSION_HEADER]}`;
  for (const key of keys) shape += `/${keyShape(key, site.resource.kind === 'association')}`;
  if (query === '') return shape;
  // A list that was cut short must not pass for a whole one.
  return `${shape}?${queryWords(query).join('&')} ${occurrences(query, '(') - occurrences(query, ')')}`;
}

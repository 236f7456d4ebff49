// What requests that differ only in their values have in common. The router is asked once for each shape.
import { type LoggedRequest, METHOD_HEADER, VERSION_HEADER } from './logged-request.js';
import { mayBeTunnelled } from './sighting.js';
import { detached } from './tally.js';
import { occurrences, pathEnd, pathStart, queryWords, unescaped } from './url-text.js';

const MOST_SHAPES = 50_000;

/** A name as it is, or a number that stands for a kind of value. */
type Trait = string | number;

/** Shapes form a tree with a step for each trait, so that a known one is found without building any text. */
export interface Shape<Known> {
  known?: Known;
  readonly next: Map<Trait, Shape<Known>>;
}

/** So many digits always fit an int, and a long. */
const INT_DIGITS = 9;
const LONG_DIGITS = 18;
const [EMPTY, INT, LONG, END_OF_PATH] = [-1, -2, -3, -4];
const [ZERO, NINE, COLON, EQUALS] = [0x30, 0x39, 0x3a, 0x3d];

/** Tells a number from other text, and by its marks an association's whole key from a part. */
function kindOfKey(url: string, start: number, end: number): number {
  if (start === end) return EMPTY;
  let digits = 0;
  let marks = 0;
  for (let at = start; at < end; at++) {
    const code = url.charCodeAt(at);
    if (code >= ZERO && code <= NINE) digits++;
    else if (code === COLON) marks++;
    else if (code === EQUALS) marks += 1000;
  }
  if (digits < end - start || digits > LONG_DIGITS) return marks;
  return digits <= INT_DIGITS ? INT : LONG;
}

function doubtsOf(request: LoggedRequest): string {
  const { headers, isQueryUnknown, body } = request;
  let doubts = '';
  if (isQueryUnknown) doubts += ' unknown';
  if (mayBeTunnelled(request)) doubts += ' tunnel';
  if (body !== undefined) doubts += ' body';
  if (headers) doubts += ` ${request.hasAllHeaders} ${headers[METHOD_HEADER]} ${headers[VERSION_HEADER]}`;
  return doubts;
}

/** `resourceNames` are those of all resources, at any depth. */
export function createShapes<Known>(resourceNames: readonly string[]): (request: LoggedRequest) => Shape<Known> {
  const names = new Set(resourceNames);
  const isAnyNumeric = resourceNames.some((name) => /^\d+$/.test(name));
  const first: Shape<Known> = { next: new Map() };
  let count = 0;

  function step(shape: Shape<Known>, trait: Trait): Shape<Known> {
    const known = shape.next.get(trait);
    if (known) return known;
    if (++count % MOST_SHAPES === 0) first.next.clear();
    const next = { known: undefined, next: new Map() };
    shape.next.set(typeof trait === 'string' ? detached(trait) : trait, next);
    return next;
  }

  function stepIntoSegment(shape: Shape<Known>, url: string, start: number, end: number): Shape<Known> {
    const kind = kindOfKey(url, start, end);
    if (kind < 0 && !isAnyNumeric) return step(shape, kind);
    const segment = url.slice(start, end);
    const known = shape.next.get(segment);
    if (known) return known;
    return step(shape, names.has(segment) || names.has(unescaped(segment)) ? segment : kind);
  }

  return (request) => {
    const { method, url } = request;
    const end = pathEnd(url);
    let shape = step(first, method + doubtsOf(request));
    for (let start = pathStart(url), slash = 0; start < end; start = slash + 1) {
      slash = url.indexOf('/', start);
      if (slash < 0 || slash > end) slash = end;
      shape = stepIntoSegment(shape, url, start, slash);
    }
    if (end === url.length) return shape;
    const query = url.slice(end + 1);
    shape = step(shape, END_OF_PATH);
    for (const word of queryWords(query)) shape = step(shape, word);
    // A list that was cut short must not pass for a whole one.
    return step(shape, occurrences(query, '(') - occurrences(query, ')'));
  };
}

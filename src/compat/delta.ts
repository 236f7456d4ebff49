// Every structural difference between two JSON documents, rule or no rule.
import { type Data, type DataMap, Numeral, type Plain, sameData, toPlain } from '../base/data.js';
import { formatDataPath } from '../schema/data/validate.js';
import { alignLists } from './list-alignment.js';

/** One RFC 6902 operation. */
export interface PatchOperation {
  op: 'add' | 'remove' | 'replace' | 'move';
  path: string;
  from?: string;
  value?: Plain;
}

export interface Difference {
  kind: 'added' | 'removed' | 'changed' | 'moved';
  /** By name where items have one, as in `schema.collection.finders[search].doc`. */
  path: string;
  /** For a move, the two indexes. */
  before?: Plain;
  after?: Plain;
}

export interface Delta {
  differences: Difference[];
  patch: PatchOperation[];
}

/** A place in a document: as a difference names it, and as a patch does. */
interface Place {
  readonly path: string;
  readonly pointer: string;
}

const NAMING_KEYS = ['name', 'method', 'code', 'alias', 'type'];

function nameOf(item: Data): string | undefined {
  if (!(item instanceof Map)) return undefined;
  return NAMING_KEYS.map((key) => item.get(key)).find((value) => typeof value === 'string');
}

const isScalar = (item: Data): boolean => item instanceof Numeral || typeof item !== 'object';

/** Items pair by their value or their name, and by their place if they have neither. */
function identityOf(item: Data, index: number): string {
  if (isScalar(item) || item === null) return `${typeof item} ${toPlain(item)}`;
  const name = nameOf(item);
  return name === undefined ? `at ${index}` : `named ${name}`;
}

const memberPlace = ({ path, pointer }: Place, key: string): Place => ({
  path: path ? `${path}.${key}` : key,
  pointer: pointer + formatDataPath([key]),
});

const itemPlace = ({ path, pointer }: Place, item: Data, index: number): Place => ({
  path: `${path}[${isScalar(item) ? toPlain(item) : (nameOf(item) ?? index)}]`,
  pointer: `${pointer}/${index}`,
});

function noteAdded(item: Data, { path, pointer }: Place, { differences, patch }: Delta): void {
  differences.push({ kind: 'added', path, after: toPlain(item) });
  patch.push({ op: 'add', path: pointer, value: toPlain(item) });
}

function compareMaps(previous: DataMap, current: DataMap, place: Place, delta: Delta): void {
  for (const [key, before] of previous) {
    const after = current.get(key);
    if (after === before) continue;
    const inner = memberPlace(place, key);
    if (after !== undefined) {
      compare(before, after, inner, delta);
      continue;
    }
    delta.differences.push({ kind: 'removed', path: inner.path, before: toPlain(before) });
    delta.patch.push({ op: 'remove', path: inner.pointer });
  }
  for (const [key, after] of current) if (!previous.has(key)) noteAdded(after, memberPlace(place, key), delta);
}

function compareLists(previous: Data[], current: Data[], place: Place, delta: Delta): void {
  const { origins, removed, moves } = alignLists(previous.map(identityOf), current.map(identityOf));
  // The patch first brings the items that remain into their order. From then on it can use their current indexes.
  for (const index of removed.toReversed()) delta.patch.push({ op: 'remove', path: `${place.pointer}/${index}` });
  for (const { from, to } of moves)
    delta.patch.push({ op: 'move', from: `${place.pointer}/${from}`, path: `${place.pointer}/${to}` });
  for (const [index, item] of current.entries()) {
    const origin = origins[index];
    if (origin === undefined) noteAdded(item, itemPlace(place, item, index), delta);
    else compare(previous[origin] ?? null, item, itemPlace(place, item, index), delta);
  }

  const gone = new Set(removed);
  const destinations = new Map(moves.map(({ previousIndex, currentIndex }) => [previousIndex, currentIndex]));
  for (const [index, item] of previous.entries()) {
    const after = destinations.get(index);
    if (after !== undefined)
      delta.differences.push({ kind: 'moved', path: itemPlace(place, item, after).path, before: index, after });
    else if (gone.has(index))
      delta.differences.push({ kind: 'removed', path: itemPlace(place, item, index).path, before: toPlain(item) });
  }
}

function compare(previous: Data, current: Data, place: Place, delta: Delta): void {
  if (previous instanceof Map && current instanceof Map) compareMaps(previous, current, place, delta);
  else if (Array.isArray(previous) && Array.isArray(current)) compareLists(previous, current, place, delta);
  else if (!sameData(previous, current)) {
    delta.differences.push({ kind: 'changed', path: place.path, before: toPlain(previous), after: toPlain(current) });
    delta.patch.push({ op: 'replace', path: place.pointer, value: toPlain(current) });
  }
}

export function deltaOf(previous: Data, current: Data): Delta {
  const delta: Delta = { differences: [], patch: [] };
  // Most files of two versions are the same, and this finds that out without naming every place in them.
  if (!sameData(previous, current)) compare(previous, current, { path: '', pointer: '' }, delta);
  return delta;
}

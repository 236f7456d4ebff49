// Projections: which fields a response is to hold.
import { entriesOf, isObject, member } from './json.js';
import { escapeText } from './notation.js';

/** A projection with its lists of names turned into objects. */
export type MaskTree = { readonly [key: string]: true | number | MaskTree };

const WILDCARD = '$*';
const RANGE = ['$start', '$count'];

export function toMask(projection: unknown): MaskTree | undefined {
  if (Array.isArray(projection)) return Object.fromEntries(projection.map((name) => [name, true]));
  if (!isObject(projection)) return undefined;
  const entries = entriesOf(projection).filter(([, inner]) => inner !== false);
  return Object.fromEntries(
    entries.map(([key, inner]) => [key, typeof inner === 'number' ? inner : (toMask(inner) ?? true)]),
  );
}

const selection = (mask: MaskTree | undefined, key: string) => member(mask, key) ?? member(mask, WILDCARD);

export const isSelected = (mask: MaskTree | undefined, key: string): boolean =>
  mask === undefined || selection(mask, key) !== undefined;

export const selectsNothing = (mask: MaskTree | undefined): boolean =>
  mask !== undefined && Object.keys(mask).length === 0;

/** Undefined where all of the value is selected. What the key's own name selects adds to what `$*` does. */
export function innerMask(mask: MaskTree | undefined, key: string): MaskTree | undefined {
  const selections = [member(mask, WILDCARD), member(mask, key)].filter((inner) => inner !== undefined);
  if (selections.length === 0 || !selections.every(isObject)) return undefined;
  return Object.fromEntries(selections.flatMap((inner) => Object.entries(inner))) as MaskTree;
}

/** As in `title,tags:($*:(name),$count:3)`. A `$` in a map's key is doubled, to tell it from these commands. */
export function formatMask(mask: MaskTree): string {
  const parts = Object.entries(mask).map(([key, inner]) => {
    const name = key === WILDCARD || RANGE.includes(key) ? key : escapeText(key.replace(/\$/g, '$$$$'), 'query');
    if (typeof inner === 'number') return `${name}:${inner}`;
    // The server takes `name:()` for no projection at all, so the value is asked for whole and emptied when it comes.
    return inner === true || selectsNothing(inner) ? name : `${name}:(${formatMask(inner)})`;
  });
  return parts.join(',');
}

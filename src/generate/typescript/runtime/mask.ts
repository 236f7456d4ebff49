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

/** Undefined where all of the value is selected. */
export function innerMask(mask: MaskTree | undefined, key: string): MaskTree | undefined {
  const inner = selection(mask, key);
  return isObject(inner) ? (inner as MaskTree) : undefined;
}

/** As in `title,tags:($*:(name),$count:3)`. A `$` in a map's key is doubled, to tell it from these commands. */
export function formatMask(mask: MaskTree): string {
  const parts = Object.entries(mask).map(([key, inner]) => {
    const name = key === WILDCARD || RANGE.includes(key) ? key : escapeText(key.replace(/\$/g, '$$$$'), 'query');
    return inner === true ? name : typeof inner === 'number' ? `${name}:${inner}` : `${name}:(${formatMask(inner)})`;
  });
  return parts.join(',');
}

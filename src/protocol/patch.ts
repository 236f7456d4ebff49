// The patches of a partial update: `$set`, `$delete`, `$reorder`, and a patch for each field that is changed within.
import { type Data, type DataMap, Numeral } from '../base/data.js';
import type { DataPath } from '../schema/data/validate.js';
import { faultAt } from './conform.js';
import { scalarText } from './notation.js';
import { crash, refuse } from './refusal.js';

export interface Patched {
  readonly entity: DataMap;
  readonly set: DataPath[];
  readonly deleted: DataPath[];
}

const UNPROCESSABLE = 422;

const unfit = (path: DataPath, message: string): never => refuse(faultAt('entity', path, message), UNPROCESSABLE);
const malformed = (path: DataPath, message: string): never => crash(faultAt('body', path, message), UNPROCESSABLE);

export function patchIn(envelope: DataMap): DataMap {
  const patch = envelope.get('patch');
  return patch instanceof Map ? patch : malformed([], 'A partial update is sent as {"patch": {"$set": {…}}}.');
}

const setsAnything = (patch: DataMap): boolean =>
  patch.has('$set') || [...patch.values()].some((inner) => inner instanceof Map && setsAnything(inner));

function reordered(list: readonly Data[], patch: DataMap, path: DataPath): Data[] {
  const moves = patch.get('$reorder') ?? [];
  if (!Array.isArray(moves) || moves.length > 1) return unfit(path, '$reorder is a list of one move.');
  const result = [...list];
  for (const move of moves) {
    const [from = 0, to = 0] = ['$fromIndex', '$toIndex'].map((name) => {
      const index = move instanceof Map ? move.get(name) : undefined;
      const isInList = index instanceof Numeral && index.isInteger && index.value >= 0 && index.value < list.length;
      return isInList
        ? index.value
        : unfit(path, `${name} must be an index of the list, which has ${list.length} items.`);
    });
    result.splice(to, 0, ...result.splice(from, 1));
  }
  return result;
}

/**
 * Leaves `original` as it is. With no original, it builds what the validation filter looks at: everything that the
 * patch touches, down to an empty record where it only deletes.
 */
export function applyPatch(root: DataMap, original?: DataMap): Patched {
  const set: DataPath[] = [];
  const deleted: DataPath[] = [];

  function patched(before: DataMap, patch: DataMap, path: DataPath): DataMap {
    const result = new Map(before);
    const touched = new Set<string>();
    function touch(name: string): DataPath {
      if (touched.has(name)) unfit([...path, name], 'The patch changes this field twice.');
      touched.add(name);
      return [...path, name];
    }
    const values = patch.has('$set') ? patch.get('$set') : new Map();
    const names = patch.has('$delete') ? patch.get('$delete') : [];
    if (!(values instanceof Map)) return malformed(path, '$set must be an object.');
    if (!Array.isArray(names)) return malformed(path, '$delete must be a list of names.');
    for (const [name, value] of values) {
      set.push(touch(name));
      result.set(name, value);
    }
    for (const name of names.map(scalarText)) {
      deleted.push(touch(name));
      result.delete(name);
    }
    for (const [name, inner] of patch) {
      const value = name.startsWith('$') ? undefined : patchedField(result.get(name), inner, touch(name));
      if (value !== undefined) result.set(name, value);
    }
    return result;
  }

  function patchedField(before: Data | undefined, patch: Data, path: DataPath): Data | undefined {
    if (!(patch instanceof Map)) return unfit(path, 'A new value belongs under $set.');
    if (before === undefined) return !original || setsAnything(patch) ? patched(new Map(), patch, path) : undefined;
    if (Array.isArray(before)) return reordered(before, patch, path);
    return before instanceof Map ? patched(before, patch, path) : unfit(path, 'This field has no parts to patch.');
  }

  return { entity: patched(original ?? new Map(), root, []), set, deleted };
}

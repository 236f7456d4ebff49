import { type NamedSchema, type Schemas, sharedView } from './model.js';
import { namesUsedBy } from './navigate.js';

type Parts = Readonly<Record<string, unknown>>;

/** Equal in all but positions. It knows no field of the model, so it cannot miss one. */
function isAlike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.constructor !== b.constructor) return false;
  if (a instanceof Map) return isAlike([...a], [...(b as typeof a)]);
  if (Array.isArray(a))
    return a.length === (b as typeof a).length && a.every((item, i) => isAlike(item, (b as typeof a)[i]));
  for (const key in a) if (key !== 'at' && !isAlike((a as Parts)[key], (b as Parts)[key])) return false;
  for (const key in b) if (!(key in a) && (b as Parts)[key] !== undefined) return false;
  return true;
}

/** The files of a version share definitions, so the same pair comes up for each resource. */
const twinOf = new WeakMap<NamedSchema, NamedSchema>();

function isSameDefinition(was: NamedSchema, now: NamedSchema | undefined): boolean {
  if (!now) return false;
  if (was === now || twinOf.get(was) === now) return true;
  if (!isAlike(was, now)) return false;
  twinOf.set(was, now);
  return true;
}

/**
 * Tells whether a name, and all that it leads to, has the same definition in two versions. No rule can find anything
 * in such a type, and in a real change most types are such.
 */
export function untouchedTypes(previous: Schemas, current: Schemas): (name: string) => boolean {
  const [was, now] = [sharedView(previous), sharedView(current)];
  const known = new Map<string, boolean>();

  function explore(start: string): void {
    const users = new Map<string, string[]>([[start, []]]);
    const touched = new Set<string>();
    for (const name of users.keys()) {
      const schema = was.find(name);
      if (!schema || !isSameDefinition(schema, now.find(name))) {
        touched.add(name);
        continue;
      }
      for (const used of namesUsedBy(schema)) {
        const verdict = known.get(used);
        if (verdict === false) touched.add(name);
        else if (verdict === undefined && !users.get(used)?.push(name)) users.set(used, [name]);
      }
    }
    for (const name of touched) for (const user of users.get(name) ?? []) touched.add(user);
    for (const name of users.keys()) known.set(name, !touched.has(name));
  }

  return (name) => {
    if (!known.has(name)) explore(name);
    return known.get(name) === true;
  };
}

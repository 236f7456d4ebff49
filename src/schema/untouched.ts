import { type Schemas, sharedView } from './model.js';
import { namesUsedBy } from './navigate.js';

/**
 * Tells whether a name, and all that it leads to, has the very same definition in two versions. No rule can find
 * anything in such a type. Loaders share the definitions whose text has not changed.
 */
export function untouchedTypes(previous: Schemas, current: Schemas): (name: string) => boolean {
  const [was, now] = [sharedView(previous), sharedView(current)];
  const known = new Map<string, boolean>();

  function explore(start: string): void {
    const users = new Map<string, string[]>([[start, []]]);
    const touched = new Set<string>();
    for (const name of users.keys()) {
      const schema = was.find(name);
      if (!schema || schema !== now.find(name)) {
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

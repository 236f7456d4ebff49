// Tells which root resource of one version is which of the other, wherever each lives.
import { sharedSteps } from '../base/file-tree.js';
import { groupedBy } from '../base/lists.js';
import type { Resource } from '../idl/model.js';
import type { Sides } from './subjects.js';

export interface NamedRoot {
  /** The name of its files, less their endings. */
  readonly stem: string;
  readonly resource: Resource;
}

export interface Pairing<Root> {
  readonly pairs: Sides<Root>[];
  readonly removed: Root[];
  readonly added: Root[];
}

export const fullNameOf = ({ namespace, name }: Resource): string => (namespace ? `${namespace}.${name}` : name);

const KEYS: readonly ((root: NamedRoot) => string)[] = [
  ({ stem }) => stem,
  ({ resource }) => fullNameOf(resource),
  ({ resource }) => resource.path,
];

/** By file name, then by namespace and name, and what is left over by URL. `byUrl` is off while more may turn up. */
export function pairRoots<Root extends NamedRoot>(sides: Sides<readonly Root[]>, { byUrl = true } = {}): Pairing<Root> {
  const pairs: Sides<Root>[] = [];
  const removed = new Set(sides.previous);
  const added = new Set(sides.current);
  for (const keyOf of byUrl ? KEYS : KEYS.slice(0, -1)) {
    const candidates = groupedBy(added, keyOf);
    for (const previous of removed) {
      const likeness = ({ resource }: Root) => sharedSteps(resource.at.source.path, previous.resource.at.source.path);
      const [current] =
        candidates
          .get(keyOf(previous))
          ?.filter((each) => added.has(each))
          .sort((a, b) => likeness(b) - likeness(a)) ?? [];
      if (!current) continue;
      pairs.push({ previous, current });
      removed.delete(previous);
      added.delete(current);
    }
  }
  return { pairs, removed: [...removed], added: [...added] };
}

/** The two sides, with one key for each pair. */
export function keyed<Root extends NamedRoot>({ pairs, removed, added }: Pairing<Root>): Sides<Map<string, Root>> {
  const entries = (roots: readonly Root[], prefix: string) =>
    roots.map((root, index): [string, Root] => [`${prefix} ${index}`, root]);
  const paired = (side: keyof Sides<Root>) =>
    entries(
      pairs.map((pair) => pair[side]),
      'pair',
    );
  return {
    previous: new Map([...paired('previous'), ...entries(removed, 'removed')]),
    current: new Map([...paired('current'), ...entries(added, 'added')]),
  };
}

// Compares lists whose items have names, in linear time.
import type { Sides } from './subjects.js';

interface HasName {
  readonly name: string;
}

/** The items of `items` whose name no item of `others` has. */
export function missingFrom<T extends HasName>(items: readonly T[] = [], others: readonly HasName[] = []): T[] {
  const names = new Set(others.map(({ name }) => name));
  return items.filter(({ name }) => !names.has(name));
}

/** The items that both lists have, paired by name. */
export function pairedByName<T extends HasName>(previous: readonly T[] = [], current: readonly T[] = []): Sides<T>[] {
  const byName = new Map(current.map((item) => [item.name, item]));
  return previous.flatMap((item) => {
    const match = byName.get(item.name);
    return match ? [{ previous: item, current: match }] : [];
  });
}

/** The distinct values of `items` that `others` lacks. */
export function without<T>(items: readonly T[] = [], others: readonly T[] = []): T[] {
  const excluded = new Set(others);
  return [...new Set(items)].filter((item) => !excluded.has(item));
}

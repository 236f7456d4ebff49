import { remembered } from '../base/lists.js';

/** `compute`, run once for each object for as long as that lives. */
export function cached<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => remembered(values, key, () => compute(key));
}

import { fail } from './errors.js';
import type { JsonNode } from './json-parser.js';
import type { Position } from './source.js';
import { quoted } from './text.js';

export function refuseRepeat(key: string, at: Position): never {
  fail(at, `Duplicate key ${quoted(key)}. Remove one of the two.`);
}

interface Repeats {
  readonly values: Map<string, JsonNode>;
  readonly keys: Map<string, Position>;
}

/** The second values of keys in JSON objects, set aside for a reader that knows what some of them mean. */
export class RepeatedKeys {
  readonly #byObject = new Map<object, Repeats>();

  /** Gives the map in which the second value goes. A third is an error. */
  add(object: object, key: string, at: Position): Map<string, JsonNode> {
    const repeats: Repeats = this.#byObject.get(object) ?? { values: new Map(), keys: new Map() };
    if (repeats.keys.has(key)) refuseRepeat(key, at);
    repeats.keys.set(key, at);
    this.#byObject.set(object, repeats);
    return repeats.values;
  }

  /** Takes those of an object's repeats whose keys are among `allowed`. */
  claim(object: object, allowed: readonly string[]): ReadonlyMap<string, JsonNode> | undefined {
    const repeats = this.#byObject.get(object);
    if (repeats) for (const key of allowed) repeats.keys.delete(key);
    return repeats?.values;
  }

  refuseUnclaimed(): void {
    for (const { keys } of this.#byObject.values()) for (const [key, at] of keys) refuseRepeat(key, at);
  }
}

// Walks data together with the type that it is meant to have.

import { type Data, Numeral } from '../../base/data.js';
import { cached } from '../../base/lists.js';
import type { Schemas, Type } from '../../schema/model.js';
import { follow, type Resolved, resolve } from '../../schema/navigate.js';
import { partsOf, type Slot } from '../../schema/samples/samples.js';

export type Part = Omit<Slot, 'schemas'>;

const partsIn = cached((schemas: Schemas) =>
  cached((type: Resolved) => new Map(partsOf(type, schemas).map((part) => [part.name, part]))),
);

/** What an object of this type holds under `key`. A record, a union and a map are all objects. */
export function partAt(type: Resolved | undefined, key: string, schemas: Schemas): Part | undefined {
  if (type?.kind === 'map') return { type: type.values };
  return type?.kind === 'record' || type?.kind === 'union' ? partsIn(schemas)(type).get(key) : undefined;
}

/** Calls `visit` on a value and on each value inside it that its type knows. */
export function visitData(value: Data, { type, schemas }: Slot, visit: (value: Data, type: Type) => void): void {
  visit(value, type);
  const resolved = resolve(type, schemas);
  if (Array.isArray(value) && resolved.kind === 'array')
    for (const item of value) visitData(item, { type: resolved.items, schemas }, visit);
  if (value instanceof Map)
    for (const [key, item] of value) {
      const part = partAt(resolved, key, schemas);
      if (part) visitData(item, { type: part.type, schemas }, visit);
    }
}

/** Whether a part of the value is bound to a Java class, whose coercer may refuse what we made up. */
export function meetsCoercer(value: Data, slot: Slot): boolean {
  let isMet = false;
  visitData(value, slot, (_, type) => {
    isMet ||= follow(type, slot.schemas).typerefs.some(({ properties }) => {
      const binding = properties.get('java');
      return binding instanceof Map && binding.has('class');
    });
  });
  return isMet;
}

const NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** A URL has only text. This gives a value the types that its reader expects, where the text plainly has them. */
export function asReadFromUrl(value: Data, expected: Type | undefined, schemas: Schemas): Data {
  const type = expected && resolve(expected, schemas);
  if (Array.isArray(value))
    return value.map((item) => asReadFromUrl(item, type?.kind === 'array' ? type.items : undefined, schemas));
  if (value instanceof Map)
    return new Map(
      [...value].map(([key, item]) => [key, asReadFromUrl(item, partAt(type, key, schemas)?.type, schemas)]),
    );
  if (value === null) return value;
  const text = value instanceof Numeral ? value.text : String(value);
  const name = type?.kind === 'primitive' ? type.name : 'string';
  if (name === 'boolean') return text === 'true' || text === 'false' ? text === 'true' : text;
  return name !== 'string' && name !== 'bytes' && NUMBER.test(text) ? new Numeral(text) : text;
}

/** Whether `word` is a string or a key anywhere in the value. The member `null` of a union is held as null itself. */
export function mentions(value: Data, word: string): boolean {
  if (Array.isArray(value)) return value.some((item) => mentions(item, word));
  if (value instanceof Map) return value.has(word) || [...value.values()].some((item) => mentions(item, word));
  return value === word || (value === null && word === 'null');
}

// The entities of every resource, in memory.
import { type Data, type DataMap, sameData } from '../../base/data.js';
import { megabytes } from '../../base/limits.js';
import { remembered } from '../../base/lists.js';
import { isKeyed } from '../../idl/model.js';
import type { Address, Site } from '../call.js';
import { keyIdentity, withoutParams } from '../keys.js';
import { Failure } from './failure.js';
import { mockLimits, VALUE_BYTES, weigh } from './limits.js';
import type { Content } from './task.js';

export interface Entry {
  /** A simple resource has none. */
  readonly key?: Data;
  readonly value: DataMap | Content;
}

/** The entities of one resource under one parent. */
export interface Shelf {
  /** In the order in which they were first stored. */
  entries(): Entry[];
  get(key: Data | undefined): Entry | undefined;
  has(key: Data | undefined): boolean;
  put(key: Data | undefined, value: Entry['value']): void;
  remove(key: Data | undefined): void;
  /** 1, 2, 3 and so on, for new keys. */
  nextNumber(): number;
}

export type ShelfPlace = Pick<Address, 'parentKeys' | 'alternativeKey'>;

export interface Store {
  shelf(site: Site, place: ShelfPlace): Shelf;
}

type Entries = Map<string, Entry & { readonly bytes: number }>;

const weighValue = (value: Entry['value']): number =>
  value instanceof Map ? weigh(value) : VALUE_BYTES + value.contentType.length + value.bytes.length;

/** A coercer cannot be run, so an alternative key is looked for in the field of its name. Else it is a key apart. */
function identityIn(entries: Entries | undefined, key: Data | undefined, alternativeKey: string | undefined): string {
  if (key === undefined) return '';
  if (alternativeKey === undefined) return keyIdentity(withoutParams(key));
  for (const [identity, { value }] of entries ?? [])
    if (value instanceof Map && sameData(value.get(alternativeKey), key)) return identity;
  return `${alternativeKey}=${keyIdentity(key)}`;
}

export function createStore(): Store {
  const shelves = new Map<string, Entries>();
  const numbers = new Map<Site, number>();
  let storedBytes = 0;

  function shelfName({ parents, resource }: Site, { parentKeys, alternativeKey }: ShelfPlace): string {
    const keys = parentKeys.values();
    let name = '';
    for (const parent of parents) {
      name += `/${parent.path}`;
      if (isKeyed(parent)) name += `/${identityIn(shelves.get(name), keys.next().value, alternativeKey)}`;
    }
    return `${name}/${resource.path}`;
  }

  function shelf(site: Site, place: ShelfPlace): Shelf {
    const name = shelfName(site, place);
    const identityOf = (key: Data | undefined) => identityIn(shelves.get(name), key, place.alternativeKey);
    return {
      entries: () => [...(shelves.get(name)?.values() ?? [])],
      get: (key) => shelves.get(name)?.get(identityOf(key)),
      has: (key) => shelves.get(name)?.has(identityOf(key)) ?? false,
      put(key, value) {
        const identity = identityOf(key);
        const before = shelves.get(name)?.get(identity);
        const storedKey = before?.key ?? (key === undefined ? key : withoutParams(key));
        const bytes = name.length + identity.length + weigh(storedKey ?? null) + weighValue(value);
        const total = storedBytes + bytes - (before?.bytes ?? 0);
        if (total > mockLimits.storeBytes)
          throw new Failure(507, `The store would pass its limit of ${megabytes(mockLimits.storeBytes)}.`);
        storedBytes = total;
        remembered(shelves, name, (): Entries => new Map()).set(identity, { key: storedKey, value, bytes });
      },
      remove(key) {
        const identity = identityOf(key);
        const entries = shelves.get(name);
        storedBytes -= entries?.get(identity)?.bytes ?? 0;
        entries?.delete(identity);
        if (entries?.size === 0) shelves.delete(name);
      },
      nextNumber() {
        const number = (numbers.get(site) ?? 0) + 1;
        numbers.set(site, number);
        return number;
      },
    };
  }

  return { shelf };
}

// Guesses at values that tell two versions of a type apart.
import { type Data, numeral } from '../../base/data.js';
import type { RecordSchema } from '../../schema/model.js';
import { allFields, keyedMembers, type Resolved, resolve } from '../../schema/navigate.js';
import {
  leaves,
  type Obstacles,
  partsOf,
  type Slot,
  slotOf,
  smallest,
  validatorsIn,
} from '../../schema/samples/samples.js';
import { type Part, partAt } from './visit-data.js';

const DEEPEST = 12;

export interface Contrast {
  readonly own: Slot;
  readonly rival?: Slot;
  /** A symbol or a union's key to try first. */
  readonly preferred?: string;
  readonly depth?: number;
}

function preferredFirst<T>(items: readonly T[], isPreferred: (item: T) => boolean): readonly T[] {
  const index = items.findIndex(isPreferred);
  return index <= 0 ? items : [...items.slice(index, index + 1), ...items.toSpliced(index, 1)];
}

/** Values of `own` that `rival` might refuse, smallest first. They are only guesses. */
export function* contrasting({ own, rival, preferred, depth = 0 }: Contrast, obstacles: Obstacles): Generator<Data> {
  if (depth > DEEPEST) return void obstacles.add('too-large');
  const type = resolve(own.type, own.schemas);
  const other: Resolved | undefined = rival && resolve(rival.type, rival.schemas);
  const rivalAt = (key: string) => rival && partAt(other, key, rival.schemas);

  function inside(mine: Part, theirs: Part | undefined): Generator<Data> {
    const rivalPart = rival && theirs && slotOf(theirs, rival.schemas);
    return contrasting({ own: slotOf(mine, own.schemas), rival: rivalPart, preferred, depth: depth + 1 }, obstacles);
  }

  function* records(record: RecordSchema): Generator<Data> {
    const base = smallest(own, obstacles);
    if (!(base instanceof Map)) return;
    yield base;
    if (validatorsIn(rival).some(({ kind }) => kind === 'empty')) yield new Map([...base, ['a', numeral(1)]]);
    // Inside a record that keeps its name, each change is a finding of its own.
    if (other?.kind === 'record' && other.name === record.name) return;
    for (const field of allFields(record, own.schemas))
      if (rivalAt(field.name))
        for (const item of inside(field, rivalAt(field.name))) yield new Map([...base, [field.name, item]]);
  }

  switch (type.kind) {
    case 'array':
      yield [];
      for (const item of inside({ type: type.items }, other?.kind === 'array' ? { type: other.items } : undefined))
        yield [item];
      return;
    case 'map': {
      yield new Map();
      const rivalKeys = rival && other ? partsOf(other, rival.schemas).map(({ name }) => name) : [];
      for (const key of ['a', ...rivalKeys])
        for (const item of inside({ type: type.values }, rivalAt(key))) yield new Map([[key, item]]);
      return;
    }
    case 'union':
      for (const member of preferredFirst(keyedMembers(type, own.schemas), ({ name }) => name === preferred))
        for (const item of inside(member, rivalAt(member.name)))
          yield member.name === 'null' ? null : new Map([[member.name, item]]);
      return;
    case 'record':
      yield* records(type);
      return;
    default: {
      const values = leaves(type, [...validatorsIn(own), ...validatorsIn(rival)], obstacles);
      yield* preferredFirst(values, (value) => value === preferred);
    }
  }
}

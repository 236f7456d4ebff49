// Guesses at values that tell two versions of a type apart.
import { type Data, numeral } from '../../base/data.js';
import { allFields, keyedMembers, resolve } from '../../schema/navigate.js';
import { leaves, partsOf, type Slot, slotOf, smallest, validatorsIn } from '../../schema/samples/samples.js';
import type { NoWitnessReason } from '../finding.js';

export type Obstacles = Set<NoWitnessReason>;

type Part = Omit<Slot, 'schemas'>;

const DEEPEST_CONTRAST = 12;

/**
 * Values of `own` that `rival` might refuse, smallest first. They are only guesses. Given `onlyField`, they are
 * records that differ in that field.
 */
export function* contrasting(
  own: Slot,
  rival: Slot | undefined,
  obstacles: Obstacles,
  onlyField?: string,
  depth = 0,
): Generator<Data> {
  if (depth > DEEPEST_CONTRAST) return void obstacles.add('too-large');
  const type = resolve(own.type, own.schemas);
  const other = rival && resolve(rival.type, rival.schemas);
  const inside = (mine: Part, theirs: Part | false | undefined) =>
    contrasting(
      slotOf(mine, own.schemas),
      rival && theirs ? slotOf(theirs, rival.schemas) : undefined,
      obstacles,
      undefined,
      depth + 1,
    );
  const rivalParts = rival && other ? partsOf(other, rival.schemas) : [];
  // A record, a union and a map are all objects, so any of them may hold a key of another.
  const rivalAt = (key: string) =>
    other?.kind === 'map' ? { type: other.values } : rivalParts.find(({ name }) => name === key);
  switch (type.kind) {
    case 'array':
      yield [];
      for (const item of inside({ type: type.items }, other?.kind === 'array' && { type: other.items })) yield [item];
      return;
    case 'map':
      yield new Map();
      for (const key of ['a', ...rivalParts.map(({ name }) => name)])
        for (const item of inside({ type: type.values }, rivalAt(key))) yield new Map([[key, item]]);
      return;
    case 'union':
      for (const member of keyedMembers(type, own.schemas))
        for (const item of inside(member, rivalAt(member.name)))
          yield member.name === 'null' ? null : new Map([[member.name, item]]);
      return;
    case 'record': {
      const base = smallest(own, obstacles);
      if (!(base instanceof Map)) return;
      yield base;
      if (validatorsIn(rival).some(({ kind }) => kind === 'empty')) yield new Map([...base, ['a', numeral(1)]]);
      // Inside a record that keeps its name, each change is a finding of its own.
      if (other?.kind === 'record' && other.name === type.name && onlyField === undefined) return;
      for (const field of allFields(type, own.schemas))
        if (rivalAt(field.name) && (onlyField ?? field.name) === field.name)
          for (const item of inside(field, rivalAt(field.name))) yield new Map([...base, [field.name, item]]);
      return;
    }
    default:
      yield* leaves(type, [...validatorsIn(own), ...validatorsIn(rival)], obstacles);
  }
}

const MOST_GUESSES = 2000;

/** Ends a search that would otherwise go on for too long. */
export function* bounded<T>(guesses: Iterable<T>, obstacles: Obstacles): Generator<T> {
  let count = 0;
  for (const guess of guesses) {
    if (++count > MOST_GUESSES) return void obstacles.add('too-large');
    yield guess;
  }
}

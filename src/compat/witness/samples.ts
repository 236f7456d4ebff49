// Builds small values of a type.
import { type Data, type DataMap, Numeral, numeral } from '../../base/data.js';
import { runValidator, type Validator, validatorsOf } from '../../schema/data/validators.js';
import type { PrimitiveName, RecordSchema, Schemas, Type } from '../../schema/model.js';
import { allFields, keyedMembers, type Resolved, resolve } from '../../schema/navigate.js';
import type { NoWitnessReason } from '../finding.js';
import { regexSamples, safeLength } from './regex-samples.js';

/** A type in one version, with the properties of the field that holds it. */
export interface Slot {
  readonly type: Type;
  readonly schemas: Schemas;
  readonly properties?: DataMap;
}

/** What stood in the way of a search, if it finds nothing. */
export type Obstacles = Set<NoWitnessReason>;

export const LARGEST_WITNESS = 100_000;
const MOST_STEPS = 5000;
const DEEPEST = 100;
const DEEPEST_CONTRAST = 12;

const NUMBERS = {
  int: ['1', '0', '-1', '2147483647'],
  long: ['1', '2147483648'],
  float: ['1', '0.5', '1e19'],
  double: ['1', '0.5', '1e39'],
};

/** A field or a union member, or just a type. */
type Part = Omit<Slot, 'schemas'>;

export const slotOf = ({ type, properties }: Part, schemas: Schemas): Slot => ({ type, schemas, properties });

/** The fields of a record or the members of a union, by their keys in data. */
export const partsOf = (type: Resolved, schemas: Schemas): readonly (Part & { name: string })[] =>
  type.kind === 'record' ? allFields(type, schemas) : type.kind === 'union' ? keyedMembers(type, schemas) : [];

const validatorsIn = (slot: Slot | undefined) => (slot ? validatorsOf(slot.type, slot.schemas, slot.properties) : []);

/** Values of a primitive type, plainest first, with those at the edges of the validators. */
function primitives(name: PrimitiveName, validators: readonly Validator[], obstacles: Obstacles): Data[] {
  if (name === 'null' || name === 'boolean') return name === 'null' ? [null] : [true, false];
  const edges = validators.flatMap((validator) =>
    validator.kind === 'strlen' ? [validator.min - 1, validator.min, validator.max, validator.max + 1] : [],
  );
  if (edges.some((length) => length > LARGEST_WITNESS && length < 2 ** 31 - 1)) obstacles.add('too-large');
  const lengths = edges.filter((length) => length >= 0 && length <= LARGEST_WITNESS).sort((a, b) => a - b);
  const matches = validators.flatMap((validator) => (validator.kind === 'regex' ? regexSamples(validator.regex) : []));
  if (validators.some(({ kind }) => kind === 'regex')) obstacles.add('hard-regex');
  if (name !== 'string' && name !== 'bytes') {
    const digits = [...lengths.filter((length) => length <= 20).map((length) => '1'.repeat(length)), ...matches];
    return [...NUMBERS[name], ...digits.filter((text) => /^-?[1-9]\d*$/.test(text))].map((text) => new Numeral(text));
  }
  const stretched = lengths.flatMap((length) =>
    ['a', ...matches.slice(0, 3)].map((start) => start.padEnd(length, start.at(-1) ?? 'a').slice(0, length)),
  );
  const longest = Math.min(
    ...validators.map((validator) => (validator.kind === 'regex' ? safeLength(validator.regex) : Infinity)),
  );
  return [...new Set(['a', ...matches, ...stretched, '', 'A', '0', '-', ' ', 'aa', 'Ā'])].filter(
    ({ length }) => length <= longest,
  );
}

const passesAll = (validators: readonly Validator[], value: Data) =>
  validators.every((validator) => !runValidator(validator, value).fault);

/** The smallest value of a type, if one can be built. */
export function smallest(root: Slot, obstacles: Obstacles): Data | undefined {
  const open = new Set<RecordSchema>();
  let steps = 0;

  function record(schema: RecordSchema): Data | undefined {
    if (open.has(schema) || open.size > DEEPEST) return void obstacles.add('too-large');
    open.add(schema);
    const value: DataMap = new Map();
    const isComplete = allFields(schema, root.schemas).every((field) => {
      if (field.optional || field.default !== undefined) return true;
      const item = build(slotOf(field, root.schemas));
      return item !== undefined && value.set(field.name, item);
    });
    open.delete(schema);
    return isComplete ? value : undefined;
  }

  function build(slot: Slot): Data | undefined {
    if (++steps > MOST_STEPS) return void obstacles.add('too-large');
    const type = resolve(slot.type, slot.schemas);
    if (type.kind === 'record') return record(type);
    if (type.kind === 'array' || type.kind === 'map') return type.kind === 'array' ? [] : new Map();
    if (type.kind !== 'union') {
      const validators = validatorsIn(slot);
      const met = new Set<NoWitnessReason>();
      const value = leaves(type, validators, met).find((candidate) => passesAll(validators, candidate));
      if (value === undefined) for (const obstacle of met) obstacles.add(obstacle);
      return value;
    }
    const members = keyedMembers(type, slot.schemas);
    if (members.some(({ name }) => name === 'null')) return null;
    for (const member of members) {
      const value = build(slotOf(member, slot.schemas));
      if (value !== undefined) return new Map([[member.name, value]]);
    }
    return undefined;
  }

  return build(root);
}

function leaves(type: Resolved, validators: readonly Validator[], obstacles: Obstacles): Data[] {
  if (type.kind === 'primitive') return primitives(type.name, validators, obstacles);
  if (type.kind === 'enum') return type.symbols.map(({ name }) => name);
  if (type.kind === 'fixed' && type.size <= LARGEST_WITNESS) return ['a'.repeat(type.size)];
  obstacles.add(type.kind === 'fixed' ? 'too-large' : 'unknown-type');
  return [];
}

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

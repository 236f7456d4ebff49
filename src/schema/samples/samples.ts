// Builds small values of a type.
import { type Data, type DataMap, Numeral } from '../../base/data.js';
import { runValidator, type Validator, validatorsOf } from '../data/validators.js';
import type { PrimitiveName, RecordSchema, Schemas, Type } from '../model.js';
import { allFields, keyedMembers, type Resolved, resolve } from '../navigate.js';
import { regexSamples, safeLength } from './regex-samples.js';

/** A type in one version, with the properties of the field that holds it. */
export interface Slot {
  readonly type: Type;
  readonly schemas: Schemas;
  readonly properties?: DataMap;
}

/** What stood in the way of a search, if it finds nothing. */
export type SampleObstacle = 'too-large' | 'hard-regex' | 'unknown-type';

/** Collects obstacles. A `Set` will do. */
export interface Obstacles {
  add(obstacle: SampleObstacle): unknown;
}

export const LARGEST_SAMPLE = 100_000;
const MOST_STEPS = 5000;
const DEEPEST = 100;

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
export function partsOf(type: Resolved, schemas: Schemas): readonly (Part & { name: string })[] {
  if (type.kind === 'record') return allFields(type, schemas);
  return type.kind === 'union' ? keyedMembers(type, schemas) : [];
}

export const validatorsIn = (slot: Slot | undefined) =>
  slot ? validatorsOf(slot.type, slot.schemas, slot.properties) : [];

/** Values of a primitive type, plainest first, with those at the edges of the validators. */
function primitives(name: PrimitiveName, validators: readonly Validator[], obstacles: Obstacles): Data[] {
  if (name === 'null' || name === 'boolean') return name === 'null' ? [null] : [true, false];
  const edges = validators.flatMap((validator) =>
    validator.kind === 'strlen' ? [validator.min - 1, validator.min, validator.max, validator.max + 1] : [],
  );
  if (edges.some((length) => length > LARGEST_SAMPLE && length < 2 ** 31 - 1)) obstacles.add('too-large');
  const lengths = edges.filter((length) => length >= 0 && length <= LARGEST_SAMPLE).sort((a, b) => a - b);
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
      const met = new Set<SampleObstacle>();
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

/** Candidates for a type with no parts, plainest first. Some are there to fail a validator. */
export function leaves(type: Resolved, validators: readonly Validator[], obstacles: Obstacles): Data[] {
  if (type.kind === 'primitive') return primitives(type.name, validators, obstacles);
  if (type.kind === 'enum') return type.symbols.map(({ name }) => name);
  if (type.kind === 'fixed' && type.size <= LARGEST_SAMPLE) return ['a'.repeat(type.size)];
  obstacles.add(type.kind === 'fixed' ? 'too-large' : 'unknown-type');
  return [];
}

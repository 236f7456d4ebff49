// Avro writes a default with no union tags and no absent fields, so each value must fit the first member of its union.
import type { Data, DataMap } from '../../base/data.js';
import { fail } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import type { Field, RecordSchema, Type, UnionType } from '../../schema/model.js';
import { memberKey, resolve } from '../../schema/navigate.js';
import { type AvroView, DISCRIMINATOR } from './fields.js';

/** Defaults that hold one another can double at every step. */
const MOST_VALUES = 50_000;

const chosenMember = (value: Data): [string, Data] => (value instanceof Map && [...value][0]) || ['null', null];

/** Undefined if the field has no default in Avro. */
export function avroDefault(root: Field, view: AvroView): Data | undefined {
  const { schemas } = view;
  let count = 0;

  function refuse(cause: string): never {
    fail(root.at, `Avro cannot express the default of ${root.name}: ${cause}.`);
  }

  function union(value: Data, { members: [first] }: UnionType, depth: number): Data {
    const [key, inner] = chosenMember(value);
    if (!first || memberKey(first, schemas) !== key)
      refuse(`it chooses ${key}, and a default must choose the first member of a union. Move ${key} to the front`);
    return convert(inner, first.type, depth);
  }

  function fieldValue(given: Data | undefined, field: Field, holder: RecordSchema, depth: number): Data {
    const isMember = view.standsForUnion(holder);
    if (field.optional && view.optionalDefault === 'null' && !isMember) return null;
    if (field.optional && field.default === undefined) {
      if (given === undefined || given === null) return null;
      const fix = isMember ? 'Make it the default member of its union' : `Give ${field.name} a default of its own`;
      refuse(`it sets ${field.name}, which defaults to null in Avro and so cannot be set. ${fix}, or leave it out`);
    }
    if (given === undefined && isMember)
      refuse(`it does not choose ${field.name}, which its union defaults to. Choose it`);
    const value = given === undefined ? field.default : given;
    if (value === undefined) refuse(`it leaves out ${field.name}, which has no default in Avro. Set ${field.name}`);
    return convert(value, field.type, depth);
  }

  function record(value: Data, schema: RecordSchema, depth: number): Data {
    const given: DataMap = new Map(value instanceof Map ? value : []);
    if (view.standsForUnion(schema)) given.set(DISCRIMINATOR, chosenMember(value)[0]);
    return new Map(
      view.fieldsOf(schema).map((field) => [field.name, fieldValue(given.get(field.name), field, schema, depth)]),
    );
  }

  function convert(value: Data, type: Type, depth: number): Data {
    if (depth > limits.depth || ++count > MOST_VALUES)
      refuse('with the defaults of its own fields filled in, it is endless or too large. Remove one of those defaults');
    const resolved = resolve(type, schemas);
    if (resolved.kind === 'union') return union(value, resolved, depth + 1);
    if (resolved.kind === 'record') return record(value, resolved, depth + 1);
    if (resolved.kind === 'array' && Array.isArray(value))
      return value.map((item) => convert(item, resolved.items, depth + 1));
    if (resolved.kind === 'map' && value instanceof Map)
      return new Map([...value].map(([key, item]) => [key, convert(item, resolved.values, depth + 1)]));
    return value;
  }

  if (root.default === undefined) return root.optional ? null : undefined;
  return convert(root.default, root.type, 0);
}

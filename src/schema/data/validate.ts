import { type Data, type DataMap, Numeral } from '../../base/data.js';
import { describeJson } from '../../base/json-shape.js';
import { didYouMean, listed, quoted } from '../../base/text.js';
import type { Documented, Field, PrimitiveName, RecordSchema, Schemas, Type, UnionType } from '../model.js';
import { allFields, memberKey, type Resolved, resolve } from '../navigate.js';
import { castNumber, isNonFinite, isNumberType, numberFault } from './numbers.js';
import { runValidator, validatorsOf } from './validators.js';

export type DataPath = readonly (string | number)[];

export interface Validation {
  readonly faults: { path: DataPath; message: string; isMissing?: boolean }[];
  /** The validators and types that could not be checked. */
  readonly skipped: Set<string>;
  /** The data, with what the mode changes. */
  readonly value: Data;
}

/**
 * - `check` leaves the data as it is.
 * - `fill` adds the absent required fields that have a default.
 * - `default` is how Rest.li reads a field's default: numbers are cast, and validators do not run.
 */
export type Mode = 'check' | 'fill' | 'default';

/** Validators see a number as its type holds it: `1` is `1.0` in a double. */
const asHeld = (value: Data, type: Resolved): Data =>
  value instanceof Numeral && type.kind === 'primitive' && isNumberType(type.name)
    ? castNumber(value, type.name)
    : value;

export function validateData(data: Data, root: Type, schemas: Schemas, mode: Mode = 'check'): Validation {
  const faults: Validation['faults'] = [];
  const skipped = new Set<string>();
  const path: (string | number)[] = [];

  function fault(value: Data, message: string | undefined): Data {
    if (message) faults.push({ path: [...path], message });
    return value;
  }

  const mismatch = (value: Data, expected: string) =>
    fault(value, `Expected ${expected} but found ${describeJson(value)}.`);

  function inside(step: string | number, value: Data, type: Type, holder?: Documented): Data {
    path.push(step);
    const result = visit(value, type, holder);
    path.pop();
    return result;
  }

  /** `holder` is the field or union member that the value is in, which may have validators of its own. */
  function visit(value: Data, type: Type, holder?: Documented): Data {
    const faultsBefore = faults.length;
    const resolved = resolve(type, schemas);
    const result = structure(value, resolved);
    if (mode !== 'default' && faults.length === faultsBefore)
      for (const validator of validatorsOf(type, schemas, holder?.properties)) {
        const outcome = runValidator(validator, asHeld(value, resolved));
        if (outcome.skipped) skipped.add(`the validator ${outcome.skipped}`);
        fault(value, outcome.fault);
      }
    return result;
  }

  function structure(value: Data, type: Resolved): Data {
    switch (type.kind) {
      case 'primitive':
        return primitive(value, type.name);
      case 'record':
        return value instanceof Map ? record(value, type) : mismatch(value, `an object for ${type.name}`);
      case 'union':
        return union(value, type);
      case 'array':
        return Array.isArray(value)
          ? value.map((item, index) => inside(index, item, type.items))
          : mismatch(value, 'a list');
      case 'map':
        if (!(value instanceof Map)) return mismatch(value, 'an object');
        return new Map([...value].map(([key, item]) => [key, inside(key, item, type.values)]));
      case 'enum': {
        if (typeof value !== 'string') return mismatch(value, `a symbol of ${type.name}`);
        if (type.symbols.some(({ name }) => name === value)) return value;
        const hint = didYouMean(
          value,
          type.symbols.map(({ name }) => name),
        );
        return fault(value, `${quoted(value)} is not a symbol of ${type.name}.${hint}`);
      }
      case 'fixed':
        if (typeof value !== 'string' || value.length === type.size) return primitive(value, 'bytes');
        return fault(value, `${type.name} holds exactly ${type.size} bytes, not ${value.length}.`);
      case 'reference':
        skipped.add(`the unknown type ${type.name}`);
        return value;
    }
  }

  function primitive(value: Data, name: PrimitiveName): Data {
    switch (name) {
      case 'null':
        return value === null ? value : mismatch(value, 'null');
      case 'boolean':
        return typeof value === 'boolean' ? value : mismatch(value, 'true or false');
      case 'string':
        return typeof value === 'string' ? value : mismatch(value, 'a string');
      case 'bytes':
        if (typeof value !== 'string') return mismatch(value, 'a string of bytes');
        return /[\u0100-\uffff]/.test(value) ? fault(value, 'Bytes are written as characters up to U+00FF.') : value;
      default:
        if (value instanceof Numeral)
          return mode === 'default' ? castNumber(value, name) : fault(value, numberFault(value, name));
        if ((name === 'float' || name === 'double') && isNonFinite(value)) return value;
        return mismatch(value, name === 'int' ? 'an int' : `a ${name}`);
    }
  }

  /** As in Rest.li, keys that are not fields are let through. */
  function record(value: DataMap, schema: RecordSchema): Data {
    const result = new Map(value);
    for (const field of allFields(schema, schemas)) {
      const item = value.get(field.name);
      if (item !== undefined) result.set(field.name, inside(field.name, item, field.type, field));
      else if (field.optional) continue;
      else if (field.default === undefined)
        faults.push({ path: [...path, field.name], message: 'This required field is missing.', isMissing: true });
      else if (mode === 'fill') result.set(field.name, typedDefault(field, schemas) ?? null);
    }
    return result;
  }

  function union(value: Data, { members }: UnionType): Data {
    const keys = members.map((member) => memberKey(member, schemas));
    if (value === null) return keys.includes('null') ? value : fault(value, 'This union has no null member.');
    const [entry] = value instanceof Map && value.size === 1 ? value : [];
    if (!entry) return fault(value, `A union is an object with exactly one key: ${listed(keys, 8, 'or')}.`);
    const key = entry[0];
    const member = members[keys.indexOf(entry[0])];
    if (!member) return fault(value, `${quoted(key)} is not a member of the union, which has ${listed(keys)}.`);
    return new Map([[key, inside(key, entry[1], member.type, member)]]);
  }

  return { value: visit(data, root), faults, skipped };
}

/** A field's default with its numbers cast to their types: `2` is `2.0` for a float. */
export const typedDefault = (field: Field, schemas: Schemas): Data | undefined =>
  field.default === undefined ? undefined : validateData(field.default, field.type, schemas, 'default').value;

/** A path as a JSON Pointer. */
export const formatDataPath = (path: DataPath): string =>
  path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

// Data against its schema, as leniently as a server checks it. `validateData` is the strict check, for files.
import { type Data, type DataMap, Numeral, numeral } from '../base/data.js';
import { describeJson } from '../base/json-shape.js';
import { didYouMean, listed, quoted } from '../base/text.js';
import { type DataPath, formatDataPath } from '../schema/data/validate.js';
import { runValidator, validatorsOf } from '../schema/data/validators.js';
import type { Documented, PrimitiveName, RecordSchema, Type, UnionType } from '../schema/model.js';
import { allFields, describeType, keyedMembers, type Resolved, resolve } from '../schema/navigate.js';
import type { Fault } from './refusal.js';
import { DECIMAL, floating, isBytes, noteUnchecked, parsePrimitive, type Reading } from './scalars.js';

export interface Demands {
  /** Whether scalars come as text, and are converted where they can be. */
  readonly fromUrl?: boolean;
  readonly runsValidators?: boolean;
  /** Whether the required field at this path must be there. By default none need be. */
  readonly requires?: (path: DataPath) => boolean;
  /** Called for each value that the schema knows. */
  readonly onValue?: (path: DataPath, isInArray: boolean) => void;
}

export interface Conformed {
  /** With its scalars converted. What does not fit is left as it is. */
  readonly value: Data;
  readonly faults: Fault[];
  /** An object where a scalar or a list belongs, which Rest.li crashes on even where it ignores other faults. */
  readonly crash?: Fault;
}

const NOT_FINITE: readonly Data[] = ['NaN', 'Infinity', '-Infinity'];
const BITS = { int: 32, long: 64 } as const;

/** As Java casts a number from JSON: a whole one wraps around, and any other stops at the type's bounds. */
function castWhole(number: Numeral, type: 'int' | 'long'): Numeral {
  if (number.isInteger) return numeral(BigInt.asIntN(BITS[type], BigInt(number.text)));
  const bound = 2 ** (BITS[type] - 1);
  if (number.value >= bound) return numeral(BigInt(bound) - 1n);
  return numeral(BigInt(Math.trunc(Math.max(number.value, -bound))));
}

/** Inside a record, text is read by other rules than for a scalar parameter: `1.5` is an int, and `yes` no boolean. */
function convertText(text: string, type: PrimitiveName): Data | undefined {
  if (type === 'boolean') return /^(?:true|false)$/i.test(text) ? parsePrimitive(text, type) : undefined;
  if (type !== 'int' && type !== 'long') return parsePrimitive(text, type);
  return DECIMAL.test(text) ? castWhole(new Numeral(text), type) : undefined;
}

function convert(value: Data, type: PrimitiveName, fromUrl: boolean): Data | undefined {
  if (type === 'null') return value === null ? value : undefined;
  if (type === 'string') return typeof value === 'string' ? value : undefined;
  if (type === 'bytes') return typeof value === 'string' && isBytes(value) ? value : undefined;
  if (fromUrl && typeof value === 'string') return convertText(value, type);
  if (type === 'boolean') return typeof value === 'boolean' ? value : undefined;
  if (type === 'int' || type === 'long') return value instanceof Numeral ? castWhole(value, type) : undefined;
  if (value instanceof Numeral) return floating(value.value, type);
  return NOT_FINITE.includes(value) ? value : undefined;
}

export const faultAt = (kind: Fault['kind'], path: DataPath, message: string): Fault => ({
  kind,
  dataPath: [...path],
  message: path.length > 0 ? `${formatDataPath(path)}: ${message}` : message,
});

/** Enough to show what is wrong. A body of a million bad items must not make a million messages. */
const MOST_FAULTS = 1000;

export function conform(data: Data, root: Type, reading: Reading, demands: Demands = {}): Conformed {
  const { schemas } = reading;
  const faults: Fault[] = [];
  const path: (string | number)[] = [];
  let crash: Fault | undefined;
  let arrays = 0;

  function fault(value: Data, message: string): Data {
    if (faults.length < MOST_FAULTS) faults.push(faultAt('entity', path, message));
    return value;
  }

  function mismatch(value: Data, type: Resolved): Data {
    const message = `Expected ${describeType(type)} but found ${describeJson(value)}.`;
    if (value instanceof Map && value.size > 0) crash ??= faultAt('entity', path, message);
    return fault(value, message);
  }

  function inside(step: string | number, value: Data, type: Type, holder?: Documented): Data {
    path.push(step);
    const result = visit(value, type, holder);
    path.pop();
    return result;
  }

  function visit(value: Data, type: Type, holder?: Documented): Data {
    const faultsBefore = faults.length;
    // Behind a typeref, Rest.li overlooks the validators on fields and members, and that a list is a list.
    const isDirect = type.kind !== 'reference' || schemas.find(type.name)?.kind !== 'typeref';
    const result = structure(value, resolve(type, schemas), isDirect);
    if (demands.runsValidators && faults.length === faultsBefore)
      for (const validator of validatorsOf(type, schemas, holder?.properties)) {
        const outcome = runValidator(validator, result);
        if (outcome.skipped) noteUnchecked(reading, 'validator', outcome.skipped);
        if (outcome.fault) fault(value, outcome.fault);
      }
    demands.onValue?.(path, arrays > 0);
    return result;
  }

  function structure(value: Data, type: Resolved, isDirect: boolean): Data {
    switch (type.kind) {
      case 'primitive': {
        const converted = convert(value, type.name, demands.fromUrl ?? false);
        return converted === undefined ? mismatch(value, type) : converted;
      }
      case 'record':
        return value instanceof Map ? record(value, type, isDirect) : mismatch(value, type);
      case 'union':
        return union(value, type, isDirect);
      case 'array':
        return Array.isArray(value) ? array(value, type.items, isDirect) : mismatch(value, type);
      case 'map':
        if (!(value instanceof Map)) return mismatch(value, type);
        return new Map([...value].map(([key, item]) => [key, inside(key, item, type.values)]));
      case 'enum': {
        if (typeof value !== 'string') return mismatch(value, type);
        const symbols = type.symbols.map(({ name }) => name);
        if (symbols.includes(value)) return value;
        const hint = faults.length === 0 ? didYouMean(value, symbols) : '';
        return fault(value, `${quoted(value)} is not a symbol of ${type.name}.${hint}`);
      }
      case 'fixed':
        if (typeof value !== 'string' || !isBytes(value)) return mismatch(value, type);
        if (value.length === type.size) return value;
        return fault(value, `${type.name} holds exactly ${type.size} bytes, not ${value.length}.`);
      case 'reference':
        noteUnchecked(reading, 'unknown-type', type.name);
        return value;
    }
  }

  function array(value: Data[], items: Type, isDirect: boolean): Data {
    arrays += Number(isDirect);
    const result = value.map((item, index) => inside(index, item, items));
    arrays -= Number(isDirect);
    return result;
  }

  function record(value: DataMap, schema: RecordSchema, isDirect: boolean): Data {
    const result = new Map(value);
    for (const field of allFields(schema, schemas)) {
      const item = value.get(field.name);
      if (item !== undefined)
        result.set(field.name, inside(field.name, item, field.type, isDirect ? field : undefined));
      else if (!field.optional && field.default === undefined) absent([...path, field.name]);
    }
    return result;
  }

  function absent(fieldPath: DataPath): void {
    if (faults.length < MOST_FAULTS && demands.requires?.(fieldPath))
      faults.push(faultAt('missing-field', fieldPath, 'This required field is missing.'));
  }

  function union(value: Data, type: UnionType, isDirect: boolean): Data {
    const members = keyedMembers(type, schemas);
    const keys = members.map(({ name }) => name);
    if (value === null) return keys.includes('null') ? value : fault(value, 'This union has no null member.');
    if (!(value instanceof Map) || value.size !== 1)
      fault(value, `A union is an object with exactly one key: ${listed(keys, 8, 'or')}.`);
    if (!(value instanceof Map)) return value;
    const result = new Map(value);
    for (const [key, item] of value) {
      const member = members[keys.indexOf(key)];
      if (member) result.set(key, inside(key, item, member.type, isDirect && member.alias ? member : undefined));
      else fault(value, `${quoted(key)} is not a member of the union, which has ${listed(keys)}.`);
    }
    return result;
  }

  const value = visit(data, root);
  return { value, faults, crash };
}

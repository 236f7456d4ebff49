// Valid values that show a client's author the shape of a type: optional fields are there, and lists are not empty.
import { type Data, type DataMap, Numeral, numeral } from '../../base/data.js';
import { validateData } from '../../schema/data/validate.js';
import { runValidator } from '../../schema/data/validators.js';
import type { RecordSchema, UnionType } from '../../schema/model.js';
import { allFields, keyedMembers, type Resolved, resolve } from '../../schema/navigate.js';
import { leaves, type Slot, slotOf, smallest, validatorsIn } from '../../schema/samples/samples.js';

/** Past either of these, a value has only what it must have. */
const DEEPEST = 6;
const MOST_VALUES = 300;

const NO_OBSTACLES = { add() {} };

/** The list, begun at its `number`th item. */
function rotated<T>(items: readonly T[], number: number): T[] {
  const start = (number - 1) % items.length;
  return [...items.slice(start), ...items.slice(0, start)];
}

function telling(type: Resolved, name: string, number: number): Data[] {
  if (type.kind === 'fixed') return type.size <= 1000 ? [String(number).padStart(type.size, '0')] : [];
  if (type.kind !== 'primitive') return [];
  switch (type.name) {
    case 'int':
    case 'long':
      return [numeral(number)];
    case 'float':
    case 'double':
      return [new Numeral(`${number}.5`)];
    case 'string':
    case 'bytes':
      return [`${name}-${number}`, `${name}${number}`, String(number)];
    default:
      return [];
  }
}

function leaf(slot: Slot, type: Resolved, name: string, number: number): Data | undefined {
  const validators = validatorsIn(slot);
  const fits = (value: Data) =>
    validators.every((validator) => !runValidator(validator, value).fault) &&
    validateData(value, slot.type, slot.schemas).faults.length === 0;
  const told = telling(type, name, number).find(fits);
  if (told !== undefined) return told;
  return rotated(leaves(type, validators, NO_OBSTACLES).filter(fits), number)[0];
}

/** The same for the same `number`, and mostly different for another. `name` goes into strings. */
export function sampleOf(root: Slot, number = 1, name = 'sample'): Data | undefined {
  const { schemas } = root;
  const open = new Set<RecordSchema>();
  let values = 0;

  function record(schema: RecordSchema, depth: number): Data | undefined {
    const value: DataMap = new Map();
    open.add(schema);
    const isComplete = allFields(schema, schemas).every((field) => {
      const isNeeded = !field.optional && field.default === undefined;
      const isWanted = isNeeded || (values < MOST_VALUES && !field.properties.has('deprecated'));
      const item = isWanted ? build(slotOf(field, schemas), field.name, depth + 1) : undefined;
      if (item !== undefined) value.set(field.name, item);
      return item !== undefined || !isNeeded;
    });
    open.delete(schema);
    return isComplete ? value : undefined;
  }

  function union(type: UnionType, holder: string, depth: number): Data | undefined {
    for (const member of rotated(keyedMembers(type, schemas), number)) {
      if (member.name === 'null') return null;
      const value = build(slotOf(member, schemas), member.alias ?? holder, depth + 1);
      if (value !== undefined) return new Map([[member.name, value]]);
    }
    return undefined;
  }

  function build(slot: Slot, holder: string, depth: number): Data | undefined {
    const type = resolve(slot.type, schemas);
    const isSpent = ++values > MOST_VALUES || depth > DEEPEST;
    switch (type.kind) {
      case 'record':
        return isSpent || open.has(type) ? smallest(slot, NO_OBSTACLES) : record(type, depth);
      case 'union':
        return isSpent ? smallest(slot, NO_OBSTACLES) : union(type, holder, depth);
      case 'array':
      case 'map': {
        const items = type.kind === 'array' ? type.items : type.values;
        const item = isSpent ? undefined : build({ type: items, schemas }, holder, depth + 1);
        const list = item === undefined ? [] : [item];
        return type.kind === 'array' ? list : new Map(list.map((value) => ['key', value]));
      }
      default:
        return leaf(slot, type, holder, number);
    }
  }

  // A validator on a record or a list may refuse the fuller value.
  const isValid = (value: Data | undefined) =>
    value !== undefined && validateData(value, root.type, schemas).faults.length === 0;
  const full = build(root, name, 0);
  return isValid(full) ? full : [smallest(root, NO_OBSTACLES)].find(isValid);
}

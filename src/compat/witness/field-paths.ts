// Data seen through the paths of `readOnly` and `createOnly`, where `*` is any item of a list or map.
import type { Data } from '../../base/data.js';
import { stepsOf } from '../../protocol/field-paths.js';
import { resolve } from '../../schema/navigate.js';
import { type Obstacles, type Slot, slotOf, smallest } from '../../schema/samples/samples.js';
import { partAt } from './visit-data.js';

function children(value: Data | undefined, step: string): Data[] {
  if (Array.isArray(value)) return value;
  return value instanceof Map ? [...value].filter(([key]) => step === '*' || key === step).map(([, item]) => item) : [];
}

export function withoutPath(value: Data, path: string): Data {
  const [step, ...rest] = stepsOf(path);
  const inner = (item: Data) => withoutPath(item, rest.join('/'));
  if (Array.isArray(value)) return value.map(inner);
  if (!(value instanceof Map)) return value;
  const kept = [...value].filter(([key]) => rest.length > 0 || key !== step);
  return new Map(kept.map(([key, item]) => [key, key === step || step === '*' ? inner(item) : item]));
}

/** `value` with the smallest value put in at `path`. */
export function withPath(value: Data | undefined, path: string, slot: Slot, obstacles: Obstacles): Data | undefined {
  const [step, ...rest] = stepsOf(path);
  const base = value ?? smallest(slot, obstacles);
  if (step === undefined) return base;
  const type = resolve(slot.type, slot.schemas);
  const { schemas } = slot;
  const part = type.kind === 'array' ? { type: type.items } : partAt(type, step, schemas);
  const inner = part && withPath(children(base, step)[0], rest.join('/'), slotOf(part, schemas), obstacles);
  if (inner === undefined) return undefined;
  if (type.kind === 'array') return [inner];
  return new Map([...(type.kind === 'record' && base instanceof Map ? base : []), [step === '*' ? 'a' : step, inner]]);
}

// Data seen through the paths of `readOnly` and `createOnly`, where `*` is any item of a list or map.
import type { Data } from '../../base/data.js';
import { allFields, keyedMembers, resolve } from '../../schema/navigate.js';
import { fieldSlot, type Obstacles, type Slot, smallest } from './samples.js';

export const stepsOf = (path: string): string[] => path.split('/').filter(Boolean);

function children(value: Data | undefined, step: string): Data[] {
  if (Array.isArray(value)) return value;
  return value instanceof Map ? [...value].filter(([key]) => step === '*' || key === step).map(([, item]) => item) : [];
}

export const holdsPath = (value: Data, path: string): boolean =>
  stepsOf(path).reduce<Data[]>((values, step) => values.flatMap((item) => children(item, step)), [value]).length > 0;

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
  const field = type.kind === 'record' ? allFields(type, schemas).find(({ name }) => name === step) : undefined;
  const member = type.kind === 'union' ? keyedMembers(type, schemas).find(({ name }) => name === step) : undefined;
  const innerType = type.kind === 'array' ? type.items : type.kind === 'map' ? type.values : member?.type;
  const innerSlot = field ? fieldSlot(field, schemas) : innerType && { type: innerType, schemas };
  const inner = innerSlot && withPath(children(base, step)[0], rest.join('/'), innerSlot, obstacles);
  if (inner === undefined) return undefined;
  if (type.kind === 'array') return [inner];
  return new Map([...(field && base instanceof Map ? base : []), [step === '*' ? 'a' : step, inner]]);
}

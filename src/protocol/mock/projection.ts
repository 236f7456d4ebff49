// Cuts data down to a mask.
import type { Data, DataMap } from '../../base/data.js';
import { faultAt } from '../conform.js';
import { isRange, type Mask, maskKey } from '../mask.js';
import { crash } from '../refusal.js';

type Choice = Mask | number;

/** Whether a mask names something to keep. Then what it does not name goes, and else that stays. */
function selects(choice: Choice): boolean {
  if (typeof choice === 'number') return choice > 0;
  return [...choice].some(([key, inner]) => isRange(key) || selects(inner));
}

/** A named key's own choice with that for every key. To drop wins over to keep. */
function combined(own: Choice | undefined, every: Choice | undefined): Choice | undefined {
  if (own === undefined || every === undefined) return own ?? every;
  if (own === 0 || every === 0) return 0;
  if (typeof own === 'number' && typeof every === 'number') return 1;
  const [first, second] = [own, every].map((choice) => (choice instanceof Map ? choice : new Map([['$*', 1]])));
  const both: Mask = new Map(first);
  for (const [key, inner] of second ?? []) both.set(key, isRange(key) ? inner : (combined(both.get(key), inner) ?? 1));
  return both;
}

const hasParts = (data: Data): data is Data[] | DataMap => Array.isArray(data) || data instanceof Map;

function projectList(list: readonly Data[], mask: Mask, path: readonly string[]): Data[] {
  const every = mask.get('$*') ?? 1;
  const start = Number(mask.get('$start') ?? 0);
  const items = every === 0 ? [] : list.slice(start, start + Number(mask.get('$count') ?? list.length));
  return items.map((item) => projectValue(item, every, [...path, '*']));
}

function projectMap(map: DataMap, mask: Mask, path: readonly string[]): DataMap {
  const every = mask.get('$*');
  const isSelective = selects(mask);
  const result: DataMap = new Map();
  for (const [name, value] of map) {
    const own = mask.get(maskKey(name));
    // Only a key's own mask can be at fault for asking a scalar for its parts.
    const choice =
      (hasParts(value) || own instanceof Map ? combined(own, every) : (own ?? every)) ?? Number(!isSelective);
    if (choice === 0 || (isSelective && every !== 1 && !selects(choice))) continue;
    result.set(name, hasParts(value) || own instanceof Map ? projectValue(value, choice, [...path, name]) : value);
  }
  return result;
}

function projectValue(data: Data, choice: Choice, path: readonly string[]): Data {
  if (typeof choice === 'number') return data;
  if (!hasParts(data)) crash(faultAt('projection', path, 'This value has no parts to project.'));
  return Array.isArray(data) ? projectList(data, choice, path) : projectMap(data, choice, path);
}

/** `fields=` with nothing after it keeps nothing. */
export function project(data: Data, mask: Mask | undefined): Data {
  if (!mask) return data;
  return mask.size === 0 ? new Map() : projectValue(data, mask, []);
}

// Cuts data down to a mask.
import type { Data, DataMap } from '../../base/data.js';
import { faultAt } from '../conform.js';
import { isRange, type Mask, maskKey } from '../mask.js';
import { crash } from '../refusal.js';

type Choice = Mask | number;

/** Whether a mask names something to keep. Then what it does not name goes, and else that stays. */
function selects(choice: Choice): boolean {
  if (typeof choice === 'number') return choice > 0;
  return choice.get('$*') !== 0 && [...choice].some(([key, inner]) => isRange(key) || selects(inner));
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

/** What becomes of one member of a record, a map or a union. */
function choiceFor(name: string, value: Data, mask: Mask, isSelective: boolean): Choice {
  const own = mask.get(maskKey(name));
  const every = mask.get('$*');
  if (every === 0) return own === 1 ? 1 : 0;
  if (own === 1 && !hasParts(value)) return 1;
  const choice = combined(own, every) ?? Number(!isSelective);
  if (isSelective && every !== 1 && !selects(choice)) return 0;
  // A mask for every member passes over the scalars among them.
  return own === undefined && choice !== 0 && !hasParts(value) ? 1 : choice;
}

function projectMap(map: DataMap, mask: Mask, path: readonly string[]): DataMap {
  const isSelective = selects(mask);
  const result: DataMap = new Map();
  for (const [name, value] of map) {
    const choice = choiceFor(name, value, mask, isSelective);
    if (choice !== 0) result.set(name, projectValue(value, choice, [...path, name]));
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

// Protocol 1.0's notation, which spreads a value over many names: `range.from=1&tags[0].name=a`.
import type { Data, DataMap } from '../base/data.js';
import { limits } from '../base/limits.js';
import { quoted } from '../base/text.js';
import { splitAsJava } from './escapes.js';
import { scalarText } from './notation.js';
import { refuse } from './refusal.js';
import { parseWhole } from './scalars.js';

/** A field's name, or an index. */
type Step = string | number;

/** Its keys are all names or all indexes. */
type Branch = Map<Step, Branch | string | string[]>;

const refuseName = (name: string, reason: string): never =>
  refuse({ kind: 'syntax', name, message: `The parameter ${quoted(name)} ${reason}.` });

function stepsOf(name: string): Step[] {
  const steps = splitAsJava(name, '.').flatMap((segment): Step[] => {
    const bracket = segment.endsWith(']') ? segment.lastIndexOf('[') : segment.length;
    const escaped = segment.slice(0, Math.max(bracket, 0));
    if (escaped === '') refuseName(name, 'has a part with no name');
    if (/~(?![0-9a-f]{2})/i.test(escaped)) refuseName(name, 'has a ~ that starts no escape');
    const field = escaped.replace(/~(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    if (bracket === segment.length) return [field];
    const index = parseWhole(segment.slice(bracket + 1, -1), 'int') ?? -1;
    return index < 0 ? refuseName(name, 'needs an index of 0 or more in its brackets') : [field, Number(index)];
  });
  if (steps.length === 0) refuseName(name, 'has no name');
  return steps.length > limits.depth ? refuseName(name, `is nested deeper than ${limits.depth} levels`) : steps;
}

function stepsOfRepeated(name: string): Step[] {
  return name.includes('.') || name.endsWith(']')
    ? refuseName(name, 'is repeated, which only a plain name can be')
    : [name];
}

/** Indexes only give the order, so gaps close. */
function toData(node: Branch | string | string[]): Data {
  if (!(node instanceof Map)) return node;
  const entries = [...node];
  if (typeof entries[0]?.[0] !== 'number') return new Map(entries.map(([name, item]) => [String(name), toData(item)]));
  return entries.sort(([a], [b]) => Number(a) - Number(b)).map(([, item]) => toData(item));
}

export function unflatten(parameters: Iterable<readonly [string, string[]]>): DataMap {
  const root: Branch = new Map();
  for (const [name, values] of parameters) {
    const steps = values.length > 1 ? stepsOfRepeated(name) : stepsOf(name);
    const leaf = values.length > 1 ? values : (values[0] ?? '');
    let branch = root;
    for (const [depth, step] of steps.entries()) {
      const [sibling = step] = branch.keys();
      const known = branch.get(step);
      const isLast = depth === steps.length - 1;
      if (typeof sibling !== typeof step || (known !== undefined && (isLast || !(known instanceof Map))))
        refuseName(name, 'conflicts with another one');
      const next = isLast ? leaf : (known ?? new Map());
      branch.set(step, next);
      if (next instanceof Map) branch = next;
    }
  }
  return toData(root) as DataMap;
}

const escapeField = (name: string): string =>
  name.replace(/[~.[\]]/g, (mark) => `~${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** Names and values, neither yet escaped for a URL. A list of scalars at the top repeats its name. */
export function flatten(value: Data, name = ''): [string, string][] {
  if (value instanceof Map)
    return [...value].flatMap(([field, item]) => flatten(item, `${name}${name && '.'}${escapeField(field)}`));
  if (!Array.isArray(value)) return [[name, scalarText(value)]];
  return value.flatMap((item, index) => {
    const repeats = !name.includes('.') && !(item instanceof Map) && !Array.isArray(item);
    return flatten(item, repeats ? name : `${name}[${index}]`);
  });
}

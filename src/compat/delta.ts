// Every structural difference between two JSON documents, rule or no rule.
import { create, type Delta } from 'jsondiffpatch';
import { format as toJsonPatch } from 'jsondiffpatch/formatters/jsonpatch';
import { compactJson, type Data, Numeral, type Plain, toPlain } from '../base/data.js';

/** One RFC 6902 operation. */
export interface PatchOperation {
  op: 'add' | 'remove' | 'replace' | 'move';
  path: string;
  from?: string;
  value?: Plain;
}

export interface Difference {
  kind: 'added' | 'removed' | 'changed' | 'moved';
  /** By name where items have one, as in `schema.collection.finders[search].doc`. */
  path: string;
  /** For a move, the two indexes. */
  before?: Plain;
  after?: Plain;
}

/** jsondiffpatch gives a meaning to some keys, such as `_t` and `__proto__`, so every key gets this in front. */
const SHIELD = '.';

function shielded(data: Data): unknown {
  if (Array.isArray(data)) return data.map(shielded);
  if (data instanceof Map) return Object.fromEntries([...data].map(([key, value]) => [SHIELD + key, shielded(value)]));
  return data instanceof Numeral ? toPlain(data) : data;
}

function unshielded(value: unknown): Plain {
  if (Array.isArray(value)) return value.map(unshielded);
  if (value === null || typeof value !== 'object') return value as Plain;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key.slice(SHIELD.length), unshielded(item)]));
}

function nameOf(item: unknown): string | undefined {
  const members = (typeof item === 'object' && item) || {};
  const name = ['name', 'method', 'code', 'alias', 'type']
    .map((key) => (members as Record<string, unknown>)[SHIELD + key])
    .find((value) => typeof value === 'string');
  return name as string | undefined;
}

const differ = create({ objectHash: (item, index) => nameOf(item) ?? `#${index}`, arrays: { detectMove: true } });

const REMOVED = 0;

function* differences(delta: unknown, after: unknown, path: string): Generator<Difference> {
  if (Array.isArray(delta)) {
    if (delta.length === 1) yield { kind: 'added', path, after: unshielded(delta[0]) };
    else if (delta.length === 2)
      yield { kind: 'changed', path, before: unshielded(delta[0]), after: unshielded(delta[1]) };
    else yield { kind: 'removed', path, before: unshielded(delta[0]) };
    return;
  }
  const children = after as Record<string, unknown>;
  const itemPath = (item: unknown, index: number | string) =>
    `${path}[${nameOf(item) ?? (typeof item === 'object' ? index : String(item))}]`;
  for (const [key, inner] of Object.entries(delta as Record<string, unknown>)) {
    if (key.startsWith(SHIELD)) yield* differences(inner, children[key], path ? path + key : key.slice(SHIELD.length));
    else if (!key.startsWith('_')) yield* differences(inner, children[key], itemPath(children[key], key));
    else if (Array.isArray(inner) && inner[2] === REMOVED)
      yield* differences(inner, undefined, itemPath(inner[0], key.slice(1)));
    else if (Array.isArray(inner))
      yield {
        kind: 'moved',
        path: itemPath(children[inner[1]], inner[1]),
        before: Number(key.slice(1)),
        after: inner[1],
      };
  }
}

export function deltaOf(previous: Data, current: Data): { differences: Difference[]; patch: PatchOperation[] } {
  const after = shielded(current);
  const delta: Delta =
    compactJson(previous) === compactJson(current) ? undefined : differ.diff(shielded(previous), after);
  if (!delta) return { differences: [], patch: [] };
  const pointer = (path: string) => path.replaceAll(`/${SHIELD}`, '/');
  const patch = toJsonPatch(delta).map(
    (operation): PatchOperation => ({
      op: operation.op,
      ...('from' in operation && { from: pointer(operation.from) }),
      path: pointer(operation.path),
      ...('value' in operation && { value: unshielded(operation.value) }),
    }),
  );
  return { differences: [...differences(delta, after, '')], patch };
}

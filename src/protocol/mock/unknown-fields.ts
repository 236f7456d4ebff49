import type { Data } from '../../base/data.js';
import type { DataPath } from '../../schema/data/validate.js';
import type { Schemas, Type } from '../../schema/model.js';
import { resolve } from '../../schema/navigate.js';
import { partsOf } from '../../schema/samples/samples.js';

/** Validation lets these pass, as Rest.li does, though in a written file one is likely a slip. */
export function* unknownFields(
  data: Data,
  type: Type,
  schemas: Schemas,
  path: DataPath = [],
): Generator<{ path: DataPath; known: string[] }> {
  const resolved = resolve(type, schemas);
  if (resolved.kind === 'array' && Array.isArray(data))
    for (const [index, item] of data.entries()) yield* unknownFields(item, resolved.items, schemas, [...path, index]);
  const parts = partsOf(resolved, schemas);
  for (const [name, value] of data instanceof Map ? data : []) {
    const inner = resolved.kind === 'map' ? resolved.values : parts.find((part) => part.name === name)?.type;
    if (inner) yield* unknownFields(value, inner, schemas, [...path, name]);
    else if (resolved.kind === 'record') yield { path: [...path, name], known: parts.map((part) => part.name) };
  }
}

import { fail } from '../base/errors.js';
import { type NamedSchema, type Schemas, simpleName } from './model.js';
import { duplicateMessage } from './verify.js';

export const NO_SCHEMAS: Schemas = { find: () => undefined, names: () => [] };

/** The definitions of one file by name and by alias. */
export function indexSchemas(declared: readonly NamedSchema[]): Map<string, NamedSchema> {
  const byName = new Map<string, NamedSchema>();
  for (const schema of declared) {
    const other = byName.get(schema.name);
    if (other) {
      const [first, second] = other.at.offset < schema.at.offset ? [other, schema] : [schema, other];
      fail(second.at, duplicateMessage(`type ${schema.name}`, first.at));
    }
    byName.set(schema.name, schema);
  }
  for (const schema of declared) for (const alias of schema.aliases) if (!byName.has(alias)) byName.set(alias, schema);
  return byName;
}

/** Definitions in memory, in front of `fallback`. As in Rest.li, a type with no namespace is visible from any. */
export function layered(own: ReadonlyMap<string, NamedSchema>, fallback: Schemas): Schemas {
  function findElsewhere(name: string): NamedSchema | undefined {
    const found = fallback.find(name);
    return found?.name.includes('.') ? found : (own.get(simpleName(name)) ?? found);
  }
  return { find: (name) => own.get(name) ?? findElsewhere(name), names: () => [...own.keys(), ...fallback.names()] };
}

/** Definitions that are set up only if a name is asked for. */
export function lazily(open: () => Schemas): Schemas {
  let opened: Schemas | undefined;
  function schemas(): Schemas {
    opened ??= open();
    return opened;
  }
  return { find: (name) => schemas().find(name), names: () => schemas().names() };
}

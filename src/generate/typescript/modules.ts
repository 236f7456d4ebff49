// Which module holds each type, under which name, and how another module refers to it.
import { sortedBy } from '../../base/text.js';
import { type NamedSchema, namespaceOf, type Schemas, simpleName } from '../../schema/model.js';
import { referencesIn } from '../../schema/navigate.js';
import type { Api } from '../api.js';
import { uniqueNames } from '../names.js';
import { RESERVED } from './syntax.js';

/** A name that a module exports. `module` is its path from the output folder, with no extension. */
export interface Export {
  readonly module: string;
  readonly name: string;
  readonly isValue?: boolean;
}

/** Values are read with their defaults filled in, and may be written without them. */
export type Direction = 'read' | 'write';

export interface TypeIndex {
  readonly schemas: Schemas;
  readonly byModule: ReadonlyMap<string, readonly NamedSchema[]>;
  /** The same for both directions, unless the type holds a required field with a default. */
  exportOf(schema: NamedSchema, direction: Direction): Export;
}

const WINDOWS_DEVICES = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;
const LONGEST_STEM = 120;

/** Hands out paths that are safe and distinct on every file system. With no dots, none can end in `.d.ts`. */
export function modulePaths(folder: string): (wish: string) => string {
  const unique = uniqueNames({ separator: '-', ignoreCase: true });
  return (wish) => {
    const stem = wish.replace(/\W/g, '-').slice(-LONGEST_STEM) || 'global';
    return `${folder}/${unique(WINDOWS_DEVICES.test(stem) ? `${stem}_` : stem)}`;
  };
}

function typesWithDefaults({ types, schemas }: Api): Set<string> {
  const users = new Map(types.map(({ name }) => [name, [] as string[]]));
  for (const type of types)
    for (const { name } of referencesIn(type)) users.get(schemas.find(name)?.name ?? name)?.push(type.name);
  const fills = (type: NamedSchema) =>
    type.kind === 'record' && type.fields.some((field) => !field.optional && field.default !== undefined);
  const found = new Set(types.filter(fills).map(({ name }) => name));
  for (const name of found) for (const user of users.get(name) ?? []) found.add(user);
  return found;
}

export function indexTypes(api: Api): TypeIndex {
  const byNamespace = new Map(api.types.map(({ name }) => [namespaceOf(name), [] as NamedSchema[]]));
  for (const type of api.types) byNamespace.get(namespaceOf(type.name))?.push(type);
  const pathFor = modulePaths('types');
  const withDefaults = typesWithDefaults(api);
  const byModule = new Map<string, NamedSchema[]>();
  const exports = { read: new Map<string, Export>(), write: new Map<string, Export>() };
  for (const [namespace, types] of sortedBy(byNamespace, ([name]) => name)) {
    const module = pathFor(namespace);
    byModule.set(module, types);
    // A schema's own name is never given to another, whatever the order.
    const derived = uniqueNames({ taken: [...RESERVED, ...types.map(({ name }) => simpleName(name))] });
    for (const type of types) {
      const own = simpleName(type.name);
      const name = RESERVED.includes(own) ? derived(`${own}_`) : own;
      exports.read.set(type.name, { module, name, isValue: type.kind === 'enum' });
      if (withDefaults.has(type.name)) exports.write.set(type.name, { module, name: derived(`${name}Input`) });
    }
  }
  return {
    schemas: api.schemas,
    byModule,
    exportOf: ({ name }, direction) => (exports[direction].get(name) ?? exports.read.get(name)) as Export,
  };
}

/** The names that one module sees. */
export interface Scope {
  readonly types: TypeIndex;
  /** Imports a type if it is another module's, and gives its name here. */
  use(exported: Export): string;
  /** A name for something that this module declares. */
  declare(wish: string): string;
  imports(): string[];
}

export function importPath(from: string, to: string): string {
  const folder = from.slice(0, from.lastIndexOf('/') + 1);
  return to.startsWith(folder) ? `./${to.slice(folder.length)}.js` : `../${to}.js`;
}

export function openScope(module: string, types: TypeIndex, taken: readonly string[]): Scope {
  const declare = uniqueNames({ taken: [...RESERVED, ...taken] });
  const imported = new Map<string, Map<string, string>>();
  return {
    types,
    declare,
    use({ module: source, name }) {
      if (source === module) return name;
      const names = imported.get(source) ?? new Map<string, string>();
      const local = names.get(name) ?? declare(name);
      imported.set(source, names.set(name, local));
      return local;
    },
    imports: () =>
      sortedBy(imported, ([source]) => source).map(([source, names]) => {
        const list = sortedBy(names, ([name]) => name).map(([name, as]) => (name === as ? name : `${name} as ${as}`));
        return `import type { ${list.join(', ')} } from '${importPath(module, source)}';`;
      }),
  };
}

/** A module's text from its imports and declarations. */
export const moduleText = (imports: readonly string[], declarations: readonly string[]): string =>
  `${[imports.join('\n'), ...declarations].filter(Boolean).join('\n\n')}\n`;

// The schema files of one version of a project, read only as far as they are asked for.

import { collecting, collectingAsync } from '../../base/errors.js';
import { pathBelow } from '../../base/file-tree.js';
import { cached, groupedBy, once, remembered } from '../../base/lists.js';
import type { Position } from '../../base/source.js';
import type { Surroundings } from '../../compat/policy/judge.js';
import type { Part } from '../../compat/policy/overrides.js';
import type { UsersOf } from '../../compat/reach.js';
import { type NamedSchema, namespaceOf, simpleName } from '../../schema/model.js';
import { namesUsedBy } from '../../schema/navigate.js';
import {
  createResolver,
  documentOf,
  nameForPath,
  type ResolverOptions,
  type SchemaResolver,
} from '../../schema/resolver.js';
import type { Inventory, SourceRoot } from '../inventory/inventory.js';
import { labelOf, type Project, pathOfLabel } from '../project.js';
import { schemaTreesOf } from './search-paths.js';

export interface SchemaEntry extends Part {
  readonly path: string;
  readonly root: SourceRoot;
  /** The full name that its path gives it. */
  readonly name: string;
}

export interface Catalogue extends Surroundings {
  /** By path. */
  entries(): ReadonlyMap<string, SchemaEntry>;
  named(name: string): readonly SchemaEntry[];
  /** Finds the types that the schemas of a root use. */
  resolverOf(root: SourceRoot, options?: ResolverOptions): Promise<SchemaResolver>;
  /** The definitions in the files whose text has one of these words. */
  mentioning(words: readonly string[]): Iterable<NamedSchema>;
}

/** Two versions may share an inventory. */
const entriesByInventory = new WeakMap<Inventory, ReadonlyMap<string, SchemaEntry>>();

function entriesOf({ tree, inventory }: Project): ReadonlyMap<string, SchemaEntry> {
  return remembered(entriesByInventory, inventory, () => {
    const entries = new Map<string, SchemaEntry>();
    for (const root of inventory.schemaRoots())
      for (const path of root.files) {
        const name = nameForPath(pathBelow(root.path, path));
        entries.set(path, { path, root, name, names: [name], files: [tree.label(path)] });
      }
    return entries;
  });
}

function createCatalogue(project: Project): Catalogue {
  const { tree, services } = project;
  const entries = () => entriesOf(project);
  const texts = once(() =>
    [...entries().values()].map((entry) => ({ entry, text: collecting([], () => tree.read(entry.path).text) ?? '' })),
  );
  const declaredIn = ({ path }: SchemaEntry) => collecting([], () => documentOf(tree.read(path)).declared) ?? [];
  const entryAt = ({ source }: Position) => entries().get(pathOfLabel(project, source.path));

  const byName = once(() => groupedBy(entries().values(), ({ name }) => name));
  const named = (name: string) => byName().get(name) ?? [];
  /** The other roots that have a file of this one's name. */
  const twinsOf = ({ name, root }: SchemaEntry) =>
    named(name).flatMap((other) => (other.root === root ? [] : [other.root]));

  const users = new Map<string, { entry: SchemaEntry; name: string }[]>();
  function findUsers(name: string): { entry: SchemaEntry; name: string }[] {
    const [own, namespace] = [name, namespaceOf(name)].map(simpleName) as [string, string];
    const candidates = texts().filter(({ text }) => text.includes(namespace) && text.includes(own));
    return candidates.flatMap(({ entry }) =>
      declaredIn(entry).flatMap((user) => (namesUsedBy(user).includes(name) ? [{ entry, name: user.name }] : [])),
    );
  }
  const usersOf = (name: string) => remembered(users, name, () => findUsers(name));
  const views = new Map<string, UsersOf>();

  return {
    entries,
    named,
    moduleOfTwin(at) {
      const entry = entryAt(at);
      return entry && twinsOf(entry).length > 0 ? labelOf(project, entry.root.set.module) : undefined;
    },
    usersFrom(at) {
      const entry = entryAt(at);
      // A root that has its own type of this name uses that one.
      const others = entry ? twinsOf(entry) : [];
      const view: UsersOf = (name) =>
        usersOf(name).flatMap((user) => (others.includes(user.entry.root) ? [] : [user.name]));
      return remembered(views, others.map(({ path }) => path).join('\n'), () => view);
    },
    async resolverOf(root, options) {
      const users = services.filter(
        ({ set, api, resolverPath }) =>
          [set.module, api.module].includes(root.set.module) || resolverPath.includes(root.path),
      );
      const resolverPath = (users.length > 0 ? users : services).flatMap((service) => service.resolverPath);
      const trees = await collectingAsync([], () => schemaTreesOf(project, { set: root.set, resolverPath }));
      return createResolver([project.folder(root.path), ...(trees ?? [])], options);
    },
    *mentioning(words) {
      for (const { entry, text } of texts()) if (words.some((word) => text.includes(word))) yield* declaredIn(entry);
    },
  };
}

export const catalogueOf: (project: Project) => Catalogue = cached(createCatalogue);

// Lists the resource classes, schemas and published files of a tree. It goes by their contents, not by the layout.
import { collecting } from '../../base/errors.js';
import { folderOf, foldersAbove, isFile, joinPath, nameOf } from '../../base/file-tree.js';
import { groupedBy, once } from '../../base/lists.js';
import { compareText } from '../../base/text.js';
import { isD2ConfigFile } from '../../idl/d2-config.js';
import { isIdlFile, RESTSPEC_SUFFIX } from '../../idl/file-names.js';
import { namespaceOf } from '../../schema/model.js';
import { documentOf, isSchemaFile } from '../../schema/resolver.js';
import type { VersionTree } from '../../workspace/checkout.js';
import { packageOf } from './code-text.js';
import { MAIN, type Modules, type SourceSet } from './modules.js';
import { findResourceFiles, glanceAt, isCode, type ResourceFile, rootOf, usualRootOf } from './resource-files.js';
import type { Scope } from './scope.js';

/** A folder in which packages or namespaces start. */
export interface SourceRoot {
  readonly path: string;
  readonly set: SourceSet;
  readonly files: readonly string[];
}

export interface Inventory {
  /** Every file in scope that is one of the kinds below. */
  readonly paths: ReadonlySet<string>;
  readonly resourceFiles: readonly ResourceFile[];
  readonly codeRoots: () => readonly SourceRoot[];
  readonly schemaRoots: () => readonly SourceRoot[];
  readonly idlFiles: readonly string[];
  readonly schemaSnapshots: readonly string[];
  readonly d2Configs: readonly string[];
  /** Code that could not be read, and so may hide a resource. */
  readonly unreadable: readonly string[];
}

export const SCHEMA_SNAPSHOT_FOLDERS = {
  schemas: { name: 'pegasusSchemaSnapshot', override: 'overridePegasusSchemaSnapshotDir' },
  extensions: { name: 'pegasusExtensionSchemaSnapshot', override: 'overridePegasusExtensionSchemaSnapshotDir' },
} as const;

/** A file that links lead to is listed once: in its usual place if it has one, and otherwise where it really is. */
function withoutLinkedTwins(tree: VersionTree, paths: readonly string[]): readonly string[] {
  const realPathOf = (path: string) => tree.files.get(path)?.path;
  if (paths.every((path) => realPathOf(path) === path)) return paths;
  const rank = (path: string) => 2 * Number(/(?:^|\/)src\//.test(path)) + Number(realPathOf(path) === path);
  return [...groupedBy(paths, realPathOf).values()].map((twins) => twins.reduce((a, b) => (rank(b) > rank(a) ? b : a)));
}

/** Other tools write files of this ending too. */
function isRestliFile(tree: VersionTree, path: string): boolean {
  if (path.endsWith(RESTSPEC_SUFFIX) || /(?:^|\/)src\/[^/]+\/snapshot\//.test(path)) return true;
  const text = collecting([], () => glanceAt(tree, path));
  return text === undefined || (text.includes('"models"') && text.includes('"schema"')) || text.trim() === '';
}

function schemaNamespace(tree: VersionTree, path: string): string {
  const spelled = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*namespace\s+([\w.]+)\s/.exec(tree.read(path).text)?.[1];
  if (spelled !== undefined) return spelled;
  const { root } = documentOf(tree.read(path));
  return root.kind === 'reference' ? namespaceOf(root.name) : '';
}

export function takeInventory(
  tree: VersionTree,
  modules: Modules,
  scope: Scope,
  isCounted: (path: string) => boolean,
): Inventory {
  const isKnownKind = (name: string) => isCode(name) || isSchemaFile(name) || isIdlFile(name) || isD2ConfigFile(name);
  const inScope = [...tree.files.keys()].filter((path) => {
    const name = nameOf(path);
    return !name.startsWith('.') && isKnownKind(name) && scope(folderOf(path)) !== undefined && isCounted(path);
  });
  const paths = withoutLinkedTwins(tree, inScope).toSorted(compareText);
  tree.prefetch(paths);

  function isSchemaSnapshotFolder(folder: string): boolean {
    const module = modules.moduleOf(folder);
    const mayOverride = isFile(tree, joinPath(module, 'gradle.properties'));
    return Object.values(SCHEMA_SNAPSHOT_FOLDERS).some(
      ({ name, override }) =>
        nameOf(folder) === name || (mayOverride && modules.folderIn({ module, name: MAIN }, name, override) === folder),
    );
  }

  /** The files of a folder share a root, so the first that lies where it says tells it for all. */
  function rootsOf(folders: Iterable<[string, string[]]>, namespaceIn: (path: string) => string): SourceRoot[] {
    const roots = new Map<string, SourceRoot & { files: string[] }>();
    /** Once a file has shown such a folder as `src/main/java` to be a root, no other needs to be read for it. */
    const usual = new Set<string>();
    for (const [folder, files] of folders) {
      let path = foldersAbove(folder).find((above) => usual.has(above));
      for (const file of files) path ??= collecting([], () => rootOf(folder, namespaceIn(file)));
      if (path === usualRootOf(folder) && path !== folder) usual.add(path);
      path ??= usualRootOf(folder);
      const set = { module: modules.moduleOf(path), name: scope(folder) ?? MAIN };
      const root = roots.get(path) ?? { path, set, files: [] };
      roots.set(path, root);
      for (const file of files) root.files.push(file);
    }
    return [...roots.values()];
  }

  const code = paths.filter(isCode);
  const schemaFolders = [...groupedBy(paths.filter(isSchemaFile), folderOf)];
  const snapshotFolders = new Set(schemaFolders.filter(([folder]) => isSchemaSnapshotFolder(folder)));
  const { found, unreadable } = findResourceFiles(tree, code);
  return {
    paths: new Set(paths),
    resourceFiles: found,
    unreadable,
    codeRoots: once(() => rootsOf(groupedBy(code, folderOf), (path) => packageOf(glanceAt(tree, path)))),
    schemaRoots: once(() =>
      rootsOf(
        schemaFolders.filter((folder) => !snapshotFolders.has(folder)),
        (path) => schemaNamespace(tree, path),
      ),
    ),
    idlFiles: paths.filter((path) => isIdlFile(path) && isRestliFile(tree, path)),
    schemaSnapshots: [...snapshotFolders].flatMap(([, files]) => files),
    d2Configs: paths.filter(isD2ConfigFile),
  };
}

/** Whether an edit leaves a file in the same place of the inventory. */
export function keepsItsPlace(path: string, trees: readonly [VersionTree, VersionTree]): boolean {
  function placeIn(tree: VersionTree): unknown {
    if (isSchemaFile(path)) return schemaNamespace(tree, path);
    return isCode(path) ? [packageOf(glanceAt(tree, path)), findResourceFiles(tree, [path])] : isRestliFile(tree, path);
  }
  const isListedKind = isSchemaFile(path) || isCode(path) || isIdlFile(path);
  if (!isListedKind || !trees.every(({ files }) => files.get(path)?.path === path)) return false;
  return collecting([], () => JSON.stringify(placeIn(trees[0])) === JSON.stringify(placeIn(trees[1]))) === true;
}

// Which folders of schema snapshots stand for which schemas.
import { collecting } from '../../base/errors.js';
import { type FileTree, folderOf, isFolder, nameOf } from '../../base/file-tree.js';
import { groupedBy } from '../../base/lists.js';
import { type Inventory, SCHEMA_SNAPSHOT_FOLDERS, type SourceRoot } from './inventory.js';
import { MAIN, type Modules } from './modules.js';

type Kind = keyof typeof SCHEMA_SNAPSHOT_FOLDERS;

export interface SnapshotFolder {
  readonly path: string;
  readonly kind: Kind;
  readonly module: string;
  readonly files: readonly string[];
  readonly roots: readonly SourceRoot[];
  /** If not, `publish --schemas` would start it. */
  readonly exists: boolean;
}

const KINDS = ['schemas', 'extensions'] as const;

export const isExtensionRoot = (modules: Modules, { path, set }: SourceRoot): boolean =>
  /(?:^|\/)src\/[^/]+\/extensions$/.test(path) ||
  modules.folderIn(set, 'extensions', 'overrideExtensionSchemaDir') === path;

/** `disk` knows of an empty folder, which git does not. */
export function findSnapshotFolders(inventory: Inventory, modules: Modules, disk: FileTree): SnapshotFolder[] {
  const filesIn = groupedBy(inventory.schemaSnapshots, folderOf);
  const foundIn = groupedBy(filesIn.keys(), modules.moduleOf);
  const rootsIn = groupedBy(
    inventory.schemaRoots().filter(({ set }) => set.name === MAIN),
    ({ set }) => set.module,
  );

  function sourcesOf(module: string, kind: Kind): SourceRoot[] {
    const roots =
      rootsIn.get(module)?.filter((root) => isExtensionRoot(modules, root) === (kind === 'extensions')) ?? [];
    const pegasus = modules.folderIn({ module, name: MAIN }, 'pegasus', 'overridePegasusDir');
    const usual = roots.filter(({ path }) => path === pegasus);
    return usual.length > 0 ? usual : roots;
  }

  function folderFor(module: string, kind: Kind): SnapshotFolder {
    const { name, override } = SCHEMA_SNAPSHOT_FOLDERS[kind];
    const usual = modules.folderIn({ module, name: MAIN }, name, override);
    const path = filesIn.has(usual) ? usual : (foundIn.get(module)?.find((folder) => nameOf(folder) === name) ?? usual);
    const files = filesIn.get(path) ?? [];
    const exists = files.length > 0 || collecting([], () => isFolder(disk, path)) === true;
    return { path, kind, module, files, exists, roots: sourcesOf(module, kind) };
  }

  return [...new Set([...rootsIn.keys(), ...foundIn.keys()])]
    .flatMap((module) => KINDS.map((kind) => folderFor(module, kind)))
    .filter(({ files, roots }) => files.length + roots.length > 0);
}

// The modules of a project: the folders that have a `src/main`.
import { collecting, type Warn } from '../../base/errors.js';
import { type FileTree, isFolder, joinPath, nameOf } from '../../base/file-tree.js';
import { apiProjectsInRoot, type BuildFile, includedFolders, projectFolders, readBuildFile } from './gradle.js';

export interface Module {
  readonly folder: string;
  readonly build?: BuildFile;
  /** The project path of its api module, from its own build file or the root's. */
  readonly apiProject?: string;
}

export interface Modules {
  readonly all: readonly Module[];
  /** The folder of a Gradle project path. */
  folderOf(path: string, from: Module): string;
  /** The folders of the modules that `start` depend on, themselves first and the nearest next. */
  closureOf(start: readonly string[]): string[];
}

export const [JAVA, PEGASUS, MAIN, GENERATED] = [
  'src/main/java',
  'src/main/pegasus',
  'src/main',
  'src/mainGeneratedRest',
];

const NEVER_MODULES = /^(?:\..*|node_modules|__pycache__|venv|buildSrc)$/;
/** These hold copies of the sources, unless they are modules themselves. */
const OUTPUT_FOLDERS = /^(?:build|out|target|dist|bin)$/;

export function moduleFolders(tree: FileTree, warn?: Warn): string[] {
  const modules: string[] = [];
  const folders = [''];
  const included = includedFolders(tree);
  for (const folder of folders) {
    // A folder that cannot be listed is most likely a database's volume or the like, which must not stop a check.
    const entries = folder === '' ? tree.entries('') : collecting([], () => tree.entries(folder));
    if (!entries) {
      warn?.(`${tree.label(folder)} cannot be read, so it was not searched for services.`);
      continue;
    }
    const isModule = entries.has('src') && [MAIN, GENERATED].some((inner) => isFolder(tree, joinPath(folder, inner)));
    const hasBuildFile = entries.has('build.gradle') || entries.has('build.gradle.kts');
    if (isModule || hasBuildFile) modules.push(folder);
    else if (OUTPUT_FOLDERS.test(nameOf(folder))) continue;
    // The inside of a Gradle project, such as a web app's, can be huge, and the settings say whether it holds others.
    if (hasBuildFile && folder !== '' && included?.every((path) => !path.startsWith(`${folder}/`))) continue;
    for (const [name, kind] of entries)
      if (kind === 'folder' && name !== 'src' && !NEVER_MODULES.test(name)) folders.push(joinPath(folder, name));
  }
  return modules;
}

export function findModules(tree: FileTree, warn: Warn): Modules {
  const folderFor = projectFolders(tree);
  const setByRoot = new Map(apiProjectsInRoot(tree).map(([path, apiProject]) => [folderFor(path, ''), apiProject]));
  const all = moduleFolders(tree, warn).map((folder) => {
    const build = readBuildFile(tree, folder);
    return { folder, build, apiProject: build?.apiProject ?? setByRoot.get(folder) };
  });
  const byFolder = new Map(all.map((module) => [module.folder, module]));
  return {
    all,
    folderOf: (path, from) => folderFor(path, from.folder),
    closureOf(start) {
      const closure = new Set(start);
      for (const folder of closure)
        for (const path of byFolder.get(folder)?.build?.dependencies ?? []) closure.add(folderFor(path, folder));
      return [...closure];
    },
  };
}

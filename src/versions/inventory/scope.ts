// Which files of a tree a run answers for.
import { hasBuildFile, isBuildOutput, isHidden } from '../../base/build-output.js';
import { type FileTree, folderOf, isFolder, joinPath, nameOf } from '../../base/file-tree.js';
import { once, remembered } from '../../base/lists.js';
import { IDL_FOLDERS } from '../idl-files.js';
import { folderOfSet, MAIN, type Modules, type SourceSet } from './modules.js';

/** The name of the source set that the files of a folder are in, or nothing if they are left out. */
export type Scope = (folder: string) => string | undefined;

const TEST_SET = /^(?:tests?|jmh|test[A-Z]\w*|[a-z][\w-]*(?:Tests?|-tests?))$/;

const SET_FOLDERS = ['java', 'scala', 'kotlin', 'groovy', 'pegasus', 'resources'];

type Zone = 'left-out' | 'main' | SourceSet;

/** `tops` are the project's folder and the paths that are named. Whatever they are called, they are in scope. */
export function scopeOf(tree: FileTree, modules: Modules, tops: readonly string[]): Scope {
  const starts = new Set(tops);
  const zones = new Map<string, Zone>();
  const isModule = (folder: string) => hasBuildFile(tree, folder) || isFolder(tree, joinPath(folder, 'src'));

  function zoneOf(folder: string): Zone {
    return remembered(zones, folder, () => {
      if (starts.has(folder)) return 'main';
      const [parent, name] = [folderOf(folder), nameOf(folder)];
      const outer = folder === '' ? 'left-out' : zoneOf(parent);
      if (outer === 'left-out' || isHidden(name) || name === 'buildSrc' || isBuildOutput(tree, folder))
        return 'left-out';
      // A plain `tests` folder may hold whole modules, while those below `src/test` are a test's data.
      if (outer !== 'main') return !isFolder(tree, folderOfSet(outer)) && isModule(folder) ? 'main' : outer;
      if (name === 'javatests') return { module: parent, name: 'test' };
      // `it` also starts the packages of Italy.
      const isTestSet =
        TEST_SET.test(name) || (name === 'it' && SET_FOLDERS.some((each) => tree.entries(folder).has(each)));
      if (nameOf(parent) === 'src' && isTestSet) return { module: folderOf(parent), name };
      if (/^tests?$/.test(name) && isModule(parent) && !isModule(folder)) return { module: parent, name: 'test' };
      return 'main';
    });
  }

  const apiOf = (module: string) => modules.declaredApiOf(module) ?? modules.siblingApiOf(module);
  const apis = once(() => new Set(modules.all().map(apiOf)));
  const hasPublished = (set: SourceSet) =>
    Object.values(IDL_FOLDERS).some((name) => isFolder(tree, joinPath(folderOfSet(set), name)));

  function publishes({ module, name }: SourceSet): boolean {
    if (hasPublished({ module, name }) && (apis().has(module) || hasPublished({ module, name: MAIN }))) return true;
    const api = apiOf(module);
    return api !== undefined && hasPublished({ module: api, name });
  }

  const publishing = new Map<SourceSet, boolean>();
  return (folder) => {
    const zone = zoneOf(folder);
    if (zone === 'left-out') return undefined;
    if (zone === 'main') return MAIN;
    return remembered(publishing, zone, () => publishes(zone)) ? zone.name : undefined;
  };
}

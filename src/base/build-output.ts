// The folders that hold copies of sources, or things that are no part of a project.
import { type Entries, type FileTree, folderOf, isFolder, joinPath, nameOf } from './file-tree.js';

const BUILD_FILE = /^(?:(?:build|settings)\.gradle(?:\.kts)?|pom\.xml|build\.sbt)$/;
const OUTPUT_NAME = /^(?:build|out|target|dist|bin)$/;
/** Rest.li's plugin writes beside the sources, as in `src/mainGeneratedRest`. */
const GENERATED_NAME = /^(?:main|test|[a-z]\w*Test)Generated[A-Z]\w*$/;

export const isHidden = (name: string): boolean => name.startsWith('.') || name === 'node_modules';

export const hasBuildFile = (tree: FileTree, folder: string): boolean =>
  [...tree.entries(folder).keys()].some((name) => BUILD_FILE.test(name) || name === `${nameOf(folder)}.gradle`);

/** The name alone does not tell: `com/target` is a package, and a module may be called `bin`. */
export function isBuildOutput(tree: FileTree, folder: string): boolean {
  const name = nameOf(folder);
  if (GENERATED_NAME.test(name)) return true;
  if (!OUTPUT_NAME.test(name)) return false;
  const parent = folderOf(folder);
  const isInModule = hasBuildFile(tree, parent) || tree.entries(parent).get('src') === 'folder';
  const isModule = (path: string) => hasBuildFile(tree, path) || isFolder(tree, joinPath(path, 'src/main'));
  const holdsModule = () =>
    [...tree.entries(folder).keys()].some((inner) => hasBuildFile(tree, joinPath(folder, inner)));
  return isInModule && !isModule(folder) && !holdsModule();
}

/** A view of a tree with no build output and no dot files. */
export function withoutBuildOutput(tree: FileTree): FileTree {
  const listings = new Map<string, Entries>();
  function list(folder: string): Entries {
    const isKept = ([name, kind]: [string, string]) =>
      !isHidden(name) && (kind === 'file' || !isBuildOutput(tree, joinPath(folder, name)));
    return new Map([...tree.entries(folder)].filter(isKept));
  }
  return {
    ...tree,
    entries(folder) {
      const entries = listings.get(folder) ?? list(folder);
      listings.set(folder, entries);
      return entries;
    },
  };
}

import { withoutBuildOutput } from '../base/build-output.js';
import { type FileTree, memoryTree, nameOf } from '../base/file-tree.js';
import { remembered } from '../base/lists.js';
import { isSchemaFile, SNAPSHOT_SUFFIX } from '../schema/resolver.js';
import { type Disk, schemaRoots } from '../workspace/disk.js';

/** The disk with no build output in the folders and jars that are opened through it. */
export function withSourcesOnly(disk: Disk): Disk {
  const views = new Map<FileTree, FileTree>();
  async function tree(path: string): Promise<FileTree> {
    const whole = await disk.tree(path);
    return remembered(views, whole, () => withoutBuildOutput(whole));
  }
  return { ...disk, tree };
}

/** Files from anywhere, each in a folder of its own. A resolver finds their types by searching. */
function treeOfFiles(disk: Disk, files: readonly string[]): FileTree {
  const byPath = new Map(files.map((file, index) => [`${index}/${nameOf(disk.label(file))}`, file]));
  const names = memoryTree(Object.fromEntries([...byPath.keys()].map((path) => [path, ''])));
  const fileAt = (path: string) => byPath.get(path) ?? path;
  return { ...names, label: (path) => disk.label(fileAt(path)), read: (path) => disk.read(fileAt(path)) };
}

/** The inputs as a resolver path, so that they can use each other's types. */
export async function inputsAsResolverPath(disk: Disk, inputs: readonly string[]): Promise<FileTree[]> {
  const containers = inputs.filter((input) => disk.kindOf(input) === 'folder' || disk.kindOf(input) === 'jar');
  const hasTypes = (input: string) => isSchemaFile(input) || input.endsWith(SNAPSHOT_SUFFIX);
  const files = inputs.filter((input) => disk.kindOf(input) === 'file' && hasTypes(input));
  return [treeOfFiles(disk, files), ...(await Promise.all(containers.map(disk.tree))).flatMap(schemaRoots)];
}

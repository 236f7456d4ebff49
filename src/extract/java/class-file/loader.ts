// Finds class files by their binary names, in one jar or folder.
import { type FileTree, isFile, nameOf } from '../../../base/file-tree.js';
import type { ClassPath, DeclaredClass } from '../model.js';
import { failDamaged } from './bytes.js';
import { compiledClass, type Surroundings } from './compiled-class.js';
import { readClassFile } from './structure.js';

export type ClassLoader = Surroundings['sibling'];

/** Maven and Gradle both name it after the jar of classes. */
function sourcesJarOf(tree: FileTree): string | undefined {
  const name = nameOf(tree.label(''));
  return name.endsWith('.jar') ? name.replace(/\.jar$/, '-sources.jar') : undefined;
}

export function classLoader(tree: FileTree, classPath: ClassPath): ClassLoader {
  const loaded = new Map<string, DeclaredClass>();
  const sourcesJar = sourcesJarOf(tree);
  return function load(binaryName, outer) {
    const path = `${binaryName}.class`;
    if (loaded.has(path) || !isFile(tree, path)) return loaded.get(path);
    const file = readClassFile(tree.bytes(path), tree.label(path));
    if (file.name !== binaryName) failDamaged(file.path, `it holds the class ${file.name}`);
    const javaClass = compiledClass(file, { classPath, outer, sourcesJar, sibling: load });
    loaded.set(path, javaClass);
    return javaClass;
  };
}

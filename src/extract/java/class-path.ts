// Finds top-level classes by name, and reads a source or a class file only when one of its classes is asked for.

import { fail, failSyntax, RestliCompatError } from '../../base/errors.js';
import { type FileTree, joinPath } from '../../base/file-tree.js';
import { limits } from '../../base/limits.js';
import { remembered } from '../../base/lists.js';
import type { Source } from '../../base/source.js';
import { type ClassLoader, classLoader } from './class-file/loader.js';
import { readCompilationUnit } from './declarations.js';
import { type ClassPath, type CompilationUnit, dotted, type KnownClass, type LibraryClass } from './model.js';
import { ambiguousPlatformClass, everydayLibraryClass, platformClass } from './platform.js';

/** The classes that are known without a file. Names are canonical. */
export interface Library {
  /** Asked before the sources are. It must be cheap. */
  before(name: string): LibraryClass | undefined;
  /** Asked when no source has the class, before any class file is. It must be cheap. */
  after(name: string): LibraryClass | undefined;
  /** Asked only for a class that is needed and still missing. */
  search(name: string): LibraryClass | undefined;
}

export interface SourcePath extends ClassPath {
  /** Parses a file, once, and makes its classes known by name wherever the file is. */
  load(source: Source): CompilationUnit;
  /** Adds a root of packages, after the other sources and before the libraries. */
  addRoot(tree: FileTree): void;
}

const folderOfPackage = (packageName: string): string => packageName.replaceAll('.', '/');

export interface SourcePathOptions {
  readonly sources: readonly FileTree[];
  /** Jars and folders, of sources or of class files. */
  readonly libraries: readonly FileTree[];
  readonly builtIn: Library;
  readonly advice: string;
  readonly filesAbove: ((source: Source, name: string) => readonly Source[]) | undefined;
  readonly onParse?: (source: Source) => void;
}

/** A source hides a class file wherever the two are, so that adding a sources jar always takes effect. */
export function createSourcePath(options: SourcePathOptions): SourcePath {
  const { libraries, builtIn, advice, filesAbove } = options;
  const roots = [...options.sources];
  const loaders = new Map<FileTree, ClassLoader>();
  const units = new Map<string, CompilationUnit | RestliCompatError>();
  const classes = new Map<string, KnownClass | undefined>();
  const rootsByPackage = new Map<string, readonly FileTree[]>();
  const secondaryClasses = new Map<string, Map<string, Source>>();
  let depth = 0;

  /** Narrows word by word, so that a hundred modules cost few directory listings. */
  function rootsWith(packageName: string): readonly FileTree[] {
    return remembered(rootsByPackage, packageName, () => {
      let found = [...roots, ...libraries];
      let folder = '';
      for (const word of packageName === '' ? [] : packageName.split('.')) {
        found = found.filter((tree) => tree.entries(folder).get(word) === 'folder');
        folder = joinPath(folder, word);
      }
      return found;
    });
  }

  function parse(source: Source): CompilationUnit | RestliCompatError {
    options.onParse?.(source);
    try {
      const unit = readCompilationUnit(source, sourcePath);
      for (const javaClass of unit.classes) if (!classes.get(javaClass.name)) classes.set(javaClass.name, javaClass);
      return unit;
    } catch (error) {
      if (error instanceof RestliCompatError) return error;
      throw error;
    }
  }

  function load(source: Source): CompilationUnit {
    const unit = remembered(units, source.path, () => parse(source));
    if (unit instanceof RestliCompatError) throw unit;
    return unit;
  }

  function fromSources(packageName: string, simpleName: string): KnownClass | undefined {
    const folder = folderOfPackage(packageName);
    const file = `${simpleName}.java`;
    for (const tree of rootsWith(packageName)) {
      if (tree.entries(folder).get(file) !== 'file') continue;
      const source = tree.read(joinPath(folder, file));
      if (source.text.trim() === '') failSyntax({ source, offset: 0 }, `It should declare ${simpleName}.`);
      const found = load(source).classes.find(({ name }) => name === dotted(packageName, simpleName));
      if (found) return found;
    }
    return undefined;
  }

  function fromClassFiles(packageName: string, simpleName: string): KnownClass | undefined {
    for (const tree of rootsWith(packageName).filter((each) => libraries.includes(each))) {
      const loader = remembered(loaders, tree, () => classLoader(tree, sourcePath));
      const found = loader(joinPath(folderOfPackage(packageName), simpleName));
      if (found) return found;
    }
    return undefined;
  }

  /** The files of a package by the classes that they seem to declare without being named after them. */
  function scanForSecondaryClasses(packageName: string): Map<string, Source> {
    const folder = folderOfPackage(packageName);
    const found = new Map<string, Source>();
    for (const tree of rootsWith(packageName))
      for (const [file, kind] of tree.entries(folder)) {
        if (kind !== 'file' || !file.endsWith('.java')) continue;
        const source = tree.read(joinPath(folder, file));
        for (const [, name = ''] of source.text.matchAll(/\b(?:class|interface|enum|record)\s+([^\s{<(]+)/g))
          if (!found.has(name)) found.set(name, source);
      }
    return found;
  }

  const sourcePath: SourcePath = {
    advice,
    filesAbove: (source, name) => (source.path.includes('!/') ? undefined : filesAbove?.(source, name)),
    load,
    addRoot(tree) {
      roots.push(tree);
      rootsByPackage.clear();
    },
    topLevelClass(packageName, simpleName) {
      const name = dotted(packageName, simpleName);
      return remembered(classes, name, () => {
        if (name.startsWith('java.')) return platformClass(name);
        return (
          builtIn.before(name) ??
          fromSources(packageName, simpleName) ??
          builtIn.after(name) ??
          fromClassFiles(packageName, simpleName) ??
          everydayLibraryClass(name)
        );
      });
    },
    secondaryClass(packageName, simpleName) {
      const source = remembered(secondaryClasses, packageName, () => scanForSecondaryClasses(packageName)).get(
        simpleName,
      );
      // The word may have been in a comment of a broken file that has nothing to do with us.
      const unit = source && remembered(units, source.path, () => parse(source));
      if (unit instanceof RestliCompatError) return undefined;
      return unit?.classes.find((javaClass) => javaClass.simpleName === simpleName);
    },
    search: (name) => (name.startsWith('java.') ? ambiguousPlatformClass(name) : builtIn.search(name)),
    nested(at, work) {
      if (depth >= limits.depth)
        fail(at(), `Working this out goes more than ${limits.depth} levels deep. Shorten the chain that leads here.`);
      depth++;
      try {
        return work();
      } finally {
        depth--;
      }
    },
  };
  return sourcePath;
}

// Finds the resource classes in source trees.
import { collecting, failSyntax, type Problem, RestliCompatError, type Warn } from '../../base/errors.js';
import { type FileTree, folderOf, listFiles, nameOf, subtree } from '../../base/file-tree.js';
import type { Source } from '../../base/source.js';
import type { SourcePath } from '../java/class-path.js';
import { type CompilationUnit, type DeclaredClass, withNestedClasses } from '../java/model.js';
import { mayDeclareResource } from './candidates.js';

export interface ScannedFile {
  readonly unit: CompilationUnit;
  readonly classes: readonly DeclaredClass[];
  /** Whether Rest.li's exporter looks at a class of this file. */
  isExamined(javaClass: DeclaredClass): boolean;
}

const IMPORTS_RESOURCE_PARTS = /^import com\.linkedin\.restli\.server\.(?:annotations|resources)\b/m;

const withoutComments = (text: string): string => text.replace(/^[ \t]*(?:\/\/|\/?\*).*/gm, '');

/** A broken file is no concern of ours if it names a resource annotation only in a comment. */
function loadCandidate(source: Source, sourcePath: SourcePath): CompilationUnit | undefined {
  try {
    return sourcePath.load(source);
  } catch (error) {
    if (error instanceof RestliCompatError && !mayDeclareResource(withoutComments(source.text))) return undefined;
    throw error;
  }
}

/** A resource's file that was cut before its annotation would pass for a removed resource. */
function checkNotCutShort(source: Source, warn: Warn): void {
  const { text } = source;
  if (text.slice(-20).includes('}') || /\b(?:class|interface|enum|record)\s+\w+[^{;]{0,2000}\{/.test(text)) return;
  const at = { source, offset: text.length };
  if (source.path.endsWith('Resource.java') || IMPORTS_RESOURCE_PARTS.test(text))
    failSyntax(at, 'It declares no class. Restore the rest of the file.');
  warn('This file declares no class. If it held a resource, restore it.', at);
}

const isWithin = (packageName: string, packages: readonly string[]): boolean =>
  packages.some((each) => `${packageName}.`.startsWith(`${each}.`));

/** Goes by the text, so that a file outside the packages is not even parsed. */
const declaredPackage = ({ text }: Source): string | undefined => /^[ \t]*package\s+([\w.]+)\s*;/m.exec(text)?.[1];

export function scanSources(
  trees: readonly FileTree[],
  packages: readonly string[],
  sourcePath: SourcePath,
  { problems, warn }: { problems: Problem[]; warn: Warn },
): ScannedFile[] {
  const files: ScannedFile[] = [];
  const seenClasses = new Set<string>();
  for (const tree of trees) {
    const roots = new Set(['']);
    for (const path of listFiles(tree, (name) => name.endsWith('.java') && !name.startsWith('.'))) {
      const unit = collecting(problems, () => {
        const source = tree.read(path);
        const named = packages.length > 0 ? declaredPackage(source) : undefined;
        if (named !== undefined && !isWithin(named, packages)) return undefined;
        if (mayDeclareResource(source.text)) return loadCandidate(source, sourcePath);
        if (!path.endsWith('-info.java')) checkNotCutShort(source, warn);
        return undefined;
      });
      if (!unit || (packages.length > 0 && !isWithin(unit.packageName, packages))) continue;

      // The tree may start above the root of the packages, as a module's folder does.
      const folder = `/${folderOf(path)}`;
      const packageFolder = `/${unit.packageName.replaceAll('.', '/')}`;
      const root = folder.slice(1, unit.packageName === '' ? undefined : -packageFolder.length);
      const isInPlace = unit.packageName === '' || folder.endsWith(packageFolder);
      const [first] = unit.classes;
      if (!isInPlace && first)
        warn(
          `This file is not in the folder of its package ${unit.packageName}, so Rest.li's exporter may miss it. Move it.`,
          first.at,
        );
      else if (!roots.has(root)) sourcePath.addRoot(subtree(tree, root));
      if (isInPlace) roots.add(root);

      // As on a class path, the first class of a name hides any later one.
      const classes = unit.classes.flatMap(withNestedClasses).filter(({ name }) => !seenClasses.has(name));
      for (const { name } of classes) seenClasses.add(name);
      // Given packages, the exporter goes through their class files. Otherwise it goes by the names of source files.
      const isExamined = ({ outer, simpleName }: DeclaredClass) =>
        packages.length > 0 || (!outer && `${simpleName}.java` === nameOf(path));
      files.push({ unit, classes, isExamined });
    }
  }
  return files;
}

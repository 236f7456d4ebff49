// Which services a set of changed files may matter to. It errs on the side of yes, since loading then gives the answer.
import { collecting } from '../../base/errors.js';
import { folderOf, isWithin, nameOf, pathBelow } from '../../base/file-tree.js';
import { groupedBy, once, remembered } from '../../base/lists.js';
import type { Sides } from '../../compat/subjects.js';
import { isSchemaFile } from '../../schema/resolver.js';
import { glanceAt, isCode } from '../inventory/resource-files.js';
import type { Project } from '../project.js';

export interface Reach {
  /** No Java, and nothing else that extraction reads but schemas, has changed. */
  readonly isJavaUnchanged: boolean;
  /** Whether these files of the current version lead to a change. */
  leadsToChange(files: readonly string[]): boolean;
}

/** Beyond this many files, loading a service is quicker than finding out whether it must be. */
const MOST_FILES_TO_READ = 100;

const DECLARED_PACKAGE = /\b(?:package|namespace)"?\s*:?\s*"?([\w.`]+)/g;

const textOf = ({ tree }: Project, path: string) =>
  collecting([], () => (isSchemaFile(path) ? tree.read(path).text : glanceAt(tree, path))) ?? '';

const packagesDeclaredIn = (text: string) =>
  [...text.matchAll(DECLARED_PACKAGE)].map(([, name = '']) => name.replaceAll('`', ''));

/** Gives those of some packages that a text spells out. */
function packageFinder(packages: ReadonlySet<string>): (text: string) => string[] {
  const firstWords = new Set([...packages].map((name) => name.split('.', 1).join()));
  const starts = [...firstWords].filter(Boolean).map((word) => word.replace(/\W/g, '\\$&'));
  const dottedName = new RegExp(`(?:${starts.join('|')})(?!\\w)\`?(?:\\s*\\.\\s*[\\w$\`\\u0080-\\uffff]+)*`, 'g');
  const known = new Map<string, string[]>();
  function packagesIn(spelled: string): string[] {
    const words = spelled.replace(/[\s`]/g, '').split('.');
    // The full stop that ends a comment may join it to the name on the next line.
    const tails = words.flatMap((word, first) => (firstWords.has(word) ? [words.slice(first)] : []));
    return tails
      .flatMap((tail) => tail.map((_, last) => tail.slice(0, last + 1).join('.')))
      .filter((name) => packages.has(name));
  }
  return (text) => {
    const found: string[] = [];
    for (const spelled of starts.length > 0 ? (text.match(dottedName) ?? []) : [])
      for (const name of remembered(known, spelled, () => packagesIn(spelled))) found.push(name);
    return found;
  };
}

/** The package of each code or schema file, as its place gives it. */
function packagesByPath({ inventory }: Project): Map<string, string> {
  const packages = new Map<string, string>();
  for (const { path: root, files } of [...inventory.codeRoots(), ...inventory.schemaRoots()])
    for (const [folder, paths] of groupedBy(files, folderOf)) {
      const name = pathBelow(root, folder).replaceAll('/', '.');
      for (const path of paths) packages.set(path, name);
    }
  return packages;
}

/** A class or a schema can only be used from its own package, or by a file that spells the package out. */
function packageGraph(versions: Sides<Project>, changed: readonly string[]): Reach['leadsToChange'] {
  const { current } = versions;
  const packageOf = packagesByPath(current);
  const members = new Map<string, string[]>();
  const enrol = (name: string, path: string) => remembered(members, name, () => []).push(path);
  for (const [path, name] of packageOf) enrol(name, path);
  // Java names a schema's class by the schema's `package`, and a schema may declare types in other namespaces.
  if (changed.some(isSchemaFile))
    for (const [path, own] of packageOf)
      if (isSchemaFile(path) && /package|namespace.*namespace/s.test(textOf(current, path)))
        for (const name of new Set(packagesDeclaredIn(textOf(current, path)))) if (name !== own) enrol(name, path);

  const changedPackages = new Set<string>();
  for (const version of [versions.previous, current]) {
    const paths = changed.filter((path) => version.inventory.paths.has(path));
    const placed =
      version === current || paths.every((path) => packageOf.has(path)) ? packageOf : packagesByPath(version);
    for (const path of paths)
      for (const name of [placed.get(path) ?? [], packagesDeclaredIn(textOf(version, path))].flat())
        changedPackages.add(name);
  }

  const packagesIn = packageFinder(new Set([...members.keys(), ...changedPackages]));
  const mentions = new Map<string, string[]>();
  const packagesMentionedIn = (path: string) => packagesIn(textOf(current, path)).concat(packageOf.get(path) ?? []);

  return (start) => {
    const limit = mentions.size + start.length + MOST_FILES_TO_READ;
    const files = new Set(start);
    const visited = new Set<string>();
    for (const path of files) {
      if (mentions.size > limit) return true;
      for (const name of remembered(mentions, path, () => packagesMentionedIn(path))) {
        if (changedPackages.has(name)) return true;
        if (visited.has(name)) continue;
        visited.add(name);
        for (const member of members.get(name) ?? []) files.add(member);
      }
    }
    return false;
  };
}

export function reachOf(versions: Sides<Project>, paths: ReadonlySet<string>): Reach {
  const both = [versions.previous, versions.current];
  const named = both.flatMap(({ services, resolverPath, classPath }) => [
    ...resolverPath,
    ...classPath,
    ...services.flatMap((service) => [...service.sourcePath, ...service.resolverPath, ...service.classPath]),
  ]);
  const folders = [...new Set(named)];
  const isSource = (path: string) =>
    (isCode(path) || isSchemaFile(path)) && both.some(({ inventory }) => inventory.paths.has(path));
  const sources = [...paths].filter(isSource);
  /** A jar, a class file or Lombok's settings. Its text does not tell whom it concerns. */
  const isOpaque = (path: string) =>
    !isSource(path) && (nameOf(path) === 'lombok.config' || folders.some((folder) => isWithin(folder, path)));
  const concernsAll = [...paths].some(isOpaque);
  const { tree, inventory } = versions.current;
  const unversioned = tree.hasUnversioned('')
    ? [...inventory.paths].filter((path) => tree.files.get(path)?.isOutsideGit && isSource(path))
    : [];
  // Git cannot tell whether a file outside it has changed.
  const suspects = new Set([...sources, ...unversioned]);
  // With one api module there is nothing to pick from, and loading it takes hardly longer than the search.
  const graph = once(() => (versions.current.apis.size > 1 ? packageGraph(versions, [...suspects]) : () => true));
  return {
    isJavaUnchanged: !concernsAll && !sources.some(isCode),
    leadsToChange: (files) =>
      concernsAll || (suspects.size > 0 && (files.some((path) => suspects.has(path)) || graph()(files))),
  };
}

// Which services a set of changed files may matter to. It errs on the side of yes, since loading then gives the answer.
import { collecting } from '../../base/errors.js';
import { folderOf, isWithin, nameOf } from '../../base/file-tree.js';
import { once, remembered } from '../../base/lists.js';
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

const DOTTED_NAME = /[\w$`\u0080-\uffff]+(?:\s*\.\s*[\w$`\u0080-\uffff]+)*/g;
const DECLARED_PACKAGE = /\b(?:package|namespace)"?\s*:?\s*"?([\w.`]+)/g;

const textOf = ({ tree }: Project, path: string) =>
  collecting([], () => (isSchemaFile(path) ? tree.read(path).text : glanceAt(tree, path))) ?? '';

const packagesDeclaredIn = (text: string) =>
  [...text.matchAll(DECLARED_PACKAGE)].map(([, name = '']) => name.replaceAll('`', ''));

/** The package of each code or schema file, as its place gives it. */
function packagesByPath({ inventory }: Project): Map<string, string> {
  const packages = new Map<string, string>();
  for (const { path: root, files } of [...inventory.codeRoots(), ...inventory.schemaRoots()])
    for (const path of files)
      packages.set(path, folderOf(path).slice(root.length).replace(/^\//, '').replaceAll('/', '.'));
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
      if (isSchemaFile(path))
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

  const mentions = new Map<string, Set<string>>();
  function packagesMentionedIn(path: string): Set<string> {
    const names = new Set([packageOf.get(path) ?? []].flat());
    for (const spelled of new Set(textOf(current, path).match(DOTTED_NAME))) {
      const name = `${spelled.replace(/[\s`]/g, '')}.`;
      for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
        const prefix = name.slice(0, dot);
        if (members.has(prefix) || changedPackages.has(prefix)) names.add(prefix);
      }
    }
    return names;
  }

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
  const graph = once(() => packageGraph(versions, sources));
  return {
    isJavaUnchanged: !concernsAll && !sources.some(isCode),
    leadsToChange: (files) =>
      concernsAll || (sources.length > 0 && (files.some((path) => paths.has(path)) || graph()(files))),
  };
}

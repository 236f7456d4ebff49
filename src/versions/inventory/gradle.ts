// Reads what belongs together from Gradle files, Groovy or Kotlin, without running them.

import { posix } from 'node:path';
import { type FileTree, foldersAbove, isFile, joinPath } from '../../base/file-tree.js';
import { cached } from '../../base/lists.js';
import type { Source } from '../../base/source.js';
import { GRADLE_SETTINGS } from '../project-root.js';
import { withoutComments } from './code-text.js';

/** One `addIdlItem`: the resources of some packages, under an API name or none. */
export interface IdlItem {
  readonly sourceSet: string;
  readonly name?: string;
  readonly resourcePackages?: string[];
}

export interface BuildFile {
  /** A project path, such as `:photos:api`, or `null` where the module says that it has none. */
  readonly apiProject?: string | null;
  readonly dependencies: readonly string[];
  readonly idlItems: readonly IdlItem[];
}

const PROJECT = String.raw`(?:(?:findP|p)roject\s*\(\s*(?:path\s*[:=]\s*)?["']([^"'$]+)["']|projects\.([\w.]+))`;

const API_PROJECT = String.raw`\bapiProject\b[^\n]*?(?:[=,]\s*)?${PROJECT}`;
const PROJECT_BLOCK = /\bproject\s*\(\s*["']([^"']+)["']\s*\)\s*\{/;
const BUILD_FILES = ['build.gradle', 'build.gradle.kts'];

function scriptIn(tree: FileTree, folder: string, names: readonly string[]): Source | undefined {
  const path = names.map((name) => joinPath(folder, name)).find((candidate) => isFile(tree, candidate));
  return path === undefined ? undefined : tree.read(path);
}

function readScript(tree: FileTree, folder: string, names: readonly string[]): string | undefined {
  const source = scriptIn(tree, folder, names);
  return source && withoutComments(source.text);
}

/** `projects.photos.restApi` stands for `:photos:rest-api`. */
const projectPath = ([, quotedPath, accessor = '']: RegExpMatchArray) =>
  quotedPath ??
  `:${accessor
    .replace(/\.dependencyProject$/, '')
    .replaceAll('.', ':')
    .replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** With or without parentheses: the source set, the API name, and what follows up to the end of the list. */
const IDL_ITEM =
  /(?:pegasus\.(\w+)\.idlOptions\.)?addIdlItem\b\s*\(?\s*(?:["']([^"']*)["']\s*,\s*)?((?:\[[^\]]*\]|[\w.]+\([^)]*\))[ \t]*\+?)?/g;
const LITERAL_LIST =
  /^(?:\[|(?:\w*[lL]istOf|(?:java\.util\.)?(?:Arrays\.asList|List\.of))\()(?:[\s,]|["'][\w.]+["'])*[\])]\s*$/;

/** A list that is computed restricts nothing. */
function idlItem([, sourceSet = 'main', name, list = '']: RegExpMatchArray): IdlItem {
  const names = [...list.matchAll(/["']([\w.]+)["']/g)].map(([, literal = '']) => literal);
  const resourcePackages = LITERAL_LIST.test(list) && names.length > 0 ? names : undefined;
  return { sourceSet, name: name || undefined, resourcePackages };
}

function apiProjectIn(script: string): BuildFile['apiProject'] {
  const match = new RegExp(API_PROJECT).exec(script);
  if (match) return projectPath(match);
  return /\bapiProject\s*=\s*null\b/.test(script) ? null : undefined;
}

const isForTests = (line: string) => /test/i.test(/^[ \t]*["']?(\w*)/.exec(line)?.[1] ?? '');

/** The versions of a repository share the sources of the files that they share. */
const parseBuildFile = cached(({ text }: Source): BuildFile => {
  const script = withoutComments(text);
  const lineAt = (offset: number) => script.slice(script.lastIndexOf('\n', offset) + 1, offset);
  const projects = [...script.matchAll(new RegExp(PROJECT, 'g'))];
  return {
    apiProject: apiProjectIn(script.split(PROJECT_BLOCK, 1).join()),
    dependencies: projects.filter(({ index }) => !isForTests(lineAt(index))).map(projectPath),
    idlItems: script.includes('addIdlItem') ? [...script.matchAll(IDL_ITEM)].map(idlItem) : [],
  };
});

export function readBuildFile(tree: FileTree, folder: string): BuildFile | undefined {
  const source = scriptIn(tree, folder, [...BUILD_FILES, `${posix.basename(folder)}.gradle`]);
  return source && parseBuildFile(source);
}

/** Each `project(':server') { ext.apiProject = ... }` of the root's build file, as its two project paths. */
export function apiProjectsInRoot(tree: FileTree, root: string): [server: string, api: string][] {
  const parts = (readScript(tree, root, BUILD_FILES) ?? '').split(PROJECT_BLOCK);
  return parts.flatMap((server, index) => {
    const api = index % 2 === 1 && new RegExp(API_PROJECT).exec(parts[index + 1] ?? '');
    return api ? [[server, projectPath(api)] as [string, string]] : [];
  });
}

/** Gives the folder of a project path, as seen from a module. */
export function projectFolders(tree: FileTree, root: string): (path: string, from: string) => string {
  const builds = new Map<string, Map<string, string> | undefined>();

  /** The `projectDir` overrides of the build whose settings are in `folder`. */
  function overridesIn(folder: string): Map<string, string> | undefined {
    if (!builds.has(folder)) {
      const overrides = readScript(tree, folder, GRADLE_SETTINGS)?.matchAll(
        /project\s*\(\s*["']([^"']+)["']\s*\)\s*\.projectDir\s*=[^\n"']*["']([^"']+)["']/g,
      );
      builds.set(
        folder,
        overrides && new Map([...overrides].map(([, path = '', to = '']) => [path, to.replace(/^\$\{?\w+\}?\//, '')])),
      );
    }
    return builds.get(folder);
  }

  return (path, from) => {
    const build = foldersAbove(from).find((folder) => overridesIn(folder)) ?? root;
    const folder = overridesIn(build)?.get(path) ?? path.replaceAll(':', '/');
    return posix.join('.', path.startsWith(':') ? build : from, folder).replace(/^\.\/?$|\/$/, '');
  };
}

// Reads the few facts that discovery needs from Gradle files, Groovy or Kotlin, without running them.
import { posix } from 'node:path';
import { type FileTree, isFile, joinPath } from '../../base/file-tree.js';
import { GRADLE_SETTINGS } from '../../workspace/config/settings.js';

/** One `addIdlItem`: the resources of some packages, under an API name or none. */
export interface IdlItem {
  readonly name?: string;
  readonly resourcePackages?: string[];
}

export interface BuildFile {
  /** Project paths, such as `:photos:api`. */
  readonly apiProject?: string;
  readonly dependencies: readonly string[];
  readonly idlItems: readonly IdlItem[];
  readonly usesRestliServer: boolean;
}

const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[\s\S]*?\*\//g;
const PROJECT = String.raw`(?:(?:findP|p)roject\s*\(\s*(?:path\s*[:=]\s*)?["']([^"'$]+)["']|projects\.([\w.]+))`;

const API_PROJECT = String.raw`\bapiProject\b[^\n]*?(?:[=,]\s*)?${PROJECT}`;
const PROJECT_BLOCK = /\bproject\s*\(\s*["']([^"']+)["']\s*\)\s*\{/;
const BUILD_FILES = ['build.gradle', 'build.gradle.kts'];

/** For any of the JVM's languages. */
export const withoutComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (piece) => (piece.startsWith('/') ? '' : piece));

function readScript(tree: FileTree, folder: string, names: readonly string[]): string | undefined {
  const path = names.map((name) => joinPath(folder, name)).find((candidate) => isFile(tree, candidate));
  return path && withoutComments(tree.read(path).text);
}

/** `projects.photos.restApi` stands for `:photos:rest-api`. */
const projectPath = ([, quotedPath, accessor = '']: RegExpMatchArray) =>
  quotedPath ??
  `:${accessor
    .replace(/\.dependencyProject$/, '')
    .replaceAll('.', ':')
    .replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** `addIdlItem(['a.b'])`, or `addIdlItem('name', listOf("a.b"))`. A list that is computed restricts nothing. */
function idlItem([, name, packages = '']: RegExpMatchArray): IdlItem {
  const names = [...packages.matchAll(/["']([\w.]+)["']/g)].map(([, literal = '']) => literal);
  const isLiteral = /^(?:\[|\w*[lL]istOf\()(?:\s|,|["'][\w.]+["'])*\]?\s*$/.test(packages);
  return { name: name || undefined, resourcePackages: isLiteral && names.length > 0 ? names : undefined };
}

export function readBuildFile(tree: FileTree, folder: string): BuildFile | undefined {
  const script = readScript(tree, folder, [...BUILD_FILES, `${posix.basename(folder)}.gradle`]);
  if (script === undefined) return undefined;
  const apiProject = new RegExp(API_PROJECT).exec(folder === '' ? script.split(PROJECT_BLOCK, 1).join() : script);
  const withoutTests = script.replace(/^\s*["']?\w*[tT]est\w*["']?[ (].*/gm, '');
  return {
    apiProject: apiProject ? projectPath(apiProject) : undefined,
    dependencies: [...withoutTests.matchAll(new RegExp(PROJECT, 'g'))].map(projectPath),
    idlItems: [
      ...withoutTests.matchAll(/(?<![tT]est\.idlOptions\.)addIdlItem\s*\(\s*(?:["']([^"']*)["']\s*,\s*)?([^)]*)\)/g),
    ].map(idlItem),
    usesRestliServer: /rest\.?li[-_.]?server/i.test(withoutTests),
  };
}

/** Each `project(':server') { ext.apiProject = ... }` of the root's build file, as its two project paths. */
export function apiProjectsInRoot(tree: FileTree): [server: string, api: string][] {
  const parts = (readScript(tree, '', BUILD_FILES) ?? '').split(PROJECT_BLOCK);
  return parts.flatMap((server, index) => {
    const api = index % 2 === 1 && new RegExp(API_PROJECT).exec(parts[index + 1] ?? '');
    return api ? [[server, projectPath(api)] as [string, string]] : [];
  });
}

/** The folders of the projects that the root's settings include, unless the settings compute some. */
export function includedFolders(tree: FileTree): string[] | undefined {
  const script = readScript(tree, '', GRADLE_SETTINGS) ?? '';
  const statements = [...script.matchAll(/\binclude(\w*)\b\s*\(?((?:\s*["'][^"'$\n]+["']\s*,)*.*)/g)];
  const isLiteral = statements.every(
    ([, variant, list = '']) => variant === '' && /^(?:[\s,;)]|["'][^"'$]+["'])+$/.test(list),
  );
  if (statements.length === 0 || !isLiteral || /\.projectDir\b/.test(script)) return undefined;
  return statements.flatMap(([, , list = '']) =>
    [...list.matchAll(/["']:?([^"']+)["']/g)].map(([, path = '']) => path.replaceAll(':', '/')),
  );
}

/** Gives the folder of a project path, as seen from a module. */
export function projectFolders(tree: FileTree): (path: string, from: string) => string {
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
    let build = from;
    while (build !== '' && !overridesIn(build)) build = posix.dirname(build).replace(/^\.$/, '');
    const folder = overridesIn(build)?.get(path) ?? path.replaceAll(':', '/');
    return posix.join('.', path.startsWith(':') ? build : from, folder).replace(/^\.\/?$|\/$/, '');
  };
}

// The entries of a class path: paths, and Maven coordinates, which stand for jars that a build has already fetched.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fail } from '../base/errors.js';
import { compareText, listed } from '../base/text.js';
import type { Paths } from './disk.js';

interface Coordinate {
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
  readonly classifier: string | undefined;
}

/** A version starts with a digit, or with `v` and one. That, and the want of slashes, tells it from three paths. */
const COORDINATE = /^([a-zA-Z][\w.-]*):(\w[\w.-]*):(v?\d[\w.+-]*)(?::(\w[\w-]*))?$/;

/** In a list joined by colons, any other word after a version is the next entry. */
const CLASSIFIER = /^(?:sources|tests?|all|shaded|data-?template|rest-?client)$/i;

function coordinateOf(entry: string): Coordinate | undefined {
  const [, group, artifact, version, classifier] = COORDINATE.exec(entry) ?? [];
  if (!group || !artifact || !version || [group, artifact, version].some((part) => /\.(?:jar|zip)$/i.test(part)))
    return undefined;
  return { group, artifact, version, classifier };
}

/** Whether the entry is `group:artifact:version`, and not a path. */
export const isCoordinate = (entry: string): boolean => coordinateOf(entry) !== undefined;

function splitOnColons(list: string): string[] {
  if (coordinateOf(list)) return [list];
  const parts = list.split(':');
  const entries: string[] = [];
  while (parts.length > 0) {
    const coordinateLength = CLASSIFIER.test(parts[3] ?? '') ? 4 : 3;
    entries.push(parts.splice(0, coordinateOf(parts.slice(0, 3).join(':')) ? coordinateLength : 1).join(':'));
  }
  return entries;
}

/** Like `splitPaths`, but the colons of `group:artifact:version` split nothing. */
export const splitClassPath = (paths: Paths = []): string[] =>
  [paths]
    .flat()
    .flatMap((list) => (delimiter === ':' ? splitOnColons(list) : list.split(delimiter)))
    .filter(Boolean);

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isFile())
      .map(({ name }) => name)
      .sort(compareText);
  } catch {
    return [];
  }
}

function gradleCaches(): string[] {
  const { GRADLE_USER_HOME, GRADLE_RO_DEP_CACHE } = process.env;
  const caches = [join(GRADLE_USER_HOME || join(homedir(), '.gradle'), 'caches'), GRADLE_RO_DEP_CACHE];
  return caches.flatMap((cache) => (cache ? [join(cache, 'modules-2', 'files-2.1')] : []));
}

function mavenRepository(): string {
  const settings = join(homedir(), '.m2', 'settings.xml');
  const text = existsSync(settings) ? readFileSync(settings, 'utf8').replace(/<!--[\s\S]*?-->/g, '') : '';
  const moved = /<localRepository>([^<]+)</.exec(text)?.[1]?.trim();
  return moved?.replace(/^\$\{user\.home\}/, homedir) ?? join(homedir(), '.m2', 'repository');
}

/** The jar of `group:artifact:version` in the local caches. Any other entry is a path, and gives nothing. */
export function artifactPath(entry: string): string | undefined {
  const coordinate = coordinateOf(entry);
  if (!coordinate) return undefined;
  const { group, artifact, version, classifier } = coordinate;
  const inGradle = gradleCaches().map((cache) => join(cache, group, artifact));
  const inMaven = join(mavenRepository(), ...group.split('.'), artifact);
  // Gradle keeps each file in a folder that is named after its checksum.
  const folders = [
    ...inGradle.flatMap((home) => foldersIn(join(home, version)).map((checksum) => join(home, version, checksum))),
    join(inMaven, version),
  ];
  const name = `${artifact}-${version}${classifier ? `-${classifier}` : ''}.jar`;
  const jar = folders.map((folder) => join(folder, name)).find(existsSync);
  if (jar) return jar;
  const others = [...new Set([...inGradle, inMaven].flatMap(foldersIn))].filter((other) => other !== version);
  const hint = others.length > 0 ? ` They do have ${listed(others, 5)}.` : '';
  fail(
    undefined,
    `${entry} is not in the local Gradle or Maven caches, and is never downloaded.${hint} Build the project once, or give the path of ${name} instead.`,
  );
}

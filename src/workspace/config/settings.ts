// Where the project starts, and what its config and gradle.properties say.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fail } from '../../base/errors.js';
import type { Position, Source } from '../../base/source.js';
import { type Level, parseLevel, unknownLevelMessage } from '../../compat/levels.js';
import { ancestorsOf, type Disk } from '../disk.js';
import type { ConfigFile } from './config.js';
import { gradleProperty } from './gradle-properties.js';

export const CONFIG_FILE = 'restli-compat.json';
export const GRADLE_PROPERTIES = 'gradle.properties';
export const GRADLE_SETTINGS = ['settings.gradle', 'settings.gradle.kts'];

export interface Settings {
  readonly config?: ConfigFile;
  readonly gradleProperties?: Source;
}

const holds = (folder: string, ...names: string[]) => names.some((name) => existsSync(join(folder, name)));

/** The top of the git work tree that holds a folder. */
export const repositoryRoot = (folder: string): string | undefined =>
  ancestorsOf(folder).find((above) => holds(above, '.git'));

function holdsModule(folder: string, test: (module: string) => boolean): boolean {
  try {
    return readdirSync(folder).some((name) => test(join(folder, name)));
  } catch {
    return false;
  }
}

const isNamedApi = (module: string) => /(?:^|[-_.])api$/.test(basename(module)) && holds(module, 'src/main');

const holdsApiFiles = (module: string) => holds(module, 'src/main/idl', 'src/main/snapshot', 'src/main/pegasus');

/** With no settings and no repository to go by, a module belongs with its siblings if one of them is its api. */
function rootByLayout(above: readonly string[]): string | undefined {
  const module = above.find((folder) => holds(folder, 'src/main'));
  if (!module) return above.find((folder) => holdsModule(folder, isNamedApi));
  const isPart = holdsModule(
    dirname(module),
    holdsApiFiles(module) ? isNamedApi : (sibling) => isNamedApi(sibling) || holdsApiFiles(sibling),
  );
  return isPart ? dirname(module) : module;
}

/**
 * The nearest folder with a config, else with Gradle settings, else the top of the repository. With none of these the
 * layout decides.
 */
export function findRoot(start: string): string {
  const repository = repositoryRoot(start);
  const above = ancestorsOf(start).filter((folder) => folder.length >= (repository?.length ?? 0));
  const nearest = (test: (folder: string) => boolean) => above.find(test);
  return (
    nearest((folder) => holds(folder, CONFIG_FILE)) ??
    nearest((folder) => basename(folder) !== 'buildSrc' && holds(folder, ...GRADLE_SETTINGS)) ??
    repository ??
    rootByLayout(above) ??
    start
  );
}

/** `read` gives a file at the project's root, if it is there. */
export async function loadSettings(read: (name: string) => Source | undefined): Promise<Settings> {
  const source = read(CONFIG_FILE);
  const config = source && (await import('./config.js')).readConfig(source);
  return { config, gradleProperties: read(GRADLE_PROPERTIES) };
}

export const readerAt =
  (disk: Disk, root: string) =>
  (name: string): Source | undefined =>
    disk.kindOf(join(root, name)) ? disk.read(join(root, name)) : undefined;

export interface ChosenLevel {
  readonly level: Level;
  readonly levelSource: string;
}

export function chooseLevel(
  flag: string | undefined,
  { config, gradleProperties }: Settings,
  fallback: Level,
): ChosenLevel {
  const property = gradleProperties && gradleProperty(gradleProperties, 'rest.model.compatibility');
  const candidates: [text: string | undefined, source: string, at?: Position][] = [
    [flag, '--compat'],
    [process.env.RESTLI_COMPAT || undefined, 'RESTLI_COMPAT'],
    [config?.values.compat, CONFIG_FILE],
    [property?.value || undefined, GRADLE_PROPERTIES, property?.at],
  ];
  const [text = fallback, levelSource = 'default', at] =
    candidates.find(([candidate]) => candidate !== undefined) ?? [];
  return {
    level: parseLevel(String(text)) ?? fail(at, `${at ? '' : `${levelSource}: `}${unknownLevelMessage(String(text))}`),
    levelSource,
  };
}

// Where the project starts.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ancestorsOf } from '../workspace/disk.js';

export const CONFIG_FILE = 'restli-compat.json';
export const GRADLE_SETTINGS = ['settings.gradle', 'settings.gradle.kts'];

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

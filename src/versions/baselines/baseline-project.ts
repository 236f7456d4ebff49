// Opens a commit as the previous version of a project.
import { isAbsolute } from 'node:path';
import { collecting, collectingAsync, type Warn } from '../../base/errors.js';
import { isFile, isWithin, joinPath, nameOf, pathBelow } from '../../base/file-tree.js';
import { groupedBy } from '../../base/lists.js';
import { isLaxer, type Level } from '../../compat/levels.js';
import { howLaxer, type LevelledPolicy } from '../../compat/policy/laxer.js';
import type { VersionTree } from '../../workspace/checkout.js';
import type { ServiceConfig } from '../config/config.js';
import { levelInSettings, type Settings } from '../config/settings.js';
import { mapPaths } from '../inventory/listed-services.js';
import { levelOfModule } from '../loader/homes.js';
import { entriesOf, labelOf, openProject, type Project, settingsIn } from '../project.js';
import { CONFIG_FILE, GRADLE_SETTINGS } from '../project-root.js';

/** The folder that the project had then. If it has moved, most of its files ended in the same path below another. */
function rootIn(tree: VersionTree, { root, tree: now }: Project): string {
  const isMarked = [CONFIG_FILE, ...GRADLE_SETTINGS].some((name) => isFile(tree, joinPath(root, name)));
  if (isMarked) return root;
  const gone = groupedBy(
    [...tree.files.keys()].filter((path) => !now.files.has(path)),
    nameOf,
  );
  const votes = new Map([[root, 0]]);
  const vote = (folder: string) => votes.set(folder, (votes.get(folder) ?? 0) + 1);
  for (const path of now.files.keys()) {
    if (!isWithin(root, path)) continue;
    const inner = `/${pathBelow(root, path)}`;
    if (tree.files.has(path)) vote(root);
    else
      for (const old of gone.get(nameOf(path)) ?? [])
        if (`/${old}`.endsWith(inner)) vote(old.slice(0, Math.max(0, old.length - inner.length)));
  }
  return [...votes].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

/** A path of the current version, as the baseline had it. */
export function pathThen(path: string, then: string, now: string): string {
  if (then === now || isAbsolute(path) || !isWithin(now, path)) return path;
  return joinPath(then, pathBelow(now, path));
}

/** The baseline's own entries come first. What today's config adds, such as a class path, helps to read it too. */
function entriesFor(own: readonly ServiceConfig[], later: readonly ServiceConfig[]): ServiceConfig[] {
  const isClaimed = ({ api, sourcePath = [] }: ServiceConfig) =>
    own.some((entry) => entry.api === api || entry.sourcePath?.some((path) => sourcePath.includes(path)));
  const completed = own.map((entry) => {
    const successors = later.filter(({ api }) => api === entry.api);
    const merged = (key: 'classPath' | 'resolverPath') => [
      ...new Set([entry, ...successors].flatMap((each) => each[key] ?? [])),
    ];
    return { ...entry, classPath: merged('classPath'), resolverPath: merged('resolverPath') };
  });
  return [...completed, ...later.filter((entry) => !isClaimed(entry))];
}

export async function openBaseline(project: Project, tree: VersionTree): Promise<Project> {
  const root = rootIn(tree, project);
  // A config that was faulty then has been mended since, and today's has to do.
  const settings = (await collectingAsync([], () => settingsIn(tree, root))) ?? project.settings;
  const later = project.entries.map((entry) => mapPaths(entry, (path) => pathThen(path, root, project.root)));
  const entries = project.only ? later : entriesFor(entriesOf(project, settings.config, root), later);
  return openProject(project, { tree, root, settings, entries, baselineOf: project, isPast: true });
}

const DEFAULT_LEVEL: Level = 'backwards';

const policyIn = (settings: Settings): LevelledPolicy => ({
  ...settings.config?.values,
  level: collecting([], () => levelInSettings(settings))?.level ?? DEFAULT_LEVEL,
});

function laxerServers(baseline: Project, project: Project): string[] {
  if (project.settings.config?.values.compat !== undefined) return [];
  const own = (version: Project, module: string) => collecting([], () => levelOfModule(version, module));
  return [...new Set(project.services.map(({ set }) => set.module))].flatMap((module) => {
    const now = own(project, module);
    const was = own(baseline, pathThen(module, baseline.root, project.root));
    const isOwn = [now, was].some((each) => each && each.levelSource !== own(project, project.root)?.levelSource);
    const [wasLevel = DEFAULT_LEVEL, level = DEFAULT_LEVEL] = [was?.level, now?.level];
    return isOwn && isLaxer(level, wasLevel)
      ? [`the level of ${labelOf(project, module)} is ${level}, and was ${wasLevel}`]
      : [];
  });
}

/** A change could otherwise loosen the very check that is to stop it, and nobody would notice. */
export function warnIfLaxer(baseline: Project, project: Project, name: string, warn: Warn): void {
  const previous = policyIn(project.only ? { config: baseline.settings.config } : baseline.settings);
  const ways = [...howLaxer({ previous, current: policyIn(project.settings) }), ...laxerServers(baseline, project)];
  if (ways.length > 0) warn(`The config is laxer than at ${name}: ${ways.join('; ')}.`);
}

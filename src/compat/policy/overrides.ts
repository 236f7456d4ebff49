// The level that each part of an API is judged by.
import type { RootEndpoint } from '../compare.js';
import { type ChosenLevel, isLaxer, parseLevel } from '../levels.js';
import { fullNameOf } from '../pair-roots.js';
import { withDescendants } from '../subjects.js';
import { resourceId } from '../wording.js';
import type { Override } from './policy.js';

export interface RunLevel extends ChosenLevel {
  /** `run` is a flag or a variable. */
  readonly setBy: 'run' | 'config' | 'gradle' | 'default';
}

/** A resource or a schema, as far as levels go. */
export interface Part {
  readonly names: readonly string[];
  /** As messages name them. */
  readonly files: readonly string[];
  /** The level that its module's Gradle properties give it. */
  readonly level?: ChosenLevel;
}

export interface Levels {
  readonly run: RunLevel;
  /** The run is off, and no override says otherwise. */
  readonly isAllOff: boolean;
  overrideOf(part: Part): ChosenLevel | undefined;
  isOverride(chosen: ChosenLevel): boolean;
  /** The part's level if there were no overrides. */
  usualLevelOf(part: Pick<Part, 'level'>): ChosenLevel;
  levelOf(part: Part): ChosenLevel;
}

export interface LevelSettings {
  readonly run: RunLevel;
  readonly overrides: readonly Override[];
  /** How messages name the config. */
  readonly configName: string;
  /** A file's path from the project's root. */
  fromRoot(file: string): string;
}

export const strictest = (levels: readonly ChosenLevel[]): ChosenLevel | undefined =>
  levels.reduce<ChosenLevel | undefined>((a, b) => (a && !isLaxer(a.level, b.level) ? a : b), undefined);

/** A root resource, or its sub-resource `id`, which goes by its own name and file and by those of its parents. */
export function partOfRoot(root: RootEndpoint, id?: string): Part {
  const isAround = (other: string) => `${id}/`.startsWith(`${other}/`);
  const below = id?.includes('/') ? withDescendants(root).filter((each) => isAround(resourceId(each))) : [];
  const resources = [root, ...below].map(({ resource }) => resource);
  return {
    names: resources.map(fullNameOf),
    files: [...resources.map(({ at }) => at.source.path), ...(root.home?.files ?? [])],
    level: root.home?.level,
  };
}

function nameMatcher(pattern: string): RegExp {
  const literals = pattern.split(/\*+/).map((literal) => literal.replace(/\W/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`);
}

async function fileMatcher(patterns: readonly string[]): Promise<(file: string) => boolean> {
  if (patterns.length === 0) return () => false;
  const { default: picomatch } = await import('picomatch/posix.js');
  const globs = patterns.map((pattern) => pattern.replaceAll('\\', '/').replace(/^\.?\/|\/+$/g, '') || '**');
  return picomatch(
    globs.flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true, nonegate: true },
  );
}

export async function createLevels({ run, overrides, configName, fromRoot }: LevelSettings): Promise<Levels> {
  const isBinding = run.setBy === 'run' && isLaxer(run.level, 'wire-compatible');
  /** No override makes a run stricter that was told not to fail. */
  const capped = (chosen: ChosenLevel) => (isBinding && !isLaxer(chosen.level, run.level) ? run : chosen);
  const matchers = await Promise.all(
    overrides.map(async ({ names = [], files = [], compat }, index) => ({
      names: names.map(nameMatcher),
      matchesFile: await fileMatcher(files),
      chosen: capped({ level: parseLevel(compat) ?? run.level, levelSource: `override ${index + 1} of ${configName}` }),
    })),
  );
  const overrideOf = ({ names, files }: Part) =>
    matchers.findLast(
      (matcher) =>
        matcher.names.some((pattern) => names.some((name) => pattern.test(name))) ||
        files.some((file) => matcher.matchesFile(fromRoot(file))),
    )?.chosen;
  const yieldsToModules = run.setBy === 'gradle' || run.setBy === 'default';
  const usualLevelOf = ({ level }: Pick<Part, 'level'>) => (yieldsToModules && level) || run;
  const isAllOff = run.level === 'off' && matchers.every(({ chosen }) => chosen.level === 'off');
  const isOverride = (level: ChosenLevel) => matchers.some(({ chosen }) => chosen === level);
  return {
    run,
    isAllOff,
    overrideOf,
    isOverride,
    usualLevelOf,
    levelOf: (part) => overrideOf(part) ?? usualLevelOf(part),
  };
}

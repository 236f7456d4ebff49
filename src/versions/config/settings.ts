// What the project's config and gradle.properties say.
import { join } from 'node:path';
import { fail } from '../../base/errors.js';
import type { Position, Source } from '../../base/source.js';
import { type ChosenLevel, type Level, parseLevel, unknownLevelMessage } from '../../compat/levels.js';
import type { RunLevel } from '../../compat/policy/overrides.js';
import { type Disk, openDisk } from '../../workspace/disk.js';
import { GRADLE_PROPERTIES, gradleProperty, type Property } from '../inventory/gradle-properties.js';
import { CONFIG_FILE, findRoot } from '../project-root.js';
import type { ConfigFile } from './config.js';

export const LEVEL_PROPERTY = 'rest.model.compatibility';

export interface Settings {
  readonly config?: ConfigFile;
  readonly gradleProperties?: Source;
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

/** The settings on the disk of the project that the working folder lies in, and the disk as seen from its root. */
export async function settingsAround(disk: Disk): Promise<{ root: Disk; settings: Settings }> {
  const root = findRoot(disk.cwd);
  return { root: openDisk(root, disk.warn), settings: await loadSettings(readerAt(disk, root)) };
}

function chosen(text: string, levelSource: string, at?: Position): ChosenLevel {
  const level = parseLevel(text) ?? fail(at, `${at ? '' : `${levelSource}: `}${unknownLevelMessage(text)}`);
  return { level, levelSource };
}

export const levelOfProperty = ({ value, at }: Property): ChosenLevel => chosen(value, at.source.path, at);

export function levelInSettings({ config, gradleProperties }: Settings): RunLevel | undefined {
  if (config?.values.compat !== undefined) return { ...chosen(config.values.compat, CONFIG_FILE), setBy: 'config' };
  const property = gradleProperties && gradleProperty(gradleProperties, LEVEL_PROPERTY);
  return property && { ...chosen(property.value, GRADLE_PROPERTIES, property.at), setBy: 'gradle' };
}

export function chooseLevel(flag: string | undefined, settings: Settings, fallback: Level): RunLevel {
  const { RESTLI_COMPAT } = process.env;
  if (flag !== undefined) return { ...chosen(String(flag), '--compat'), setBy: 'run' };
  if (RESTLI_COMPAT) return { ...chosen(RESTLI_COMPAT, 'RESTLI_COMPAT'), setBy: 'run' };
  return levelInSettings(settings) ?? { level: fallback, levelSource: 'default', setBy: 'default' };
}

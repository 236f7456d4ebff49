// What a caller can ask for. These types are public, so this file leads to none that names a type of Node's.
import type { FailOn } from '../compat/finding.js';
import type { Level, Profile } from '../compat/levels.js';
import type { Paths } from '../workspace/disk.js';

export interface Progress {
  done: number;
  total: number;
  /** What is being worked on. */
  label: string;
}

export interface ProjectOptions {
  /** Folders and data-template jars with the schemas. */
  resolverPath?: Paths;
  /** Jars, folders of classes or sources, and `group:artifact:version`, for the classes that the resources name. */
  classPath?: Paths;
  /** A file like the config, whose `services` are then the only ones. It is meant for build plugins. */
  services?: string;
}

/** What to compare. With none of these, it is the project's sources and its published files. */
export interface VersionRequest extends ProjectOptions {
  /** Two files, folders or jars. */
  previous?: string;
  current?: string;
  /** Several such pairs. */
  pairs?: readonly { previous: string; current: string }[];
  /** Git baselines: a branch or a commit for its merge base with HEAD, a tag, a pattern of tags, or `A..B`. */
  against?: string | readonly string[];
  /** Take the current side from git's index, and the previous side from HEAD. */
  staged?: boolean;
}

export interface JudgeOptions {
  /** Any letter case, with `_` or `-`. By default it comes from `RESTLI_COMPAT`, the config or `gradle.properties`. */
  compat?: Level | (string & {});
  profile?: Profile;
  /** `wire` lets breaks of generated code pass. `used` also lets pass what no logged request hits. */
  failOn?: FailOn;
  /** Access logs, plain or gzipped: the common or the combined format, JSON lines or HAR. */
  traffic?: string | readonly string[];
}

export interface PublishRequest extends ProjectOptions {
  /** Also start a folder of schema snapshots in each module that has schemas. */
  schemas?: boolean;
  /** `false` publishes only snapshots, as `rest.idl.noPublish` does. */
  idl?: boolean;
}

/** `legacy` leaves out `resourceClass` and `javaMethodName`, as older exporters did. */
export type Style = 'current' | 'legacy';

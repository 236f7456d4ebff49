import type { Level, Profile } from '../compat/levels.js';

/** Folders or jars: a list, or one string joined by the platform's path delimiter. */
export type Paths = string | readonly string[];

/** One path, or several. */
export type Inputs = string | readonly string[];

export interface Progress {
  done: number;
  total: number;
  /** What is being worked on. */
  label: string;
}

export interface CommonOptions {
  /** Relative paths start here, and so does the search for the project. The process's folder by default. */
  cwd?: string;
  /** Called before each api package of a project. */
  onProgress?: (progress: Progress) => void;
}

/** What to compare. With none of these, it is the project's sources and its published files. */
export interface VersionOptions extends CommonOptions {
  /** Two files, folders or jars. */
  previous?: string;
  current?: string;
  /** Several such pairs. */
  pairs?: readonly { previous: string; current: string }[];
  /** Compare with the files that were published at the merge base of this git ref and HEAD. */
  against?: string;
  /** Take the current side from git's index, and the previous side from HEAD. */
  staged?: boolean;
  /** Where to find the types that are neither in a file nor beside it. */
  resolverPath?: Paths;
}

export interface JudgeOptions {
  /** Any letter case, with `_` or `-`. By default it comes from `RESTLI_COMPAT`, the config or `gradle.properties`. */
  compat?: Level | (string & {});
  profile?: Profile;
}

/** `legacy` leaves out `resourceClass` and `javaMethodName`, as older exporters did. */
export type Style = 'current' | 'legacy';

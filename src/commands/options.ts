import type { JudgeOptions, Progress, VersionRequest } from '../versions/requests.js';

export type { Style } from '../versions/requests.js';
export type { Paths } from '../workspace/disk.js';
export type { JudgeOptions, Progress };

/** One path, or several. */
export type Inputs = string | readonly string[];

export interface CommonOptions {
  /** Relative paths start here, and so does the search for the project. The process's folder by default. */
  cwd?: string;
  /** Called before each api module of a project. */
  onProgress?: (progress: Progress) => void;
}

export interface VersionOptions extends CommonOptions, VersionRequest {}

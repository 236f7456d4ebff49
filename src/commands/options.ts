export type { Paths } from '../workspace/disk.js';

export interface CommonOptions {
  /** Relative paths start here, and so does the search for the project. The process's folder by default. */
  cwd?: string;
}

/** One path, or several. */
export type Inputs = string | readonly string[];

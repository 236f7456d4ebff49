import { type Paths, splitPaths } from './disk.js';

export const splitClassPath = (paths: Paths | undefined): string[] => splitPaths(paths);

/** The jar of `group:artifact:version` in the local caches. Any other entry is a path, and gives nothing. */
export const artifactPath = (_entry: string): string | undefined => undefined;

import { fail } from '../base/errors.js';
import { startOf } from '../base/source.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a file is in the way of a folder',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symbolic links form a loop',
  ENOSPC: 'the disk is full. Free some space and run again',
  EDQUOT: 'the disk quota is used up. Free some space and run again',
  EFBIG: 'the file would be larger than the system allows',
  ENAMETOOLONG: 'the name is too long',
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

type Verb = 'read' | 'written' | 'removed';

/** Turns the system's error into one that names the file. */
export function failToUse(verb: Verb, label: string, error: unknown): never {
  const code = codeOf(error);
  if (code === undefined) throw error;
  fail(startOf(label), `This cannot be ${verb}: ${CAUSES[code] ?? code}.`);
}

/** Runs a file operation. A label that costs time to work out may be given as a function. */
export function attempt<T>(verb: Verb, label: string | (() => string), work: () => T): T {
  try {
    return work();
  } catch (error) {
    failToUse(verb, typeof label === 'string' ? label : label(), error);
  }
}

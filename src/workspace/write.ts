import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fail } from '../base/errors.js';
import { quoted } from '../base/text.js';
import { sameButForLineEnds } from './decode.js';
import { type Disk, openDisk, pathWithin } from './disk.js';
import { readBytes } from './folder.js';
import { isRunning } from './lock.js';
import { attempt } from './system-errors.js';

/** New contents by path, relative to an output folder. `null` removes the file. */
export type Contents = ReadonlyMap<string, string | Uint8Array | null>;

/** What became of each file, by its path as messages show it. */
export interface FileChanges {
  written: string[];
  removed: string[];
  unchanged: string[];
}

const TEMPORARY = /^\.restli-compat-(\d+)-\w+\.tmp$/;

/** Clears away what a killed run left behind. */
function removeLeftovers(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const pid = TEMPORARY.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) rmSync(join(folder, name), { force: true });
  }
}

function writeDurably(temporary: string, bytes: Buffer, target: string): void {
  mkdirSync(dirname(temporary), { recursive: true });
  const descriptor = openSync(temporary, 'wx');
  try {
    writeFileSync(descriptor, bytes);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  if (existsSync(target)) chmodSync(temporary, statSync(target).mode);
}

/**
 * Writes every file beside its place first and renames them last. A full disk then changes nothing, and a kill
 * leaves each file whole, old or new.
 */
export function writeAll(disk: Disk, byFolder: ReadonlyMap<string, Contents>, { dryRun = false } = {}): FileChanges {
  const planned = [...byFolder].flatMap(([folder, contents]) =>
    [...contents].map(([path, content]) => ({ root: disk.absolute(folder), path, content })),
  );
  const writes: { file: string; bytes: Buffer }[] = [];
  const removals: string[] = [];
  const unchanged: string[] = [];
  for (const { root, path, content } of planned) {
    const file = resolve(root, path);
    if (!pathWithin(root, file) || path.includes('\0'))
      fail(undefined, `Refused to write ${quoted(path)}, which is outside ${disk.label(root)}.`);
    const bytes = content === null ? null : Buffer.from(content);
    if (bytes === null) {
      if (existsSync(file)) removals.push(file);
    } else if (existsSync(file) && sameButForLineEnds(readBytes(file, disk.label(file)), bytes)) unchanged.push(file);
    else writes.push({ file, bytes });
  }
  const changes = {
    written: writes.map(({ file }) => disk.label(file)),
    removed: removals.map(disk.label),
    unchanged: unchanged.map(disk.label),
  };
  if (dryRun) return changes;

  const run = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const staged = writes.map(({ file, bytes }, index) => {
    const target = existsSync(file) ? realpathSync(file) : file;
    return {
      label: disk.label(file),
      bytes,
      target,
      temporary: join(dirname(target), `.restli-compat-${run}_${index}.tmp`),
    };
  });
  try {
    for (const parent of new Set(planned.map(({ root, path }) => dirname(resolve(root, path)))))
      attempt('written', disk.label(parent), () => removeLeftovers(parent));
    for (const { label, temporary, bytes, target } of staged)
      attempt('written', label, () => writeDurably(temporary, bytes, target));
    for (const { label, temporary, target } of staged) attempt('written', label, () => renameSync(temporary, target));
    for (const file of removals) attempt('removed', disk.label(file), () => rmSync(file, { force: true }));
  } finally {
    for (const { temporary } of staged) if (existsSync(temporary)) rmSync(temporary, { force: true });
  }
  return changes;
}

export const writeFiles = (disk: Disk, folder: string, contents: Contents): FileChanges =>
  writeAll(disk, new Map([[folder, contents]]));

/** Writes one file that the user named, which may also be a device or a pipe. */
export function writeOutput(cwd: string | undefined, path: string, text: string): void {
  const disk = openDisk(cwd, () => {});
  const file = disk.absolute(path);
  if (disk.kindOf(file) && !statSync(file).isFile())
    attempt('written', disk.label(file), () => writeFileSync(file, text));
  else writeFiles(disk, dirname(file), new Map([[basename(file), text]]));
}

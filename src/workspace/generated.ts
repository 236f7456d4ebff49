// Generated files on disk. A list in the output folder records what each target wrote, so that `--clean` removes
// that and nothing else.
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail, failIfAny, type Problem, problemAt } from '../base/errors.js';
import { parseJson } from '../base/json-parser.js';
import { asObject, asString } from '../base/json-shape.js';
import { startOf } from '../base/source.js';
import { sortedBy } from '../base/text.js';
import { type Disk, pathWithin } from './disk.js';
import { readBytes } from './folder.js';
import { attempt } from './system-errors.js';
import { type FileChanges, writeFiles } from './write.js';

type Files = ReadonlyMap<string, string>;

/** The sources of the TypeScript client's runtime, which the build puts beside the bundles. */
export function readClientRuntime(): Files {
  const folder = fileURLToPath(new URL('runtime', import.meta.url));
  const read = (name: string) => readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n');
  return attempt('read', folder, () => new Map(readdirSync(folder).map((name) => [name, read(name)])));
}

/** Line ends do not count, since git may change them. */
const digestOf = (text: string): string =>
  createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex').slice(0, 16);

const textOf = (disk: Disk, file: string): string => readBytes(file, disk.label(file)).toString();

const listNameFor = (target: string): string => `.restli-compat-${target}.json`;

function readDigests(disk: Disk, file: string): Map<string, string> {
  const entries = disk.kindOf(file) ? asObject(parseJson(disk.read(file)), 'the list of generated files') : [];
  return new Map([...entries].map(([path, digest]) => [path, asString(digest, path)]));
}

/** The list is a file like any other, so a path in it counts only if it leads to a plain file inside the folder. */
function isFileInside(root: string, path: string): boolean {
  const file = join(root, path);
  if (path.includes('\0') || !existsSync(file) || !lstatSync(file).isFile()) return false;
  // The real path also has the letter case that is on disk, so a type renamed only in case keeps its file.
  return pathWithin(realpathSync.native(root), realpathSync.native(file)) === path;
}

function removeEmptyFolders(root: string, path: string): void {
  for (let folder = dirname(join(root, path)); pathWithin(root, folder); folder = dirname(folder)) {
    if (!existsSync(folder)) continue;
    if (readdirSync(folder).length > 0) return;
    rmdirSync(folder);
  }
}

/** Refuses to replace a file that lacks `mark`: names such as `index.ts` may well be the user's own. */
export function protectOwnFiles(disk: Disk, out: string, files: Files, mark: string): void {
  for (const file of [...files.keys()].map((path) => join(disk.absolute(out), path)))
    if (existsSync(file) && !textOf(disk, file).includes(mark))
      fail(
        startOf(disk.label(file)),
        'This file was not generated, and would be overwritten. Move it, or give --out a folder of its own.',
      );
}

export interface GeneratedOutput {
  readonly target: string;
  readonly out: string;
  readonly clean?: boolean;
}

export function writeGenerated(disk: Disk, files: Files, { target, out, clean }: GeneratedOutput): FileChanges {
  const root = disk.absolute(out);
  const listName = listNameFor(target);
  const earlier = readDigests(disk, join(root, listName));
  const stale = [...earlier].filter(([path]) => !files.has(path) && isFileInside(root, path));
  const removals = (clean ? stale : []).flatMap(([path, digest]) => {
    if (digestOf(textOf(disk, join(root, path))) === digest) return [path];
    disk.warn(
      'This file is no longer generated, but it was edited, so it is kept.',
      startOf(disk.label(join(root, path))),
    );
    return [];
  });
  const changes = writeFiles(disk, out, new Map([...files, ...removals.map((path) => [path, null] as const)]));
  for (const path of removals) attempt('removed', disk.label(root), () => removeEmptyFolders(root, path));

  const current = [...files].map(([path, text]) => [path, digestOf(text)] as const);
  const list = Object.fromEntries(sortedBy([...current, ...(clean ? [] : stale)], ([path]) => path));
  writeFiles(disk, out, new Map([[listName, `${JSON.stringify(list, null, 2)}\n`]]));
  return changes;
}

/**
 * For files that people go on to edit, and so carry no mark. One is replaced only if the list shows that it is as
 * this target left it. One that someone else wrote stays theirs, even if it needs no change.
 */
export function writeOwnFiles(disk: Disk, files: Files, output: GeneratedOutput): FileChanges {
  const root = disk.absolute(output.out);
  const earlier = readDigests(disk, join(root, listNameFor(output.target)));
  const own = new Map(files);
  const untouched: string[] = [];
  const problems: Problem[] = [];
  for (const [path, text] of files) {
    const file = join(root, path);
    if (!existsSync(file) || earlier.get(path) === digestOf(textOf(disk, file))) continue;
    own.delete(path);
    if (disk.read(file).text === text) untouched.push(disk.label(file));
    else {
      const fault = earlier.has(path)
        ? `was edited since ${output.target} wrote it`
        : `was not written by ${output.target}`;
      const advice = 'Move it, or give --out a folder of its own.';
      problems.push(problemAt(startOf(disk.label(file)), `This file ${fault}, and would be overwritten. ${advice}`));
    }
  }
  failIfAny(problems);
  const changes = writeGenerated(disk, own, output);
  return { ...changes, unchanged: [...changes.unchanged, ...untouched] };
}

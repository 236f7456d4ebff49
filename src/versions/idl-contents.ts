// The files that root resources are written to.
import { basename, dirname, join } from 'node:path';
import { fail } from '../base/errors.js';
import { remembered } from '../base/lists.js';
import { quoted, shellWord } from '../base/text.js';
import { RESTSPEC_SUFFIX, SNAPSHOT_SUFFIX } from '../idl/file-names.js';
import { writeSnapshot } from '../idl/snapshot.js';
import { type IdlStyle, STYLES, writeRestspec } from '../idl/writer.js';
import type { Disk } from '../workspace/disk.js';
import { readBytes } from '../workspace/folder.js';
import type { Contents } from '../workspace/write.js';
import { FORMATS, type Format, findPublishedFiles, IDL_FOLDERS, type IdlFiles, type TreeFile } from './idl-files.js';
import type { FileRoot } from './loader/api-roots.js';
import { publishedStyles, restyled } from './published.js';
import type { Style } from './requests.js';

const SUFFIXES = { restspec: RESTSPEC_SUFFIX, snapshot: SNAPSHOT_SUFFIX } as const;

export interface Destination {
  /** Where new files go. */
  readonly folders: Readonly<Record<Format, string>>;
  /** The resource's files so far. Each keeps its place. */
  readonly existing?: IdlFiles;
  /** The files take the resource's name, if they had another. */
  readonly renames?: boolean;
  /** The files whose style is kept, unless one is asked for: its own, or else its neighbours'. */
  readonly styledLike?: IdlFiles;
  readonly neighbours: ReadonlyMap<string, IdlFiles>;
  readonly formats?: readonly Format[];
}

/** What is to be written and removed. Paths are relative to the working folder of its disk, or absolute. */
export interface Plan {
  put(path: string, content: string | Uint8Array | null): void;
  addRoot(root: FileRoot, destination: Destination): void;
  /** Unless something else is written there. */
  remove(files: IdlFiles, formats?: readonly Format[]): void;
  byFolder(): Map<string, Contents>;
}

const labelOf = ({ tree, path }: TreeFile) => tree.label(path);

export const foldersIn = (folder: string): Destination['folders'] => ({
  restspec: join(folder, IDL_FOLDERS.restspec),
  snapshot: join(folder, IDL_FOLDERS.snapshot),
});

/** A copy has the very bytes of its original, unless the style takes keys out. */
function copyOf(disk: Disk, { tree, path }: TreeFile, style: IdlStyle): string | Buffer {
  const { text, path: label } = tree.read(path);
  const styled = restyled(text, style);
  return styled === text && disk.kindOf(label) === 'file' ? readBytes(disk.absolute(label), label) : styled;
}

export function startPlan(disk: Disk, style: Style | undefined): Plan {
  if (style !== undefined && !Object.hasOwn(STYLES, style))
    fail(undefined, `${quoted(style)} is not a style. Use current or legacy.`);
  const contents = new Map<string, string | Uint8Array | null>();
  const styles = new Map<Destination['neighbours'], ReturnType<typeof publishedStyles>>();
  const put: Plan['put'] = (path, content) =>
    void contents.set(disk.absolute(path), content ?? contents.get(disk.absolute(path)) ?? null);

  function contentOf(
    { resource, schemas, files }: FileRoot,
    format: Format,
    destination: Destination,
  ): string | Buffer | undefined {
    const { existing, styledLike = existing, neighbours } = destination;
    const styleOf = remembered(styles, neighbours, () => publishedStyles(neighbours));
    const wanted = style
      ? STYLES[style]
      : styleOf(styledLike?.[format] ?? styledLike?.restspec ?? styledLike?.snapshot);
    if (files?.[format]) return copyOf(disk, files[format], wanted);
    // A file that the new version lacks must not stay behind as it was, or the next check would go by it.
    if (files && !existing?.[format]) return undefined;
    return format === 'restspec' ? writeRestspec(resource, wanted) : writeSnapshot(resource, schemas, wanted);
  }

  function addRoot(root: FileRoot, destination: Destination): void {
    const { folders, existing, renames, formats = FORMATS } = destination;
    for (const format of formats) {
      const content = contentOf(root, format, destination);
      const old = existing?.[format];
      if (content === undefined) continue;
      const folder = old ? dirname(labelOf(old)) : folders[format];
      const path = old && !renames ? labelOf(old) : join(folder, root.stem + SUFFIXES[format]);
      // A sparse checkout stays sparse.
      if (old && path === labelOf(old) && !disk.kindOf(path) && old.tree.read(old.path).text === content) continue;
      if (old) put(labelOf(old), null);
      put(path, content);
    }
  }

  return {
    put,
    addRoot,
    remove(files, formats = FORMATS) {
      for (const label of formats.flatMap((format) => files[format] ?? []).map(labelOf)) {
        if (!disk.kindOf(label))
          disk.warn(`${label} is to be removed, but is not checked out. Run: git rm --sparse -- ${shellWord(label)}`);
        put(label, null);
      }
    },
    byFolder() {
      const folders = new Map<string, Map<string, string | Uint8Array | null>>();
      for (const [path, content] of contents)
        remembered(folders, dirname(path), () => new Map()).set(basename(path), content);
      return folders;
    },
  };
}

/** The IDL files of a folder that need not exist yet. */
export const existingIn = (disk: Disk, folder: string): Map<string, IdlFiles> =>
  disk.kindOf(folder) ? findPublishedFiles(disk.folder(folder)) : new Map();

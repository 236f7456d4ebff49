// The files that root resources are written to.
import { fail } from '../base/errors.js';
import { joinPath } from '../base/file-tree.js';
import { quoted } from '../base/text.js';
import { RESTSPEC_SUFFIX, SNAPSHOT_SUFFIX } from '../idl/file-names.js';
import { writeSnapshot } from '../idl/snapshot.js';
import { type IdlStyle, STYLES, writeRestspec } from '../idl/writer.js';
import { findPublishedFiles, IDL_FOLDERS, type IdlFiles, type TreeFile } from '../versions/idl-files.js';
import { publishedStyles, restyled } from '../versions/published.js';
import type { Disk } from '../workspace/disk.js';
import { readBytes } from '../workspace/folder.js';
import type { Style } from './options.js';
import type { CurrentRoot } from './service-idl.js';

const SUFFIXES = { restspec: RESTSPEC_SUFFIX, snapshot: SNAPSHOT_SUFFIX } as const;
const FORMATS = ['restspec', 'snapshot'] as const;

export interface Destination {
  /** What `idl/` and `snapshot/` hold now. A file that is there keeps its place. */
  readonly existing: ReadonlyMap<string, IdlFiles>;
  /** The files whose style is kept, unless `style` is given. */
  readonly styledLike?: ReadonlyMap<string, IdlFiles>;
  readonly style?: Style;
}

/** A copy has the very bytes of its original, unless the style takes keys out. */
function copyOf(disk: Disk, { tree, path }: TreeFile, style: IdlStyle): string | Buffer {
  const { text, path: label } = tree.read(path);
  const styled = restyled(text, style);
  return styled === text && disk.kindOf(label) === 'file' ? readBytes(disk.absolute(label), label) : styled;
}

/** By path below the folder that holds `idl/` and `snapshot/`. */
export function idlContents(
  disk: Disk,
  roots: ReadonlyMap<string, CurrentRoot>,
  { existing, styledLike = existing, style }: Destination,
): Map<string, string | Buffer> {
  if (style !== undefined && !Object.hasOwn(STYLES, style))
    fail(undefined, `${quoted(style)} is not a style. Use current or legacy.`);
  const contents = new Map<string, string | Buffer>();
  const styleOf = publishedStyles(styledLike);
  for (const [stem, { resource, schemas, files }] of roots)
    for (const format of FORMATS) {
      const like = styledLike.get(stem);
      const wanted = style ? STYLES[style] : styleOf(like?.[format] ?? like?.restspec ?? like?.snapshot);
      const path = existing.get(stem)?.[format]?.path ?? joinPath(IDL_FOLDERS[format], stem + SUFFIXES[format]);
      const original = files?.[format];
      if (original) contents.set(path, copyOf(disk, original, wanted));
      // A file that the new version lacks must not stay behind as it was, or the next check would go by it.
      else if (!files || existing.get(stem)?.[format])
        contents.set(
          path,
          format === 'restspec' ? writeRestspec(resource, wanted) : writeSnapshot(resource, schemas, wanted),
        );
    }
  return contents;
}

/** The paths of the files that no root accounts for. */
export const leftOver = (existing: ReadonlyMap<string, IdlFiles>, roots: ReadonlyMap<string, unknown>): string[] =>
  [...existing].flatMap(([stem, files]) =>
    roots.has(stem) ? [] : FORMATS.flatMap((format) => files[format]?.path ?? []),
  );

/** The IDL files of a folder that need not exist yet, with paths that start at it. */
export const existingIn = (disk: Disk, folder: string): Map<string, IdlFiles> =>
  disk.kindOf(folder) ? findPublishedFiles(disk.folder(folder)) : new Map();

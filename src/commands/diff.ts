import { type Data, toPlain } from '../base/data.js';
import { fail, failIfAny, warningLog } from '../base/errors.js';
import { toData } from '../base/json-parser.js';
import { limits } from '../base/limits.js';
import { sortedBy } from '../base/text.js';
import type { SchemaFolder } from '../compat/compare.js';
import { type Difference, deltaOf, type PatchOperation } from '../compat/delta.js';
import { RESTSPEC_SUFFIX, SNAPSHOT_SUFFIX } from '../idl/file-names.js';
import { formatDataPath } from '../schema/data/validate.js';
import { referenceTo } from '../schema/model.js';
import { typesToJson } from '../schema/pdsc-writer.js';
import { isSchemaFile } from '../schema/resolver.js';
import { parseIdlJson } from '../schema/snapshot-models.js';
import { openAccount } from '../versions/account.js';
import { openComparison, pairsOf } from '../versions/comparison.js';
import type { LoadedRoot, LoadedVersions } from '../versions/visitor.js';
import { openDisk } from '../workspace/disk.js';
import type { VersionOptions } from './options.js';

export type DiffOptions = VersionOptions;

export interface FileDiff {
  /** The name of an IDL file, or of a type when two schema folders are compared. */
  name: string;
  status: 'added' | 'removed' | 'changed';
  differences: Difference[];
  /** Turns the previous file into the current one. Empty for one that was added or removed. */
  patch: PatchOperation[];
}

export interface DiffResult {
  changed: boolean;
  files: FileDiff[];
  /** For two files, the patch of the one. Otherwise it applies to an object that has each file under its name. */
  patch: PatchOperation[];
  warnings: string[];
}

type Documents = Map<string, { name: string; json: Data }>;

const idlDocuments = (roots: ReadonlyMap<string, LoadedRoot>): Documents =>
  new Map(
    [...roots].map(([key, root]) => [
      // A patch goes by file names, so a resource whose file has another name is two files.
      `${key} ${root.stem}`,
      {
        name: root.stem + (root.format === 'snapshot' ? SNAPSHOT_SUFFIX : RESTSPEC_SUFFIX),
        json: toData(parseIdlJson(root.source()), limits.diffDepth),
      },
    ]),
  );

/** Each type as PDSC, with the others by name. */
const schemaDocuments = ({ declared, schemas }: SchemaFolder): Documents =>
  new Map(
    [...declared.values()].map((schema) => {
      const [json = null] = typesToJson([referenceTo(schema)], schemas, (other) => other === schema);
      return [schema.name, { name: schema.name, json }];
    }),
  );

/** Shows every structural change between two versions. It takes the same inputs as `check`. */
export async function diff(options: DiffOptions = {}): Promise<DiffResult> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const files: FileDiff[] = [];
  const patch: PatchOperation[] = [];

  function use(versions: LoadedVersions): boolean {
    if (versions.kind === 'd2') return false;
    const known = files.length;
    const [was, now] =
      versions.kind === 'idl'
        ? [idlDocuments(versions.previous), idlDocuments(versions.current)]
        : [schemaDocuments(versions.previous), schemaDocuments(versions.current)];
    for (const [key, { name, json }] of sortedBy(new Map([...now, ...was]), ([, document]) => document.name)) {
      const previous = was.get(key);
      const current = now.get(key);
      const path = formatDataPath([name]);
      if (!previous || !current) {
        files.push({ name, status: previous ? 'removed' : 'added', differences: [], patch: [] });
        patch.push(previous ? { op: 'remove', path } : { op: 'add', path, value: toPlain(json) });
        continue;
      }
      const delta = deltaOf(previous.json, current.json);
      if (delta.patch.length > 0) files.push({ name, status: 'changed', ...delta });
      for (const operation of delta.patch)
        patch.push({
          ...operation,
          path: path + operation.path,
          ...(operation.from !== undefined && { from: path + operation.from }),
        });
    }
    return files.length > known;
  }

  const { load, revisions } = await openComparison(disk, options);
  if (revisions && revisions.baselines.length > 1)
    fail(
      undefined,
      `diff takes one baseline${revisions.isMerge ? ', and a merge has several. Add --against HEAD' : '. Give one --against, and no pattern'}.`,
    );
  const account = openAccount();
  await load({ use, account, warn: log.warn, onProgress: options.onProgress });
  failIfAny(account.totals().errors);
  const paths = pairsOf(options).flatMap(({ previous, current }) => [previous, current]);
  const isOneFile = paths.length === 2 && paths.every((path) => disk.kindOf(path) === 'file' && !isSchemaFile(path));
  return { changed: files.length > 0, files, patch: isOneFile ? (files[0]?.patch ?? []) : patch, warnings: log.all() };
}

// Loads a PREVIOUS and a CURRENT path, each a file, a folder or a jar.
import { basename, dirname } from 'node:path';
import { fail } from '../base/errors.js';
import { type FileTree, listFiles, subtree } from '../base/file-tree.js';
import { startOf } from '../base/source.js';
import type { SchemaFolder } from '../compat/compare.js';
import type { Sides } from '../compat/subjects.js';
import { stemOf } from '../idl/file-names.js';
import { referenceTo } from '../schema/model.js';
import { createResolver, isSchemaFile, readSchemaFile } from '../schema/resolver.js';
import { allTypesOf, readSchemaFiles, scanFiles } from '../schema/scan.js';
import { indexSchemas, layered } from '../schema/schema-set.js';
import type { DeclaredSchemas } from '../schema/schema-snapshots.js';
import { verifySchemas } from '../schema/verify.js';
import { type Disk, pathWithin } from '../workspace/disk.js';
import { findIdlFiles, type TreeFile } from './idl-files.js';
import { loadPreviousRoots, loadRoots, type Root, rootsIn, schemaFinder } from './roots.js';
import { schemaHome } from './schema-inputs.js';

export type LoadedPair =
  ({ readonly kind: 'idl' } & Sides<ReadonlyMap<string, Root>>) | ({ readonly kind: 'schemas' } & Sides<SchemaFolder>);

/** `tree` starts high enough to hold what lies beside the input, and `path` leads from there to the input. */
interface Input extends TreeFile {
  readonly given: string;
  readonly isFile: boolean;
}

function placeOnDisk(disk: Disk, given: string, isFile: boolean): TreeFile {
  const path = disk.absolute(given);
  const folder = isFile ? dirname(path) : path;
  const root = ['idl', 'snapshot'].includes(basename(folder)) ? dirname(folder) : folder;
  return { tree: disk.folder(root), path: pathWithin(root, path) ?? '' };
}

export async function openInput(disk: Disk, given: string): Promise<Input> {
  const kind =
    disk.kindOf(given) ?? fail(startOf(disk.label(given)), 'There is no such file or folder. Check the path.');
  const place = kind === 'jar' ? { tree: await disk.tree(given), path: '' } : placeOnDisk(disk, given, kind === 'file');
  return { ...place, given, isFile: kind === 'file' };
}

/** The types that a schema file, or a folder or jar of them, declares. They are read but not yet verified. */
export async function readSchemas(
  disk: Disk,
  given: string,
  resolverPath: readonly FileTree[],
): Promise<DeclaredSchemas> {
  if (disk.kindOf(given) === 'file') {
    const document = readSchemaFile(disk.read(given));
    const declared = indexSchemas(document.declared);
    return {
      declared,
      schemas: layered(declared, createResolver([...schemaHome(disk, given, document), ...resolverPath])),
    };
  }
  const { declared, repeated } = scanFiles(readSchemaFiles(await disk.tree(given)), disk.warn);
  return { declared, repeated, schemas: layered(allTypesOf({ declared, repeated }), createResolver(resolverPath)) };
}

async function loadSchemas(disk: Disk, given: string, resolverPath: readonly FileTree[]): Promise<DeclaredSchemas> {
  const folder = await readSchemas(disk, given, resolverPath);
  verifySchemas([...folder.declared.values()].map(referenceTo), folder.schemas);
  return folder;
}

const hasSchemas = ({ isFile, tree, path }: Input) =>
  isFile ? isSchemaFile(path) : listFiles(subtree(tree, path), isSchemaFile).length > 0;

export async function loadPair(
  disk: Disk,
  paths: Sides<string>,
  resolverPath: readonly FileTree[],
): Promise<LoadedPair> {
  const previous = await openInput(disk, paths.previous);
  const current = await openInput(disk, paths.current);
  const [wasFiles, nowFiles] = [previous, current].map((input) =>
    input.isFile ? undefined : findIdlFiles(input.tree, [input.path]),
  );
  const wasIdl = wasFiles ? wasFiles.size > 0 : !isSchemaFile(previous.given);
  const nowIdl = nowFiles ? nowFiles.size > 0 : !isSchemaFile(current.given);
  if (!wasIdl && !nowIdl && hasSchemas(previous)) {
    const { alignSchemas } = await import('../schema/schema-snapshots.js');
    const wasSchemas = await loadSchemas(disk, previous.given, resolverPath);
    return { kind: 'schemas', ...alignSchemas(wasSchemas, await loadSchemas(disk, current.given, resolverPath)) };
  }
  if (!wasIdl || (!nowIdl && current.isFile))
    fail(
      startOf(disk.label(wasIdl ? current.given : previous.given)),
      `There is nothing to compare: this holds no restspec or snapshot${wasIdl || nowIdl ? ', though the other side does' : ', and no schema'}. Check the path.`,
    );

  // Two files pair whatever their names. A file and a folder pair by the file's name.
  const lone = [current, previous].find(({ isFile }) => isFile);
  const stem = lone && stemOf(basename(lone.given));
  function load(input: Input, files: typeof wasFiles, known?: ReadonlyMap<string, Root>): Map<string, Root> {
    if (!files)
      return new Map(
        rootsIn(disk.read(input.given), stem ?? '', schemaFinder(resolverPath)(input), known?.get(stem ?? '')),
      );
    const wanted = new Map([...files].filter(([name]) => stem === undefined || name === stem));
    if (stem !== undefined && wanted.size === 0)
      fail(
        startOf(disk.label(input.given)),
        `There is nothing to compare: this holds no IDL named ${stem}. Check the path.`,
      );
    return known
      ? loadRoots(wanted, resolverPath, { warn: disk.warn, known })
      : loadPreviousRoots(wanted, resolverPath);
  }
  const was = load(previous, wasFiles);
  const now = load(current, nowFiles, was);
  if (was.size + now.size === 0)
    fail(startOf(disk.label(current.given)), 'There is nothing to compare: neither side has a resource.');
  return lone && (was.size > 1 || now.size > 1)
    ? { kind: 'idl', previous: byOwnName(was), current: byOwnName(now) }
    : { kind: 'idl', previous: was, current: now };
}

/** For a file with the old `resources` wrapper, against one that has a single resource. */
const byOwnName = (roots: ReadonlyMap<string, Root>) =>
  new Map([...roots.values()].map((root) => [root.resource.name, root]));

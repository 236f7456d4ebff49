// Loads IDL files as the root resources of one version of an API.
import { sameData } from '../base/data.js';
import { collecting, fail, failIfAny, type Problem, type Warn } from '../base/errors.js';
import { type FileTree, folderOf, isFile, isFolder, joinPath, nameOf, subtree } from '../base/file-tree.js';
import type { Source } from '../base/source.js';
import { RESTSPEC_SUFFIX, SNAPSHOT_SUFFIX, stemFor, stemOf } from '../idl/file-names.js';
import type { Resource } from '../idl/model.js';
import { type IdlFile, readIdl } from '../idl/reader.js';
import { allTypes } from '../idl/snapshot.js';
import { resourceToJson, STYLES } from '../idl/writer.js';
import { withOwnPositions } from '../schema/loans.js';
import type { Schemas } from '../schema/model.js';
import { createResolver } from '../schema/resolver.js';
import { layered, lazily } from '../schema/schema-set.js';
import type { ModelPool } from '../schema/snapshot-models.js';
import { verifySchemas } from '../schema/verify.js';
import { type IdlFiles, read, type TreeFile } from './idl-files.js';

/** A root resource with the types that it uses. */
export interface Root {
  readonly resource: Resource;
  readonly parents: readonly [];
  readonly schemas: Schemas;
  readonly format: IdlFile['format'];
  /** Its file, as it is or as it would be written. */
  source(): Source;
}

/** Gives each file the types that it does not define itself: those beside it, else those on the resolver path. */
export function schemaFinder(resolverPath: readonly FileTree[]): (file: TreeFile) => Schemas {
  const resolvers = new Map<string, Schemas>();
  return ({ tree, path }) =>
    lazily(() => {
      const folder = folderOf(path);
      const [, above = folder, below = ''] =
        /^(?:(.*)\/)?(?:idl|snapshot)(\/.*)?$/.exec(folder)?.map((part) => part ?? '') ?? [];
      const pegasus = [folder, above]
        .map((base) => joinPath(base, 'pegasus'))
        .find((candidate) => isFolder(tree, candidate));
      const key = pegasus === undefined ? '' : tree.label(pegasus);
      const resolver =
        resolvers.get(key) ??
        createResolver(pegasus === undefined ? resolverPath : [subtree(tree, pegasus), ...resolverPath]);
      resolvers.set(key, resolver);
      if (!path.endsWith(RESTSPEC_SUFFIX)) return resolver;
      const snapshot = [folder, joinPath(above, `snapshot${below}`)]
        .map((base) => joinPath(base, stemOf(nameOf(path)) + SNAPSHOT_SUFFIX))
        .find((candidate) => isFile(tree, candidate));
      return snapshot ? layered(readIdl(tree.read(snapshot)).models, resolver) : resolver;
    });
}

/** For a root whose file defines all that can be found of its types: the names that it leaves undefined. */
const undefinedNamesOf = new WeakMap<Root, readonly string[]>();
const poolOf = new WeakMap<Root, ModelPool>();

function isSameAs(known: Root, source: Source, fallback: Schemas): boolean {
  const names = undefinedNamesOf.get(known);
  return !!names && !names.some((name) => fallback.find(name)) && known.source().text === source.text;
}

function readRoots(source: Source, fallback: Schemas, pool?: ModelPool): Root[] {
  const { resources, models, format, loans = [] } = readIdl(source, pool);
  const outside = new Set<string>();
  const shared = layered(models, {
    names: () => fallback.names(),
    find: (name) => outside.add(name) && fallback.find(name),
  });
  verifySchemas(resources.flatMap(allTypes), shared);
  const isWhole = resources.length === 1 && ![...outside].some((name) => fallback.find(name));
  const schemas = withOwnPositions(shared, loans);
  return resources.map((resource) => {
    const root: Root = { resource, parents: [], schemas, format, source: () => source };
    if (isWhole) undefinedNamesOf.set(root, [...outside]);
    if (pool) poolOf.set(root, pool);
    return root;
  });
}

/**
 * The root resources of one file, by `stem`. Those of an old file with several go by their own names. `known` is the
 * other side's version, with which it shares whatever has not changed.
 */
export function rootsIn(
  source: Source,
  stem: string,
  fallback: Schemas,
  known?: Root,
  pool?: ModelPool,
): [string, Root][] {
  if (known && isSameAs(known, source, fallback)) return [[stem, { ...known, source: () => source }]];
  const models = pool ?? (known && poolOf.get(known)) ?? new Map();
  // A fault in a shared model would be placed in another file, so it is found again without sharing.
  const roots = collecting([], () => readRoots(source, fallback, models)) ?? readRoots(source, fallback);
  return roots.map((root) => [roots.length > 1 ? stemFor(root.resource) : stem, root]);
}

function warnIfApart(restspec: TreeFile, root: Root | undefined, warn: Warn): void {
  const written = readIdl(read(restspec)).resources[0];
  const checked = root?.resource;
  if (written && checked && !sameData(resourceToJson(written, STYLES.legacy), resourceToJson(checked, STYLES.legacy)))
    warn(
      'This restspec differs from its snapshot, and only the snapshot was checked. Export or publish both again.',
      written.at,
    );
}

interface LoadOptions {
  /** Given this, a restspec is held against its snapshot. */
  readonly warn?: Warn;
  /** The other side. */
  readonly known?: ReadonlyMap<string, Root>;
}

/** A snapshot stands in for its restspec. */
export function loadRoots(
  files: ReadonlyMap<string, IdlFiles>,
  resolverPath: readonly FileTree[],
  { warn, known }: LoadOptions = {},
): Map<string, Root> {
  const roots = new Map<string, Root>();
  const problems: Problem[] = [];
  const schemasFor = schemaFinder(resolverPath);
  const [anyKnown] = known?.values() ?? [];
  const pool: ModelPool = (anyKnown && poolOf.get(anyKnown)) ?? new Map();
  for (const [stem, { snapshot, restspec }] of files)
    collecting(problems, () => {
      const file = snapshot ?? restspec;
      for (const [name, root] of file ? rootsIn(read(file), stem, schemasFor(file), known?.get(stem), pool) : []) {
        const first = roots.get(name);
        if (first)
          fail(
            root.resource.at,
            `The resource ${name} is also in ${first.resource.at.source.path}. Remove one of the two.`,
          );
        roots.set(name, root);
      }
      if (warn && snapshot && restspec) warnIfApart(restspec, roots.get(stem), warn);
    });
  failIfAny(problems);
  return roots;
}

export const loadPreviousRoots = (
  files: ReadonlyMap<string, IdlFiles>,
  resolverPath: readonly FileTree[],
  warn?: Warn,
): Map<string, Root> => loadRoots(files, resolverPath, { warn });

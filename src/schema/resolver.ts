import { collecting, fail } from '../base/errors.js';
import { type FileTree, isFile, listFiles } from '../base/file-tree.js';
import { cached, remembered } from '../base/lists.js';
import type { Source } from '../base/source.js';
import { builtInSchema } from './built-in.js';
import { type NamedSchema, type SchemaDocument, type Schemas, simpleName } from './model.js';
import { readPdl } from './pdl/reader.js';
import { readPdsc } from './pdsc-reader.js';
import { indexSchemas } from './schema-set.js';
import { parseWithModels } from './snapshot-models.js';
import { duplicateMessage } from './verify.js';

/** Finds schemas on a resolver path. It reads a file only when a name leads to it. */
export interface SchemaResolver extends Schemas {
  /** Like `find`, but cheap when it misses: it never searches through files. */
  lookUp(name: string): NamedSchema | undefined;
  /** The definitions in the schema and snapshot files whose text holds `word`. */
  search(word: string): NamedSchema[];
}

export interface ResolverOptions {
  /** Rest.li's own types as they were published, with the docs that the built-in ones lack. */
  published?: (name: string) => NamedSchema | undefined;
}

export const SNAPSHOT_SUFFIX = '.snapshot.json';

export const isSchemaFile = (name: string): boolean => name.endsWith('.pdl') || name.endsWith('.pdsc');

export const readSchemaFile = (source: Source): SchemaDocument =>
  source.path.endsWith('.pdl') ? readPdl(source) : readPdsc(source);

export const nameForPath = (path: string): string => path.replace(/\.\w+$/, '').replaceAll('/', '.');

export const rootName = ({ root }: SchemaDocument): string =>
  root.kind === 'reference' ? root.name : `an unnamed ${root.kind}`;

const sourcesIn = new WeakMap<FileTree, Map<string, Source>>();
const listings = new WeakMap<FileTree, { schemas: string[]; snapshots: string[] }>();

/** The versions of a repository share the source of a file that they share, and so its definitions. */
export const documentOf: (source: Source) => SchemaDocument = cached(readSchemaFile);

/** Services share trees, so what is listed or read is kept with the tree. A tree lives for one call only. */
function sourceAt(tree: FileTree, path: string): Source {
  const sources = remembered(sourcesIn, tree, () => new Map<string, Source>());
  return remembered(sources, path, () => tree.read(path));
}

const isSnapshotFile = (name: string) => name.endsWith(SNAPSHOT_SUFFIX);

const filesIn = (tree: FileTree) =>
  remembered(listings, tree, () => {
    const files = listFiles(tree, (name) => isSchemaFile(name) || isSnapshotFile(name));
    return { schemas: files.filter(isSchemaFile), snapshots: files.filter(isSnapshotFile) };
  });

export function createResolver(trees: readonly FileTree[], { published }: ResolverOptions = {}): SchemaResolver {
  const known = new Map<string, NamedSchema>();
  const notAtPath = new Set<string>();
  const nowhere = new Set<string>();
  let searchable: { source: Source; declared?: readonly NamedSchema[] }[] | undefined;

  function remember(declared: readonly NamedSchema[]): void {
    for (const [name, schema] of indexSchemas(declared)) if (!known.has(name)) known.set(name, schema);
  }

  function loadByPath(name: string): NamedSchema | undefined {
    if (notAtPath.has(name)) return undefined;
    const stem = name.replaceAll('.', '/');
    for (const tree of trees) {
      const path = [`${stem}.pdl`, `${stem}.pdsc`].find((candidate) => isFile(tree, candidate));
      if (!path) continue;
      const document = documentOf(sourceAt(tree, path));
      if (!indexSchemas(document.declared).has(name))
        fail(
          document.root.at,
          `This file should declare ${name}, but declares ${rootName(document)}. Make its name and namespace match its path.`,
        );
      for (const schema of document.declared) {
        const other = known.get(schema.name);
        const isRival = other && other.at.source.path !== schema.at.source.path && isSchemaFile(other.at.source.path);
        if (isRival) fail(schema.at, duplicateMessage(`type ${schema.name}`, other.at));
      }
      remember(document.declared);
      return known.get(name);
    }
    notAtPath.add(name);
    return undefined;
  }

  function search(word: string, wanted: (path: string) => boolean = () => true): NamedSchema[] {
    searchable ??= (['schemas', 'snapshots'] as const).flatMap((kind) =>
      trees.flatMap((tree) =>
        filesIn(tree)[kind].flatMap((path) => collecting([], () => ({ source: sourceAt(tree, path) })) ?? []),
      ),
    );
    return searchable
      .filter(({ source }) => wanted(source.path) && source.text.includes(word))
      .flatMap((file) => {
        const { source } = file;
        // A broken schema file matters only once a name leads to it by its path.
        file.declared ??= isSchemaFile(source.path)
          ? (collecting([], () => documentOf(source).declared) ?? [])
          : parseWithModels(source).models().declared;
        return file.declared;
      });
  }

  function loadBySearch(name: string, wanted?: (path: string) => boolean): NamedSchema | undefined {
    const found = search(simpleName(name), wanted).find(
      (schema) => schema.name === name || schema.aliases.includes(name),
    );
    if (found) known.set(name, found);
    return found;
  }

  function loadRestliType(name: string): NamedSchema | undefined {
    const builtIn = builtInSchema(name);
    if (!builtIn) return undefined;
    const hasSnapshots = trees.some((tree) => filesIn(tree).snapshots.length > 0);
    const onPath = hasSnapshots ? loadBySearch(name, isSnapshotFile) : undefined;
    known.set(name, onPath ?? published?.(name) ?? builtIn);
    return known.get(name);
  }

  const lookUp = (name: string) => known.get(name) ?? loadByPath(name) ?? loadRestliType(name);

  return {
    lookUp,
    search: (word) => search(word),
    find(name) {
      const found = lookUp(name) ?? (nowhere.has(name) ? undefined : loadBySearch(name));
      if (found) return found;
      nowhere.add(name);
      // A type with no namespace is visible from any.
      return lookUp(simpleName(name));
    },
    names: () => [...known.keys(), ...trees.flatMap((tree) => filesIn(tree).schemas.map(nameForPath))],
  };
}

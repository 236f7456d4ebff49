// Reads all the schema files of a tree, be they sources or schema snapshots.
import { withoutBuildOutput } from '../base/build-output.js';
import { collecting, fail, failIfAny, type Problem, type Warn } from '../base/errors.js';
import { type FileTree, folderOf, isFile, listFiles, nameOf } from '../base/file-tree.js';
import { groupedBy } from '../base/lists.js';
import { formatPosition } from '../base/source.js';
import { differenceBetween } from './difference.js';
import type { NamedSchema, SchemaDocument } from './model.js';
import { referencesIn } from './navigate.js';
import { isSchemaFile, nameForPath, readSchemaFile, rootName } from './resolver.js';
import { indexSchemas } from './schema-set.js';
import { duplicateMessage } from './verify.js';

export interface SchemaFile extends SchemaDocument {
  readonly path: string;
}

export interface Scan {
  readonly files: readonly SchemaFile[];
  /** By name and by alias. Of a schema snapshot, only its top-level type. */
  readonly declared: Map<string, NamedSchema>;
  /** The other types in schema snapshots, which may belong to anybody. Absent if there is no such file. */
  readonly repeated?: Map<string, NamedSchema>;
}

const IN_SNAPSHOT_FOLDER = /(?:^|\/)pegasus(?:Extension)?SchemaSnapshot\//;

/** A data-template jar has each schema of `pegasus/` again under `legacyPegasusSchemas/`, translated. */
function isTranslation(tree: FileTree, path: string): boolean {
  const [, above = '', stem] = /^(.*\/)?legacyPegasusSchemas\/(.*)\.\w+$/.exec(path) ?? [];
  return stem !== undefined && ['pdl', 'pdsc'].some((suffix) => isFile(tree, `${above}pegasus/${stem}.${suffix}`));
}

/** The schema files of a tree, less those that a build derives from the others. */
export function listSchemaFiles(tree: FileTree): string[] {
  const paths = listFiles(withoutBuildOutput(tree), isSchemaFile).filter((path) => !isTranslation(tree, path));
  const sources = paths.filter((path) => !IN_SNAPSHOT_FOLDER.test(path));
  return sources.length > 0 ? sources : paths;
}

export function readSchemaFiles(tree: FileTree, paths: readonly string[] = listSchemaFiles(tree)): SchemaFile[] {
  const problems: Problem[] = [];
  const files = paths.flatMap(
    (path) => collecting(problems, () => ({ path, ...readSchemaFile(tree.read(path)) })) ?? [],
  );
  failIfAny(problems);
  return files;
}

export const topLevelOf = ({ root, declared }: SchemaDocument): NamedSchema | undefined =>
  root.kind === 'reference' ? declared.find(({ name }) => name === root.name) : undefined;

function couldBeSnapshot(file: SchemaFile): boolean {
  if (nameOf(file.path) !== `${rootName(file)}.pdl`) return false;
  const names = new Set(file.declared.map(({ name }) => name));
  return file.declared.every((schema) => referencesIn(schema).every(({ name }) => names.has(name)));
}

/** A type with no namespace has the same file name in both roles, so the files around it decide. */
function snapshotsInFolder(files: readonly SchemaFile[]): readonly SchemaFile[] {
  const candidates = files.filter((file) => rootName(file).includes('.') && couldBeSnapshot(file));
  if (!files.every(couldBeSnapshot)) return candidates;
  const topLevel = new Set(files.map(rootName));
  const repeatsAnother = (file: SchemaFile) =>
    file.declared.some(({ name }) => name !== rootName(file) && topLevel.has(name));
  const isSnapshotFolder = (file: SchemaFile) => IN_SNAPSHOT_FOLDER.test(file.root.at.source.path);
  return candidates.length > 0 || files.some(isSnapshotFolder) || files.some(repeatsAnother) ? files : [];
}

/** PDL cannot say that a type has no package inside one that has. */
function innerTypesOf(file: SchemaFile): NamedSchema[] {
  const outerPackages = new Map<string, string | undefined>();
  for (const schema of file.declared)
    for (const { name, inline } of referencesIn(schema)) if (inline) outerPackages.set(name, schema.package);
  return file.declared
    .filter(({ name }) => name !== rootName(file))
    .map((schema) =>
      schema.package && schema.package === outerPackages.get(schema.name) ? { ...schema, packageUnsure: true } : schema,
    );
}

function repeatedIn(snapshots: readonly SchemaFile[], declared: Scan['declared'], warn: Warn): Scan['declared'] {
  const repeated = new Map<string, NamedSchema>();
  for (const copy of snapshots.flatMap(innerTypesOf)) {
    const own = declared.get(copy.name);
    const first = own?.name === copy.name ? own : repeated.get(copy.name);
    const difference = first && differenceBetween(copy, first);
    if (difference)
      warn(
        `This copy of ${copy.name} differs in ${difference.what} from the one at ${formatPosition(first.at)}, and only that one was read. Write the schema snapshots again.`,
        difference.at,
      );
    else if (!first || (first.packageUnsure && !copy.packageUnsure)) repeated.set(copy.name, copy);
  }
  return indexSchemas([...repeated.values()]);
}

/** The tree may start above the root of the namespaces, or below it. */
function isInPlace(file: SchemaFile): boolean {
  const declares = `.${rootName(file)}`;
  const expected = `.${nameForPath(file.path)}`;
  return expected.endsWith(declares) || declares.endsWith(expected);
}

/** Puts the types of some files together. `snapshots` are those of them that repeat the types that they use. */
export function mergeFiles(files: readonly SchemaFile[], snapshots: ReadonlySet<SchemaFile>, warn: Warn): Scan {
  const problems: Problem[] = [];
  const declared = new Map<string, NamedSchema>();
  const strays = new Set(files.filter((file) => !isInPlace(file)));
  for (const file of strays) warn(`This file declares ${rootName(file)}, which does not match its path.`, file.root.at);
  for (const file of [...files.filter((other) => !strays.has(other)), ...strays])
    collecting(problems, () => {
      for (const [name, schema] of indexSchemas(file.declared)) {
        if (snapshots.has(file) && schema.name !== rootName(file)) continue;
        const first = declared.get(name);
        if (!first || (first.name !== name && schema.name === name)) declared.set(name, schema);
        else if (!strays.has(file) && schema.name === name) fail(schema.at, duplicateMessage(`type ${name}`, first.at));
      }
    });
  failIfAny(problems);
  return { files, declared, repeated: snapshots.size > 0 ? repeatedIn([...snapshots], declared, warn) : undefined };
}

/** Tells schema snapshots from sources by their names and contents. A file whose path does not match gets a warning. */
export function scanFiles(files: readonly SchemaFile[], warn: Warn): Scan {
  const folders = [...groupedBy(files, ({ path }) => folderOf(path)).values()];
  return mergeFiles(files, new Set(folders.flatMap(snapshotsInFolder)), warn);
}

export const allTypesOf = ({ declared, repeated }: Pick<Scan, 'declared' | 'repeated'>): Map<string, NamedSchema> =>
  new Map([...(repeated ?? []), ...declared]);

/** Every type that the schema files of a tree define, by name and by alias. */
export const scanSchemas = (tree: FileTree, warn: Warn): Map<string, NamedSchema> =>
  allTypesOf(scanFiles(readSchemaFiles(tree), warn));

// The modules that keep Rest.li's snapshots of their schemas, with the sources that each folder stands for.

import { collecting, fail, failIfAny, type Problem, type Warn } from '../../base/errors.js';
import { folderOf, joinPath, nameOf, pathBelow } from '../../base/file-tree.js';
import type { SchemaVersions } from '../../compat/compare.js';
import type { ChosenLevel } from '../../compat/levels.js';
import type { Schemas } from '../../schema/model.js';
import { allTypesOf, mergeFiles, readSchemaFiles, type Scan, topLevelOf } from '../../schema/scan.js';
import { layered } from '../../schema/schema-set.js';
import {
  alignSchemas,
  findInSchemaSnapshots,
  readSchemaSnapshots,
  schemaSnapshotOf,
} from '../../schema/schema-snapshots.js';
import { MAIN } from '../inventory/modules.js';
import type { SnapshotFolder } from '../inventory/schema-snapshots.js';
import type { Project } from '../project.js';
import { levelOfModule } from './homes.js';
import { catalogueOf } from './schema-catalogue.js';

const LEVEL_PROPERTIES = {
  schemas: 'pegasusPlugin.pegasusSchema.compatibility',
  extensions: 'pegasusPlugin.extensionSchema.compatibility',
} as const;

/** Rest.li's plugin checks schemas at `backwards`, whatever `rest.model.compatibility` says. */
export const levelOfSnapshots = (project: Project, { module, kind }: SnapshotFolder): ChosenLevel =>
  levelOfModule(project, module, LEVEL_PROPERTIES[kind]) ?? {
    level: 'backwards',
    levelSource: 'the default for schema snapshots',
  };

export interface SnapshotSources extends Scan {
  readonly schemas: Schemas;
}

export async function loadSnapshotSources(
  project: Project,
  { path, roots, module }: SnapshotFolder,
  warn: Warn,
): Promise<SnapshotSources> {
  const files = roots.flatMap((root) =>
    readSchemaFiles(
      project.folder(root.path),
      root.files.map((file) => pathBelow(root.path, file)),
    ),
  );
  const scan = mergeFiles(files, new Set(), warn);
  const published = (name: string) => findInSchemaSnapshots(project.folder(path), name);
  const home = roots[0] ?? { path: joinPath(module, 'src/main/pegasus'), set: { module, name: MAIN }, files: [] };
  const resolver = await catalogueOf(project).resolverOf(home, { published });
  return { ...scan, schemas: layered(allTypesOf(scan), resolver) };
}

export function versionsOfSnapshots(
  project: Project,
  folder: SnapshotFolder,
  sources: SnapshotSources,
  warn: Warn,
): SchemaVersions {
  const previous = readSchemaSnapshots(project.folder(folder.path), warn);
  // A schema that has moved to another module is still there.
  const moved = [...previous.declared.keys()]
    .filter((name) => !sources.declared.has(name) && catalogueOf(project).named(name).length > 0)
    .flatMap((name) => sources.schemas.find(name) ?? []);
  const declared = new Map([...sources.declared, ...moved.map((schema) => [schema.name, schema] as const)]);
  const sides = alignSchemas(previous, { ...sources, declared });
  const topLevel = new Set(sources.files.map((file) => topLevelOf(file)?.name));
  return { kind: 'schemas', ...sides, isExtension: (name) => folder.kind === 'extensions' && topLevel.has(name) };
}

/** What the folder should hold, by file name. `null` is a snapshot whose schema is gone. */
export function snapshotContents(
  { files: existing, path }: SnapshotFolder,
  { files, schemas }: SnapshotSources,
): Map<string, string | null> {
  const contents = new Map<string, string | null>(
    existing.filter((file) => folderOf(file) === path).map((file) => [nameOf(file), null]),
  );
  const problems: Problem[] = [];
  for (const file of files)
    collecting(problems, () => {
      const root =
        topLevelOf(file) ?? fail(file.root.at, 'This type has no name to call its snapshot by. Wrap it in a typeref.');
      const { name, text } = schemaSnapshotOf(root, schemas);
      contents.set(name, text);
    });
  failIfAny(problems);
  return contents;
}

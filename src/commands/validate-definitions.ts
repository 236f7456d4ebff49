import validateRestspec from 'compiled-validator:restspec';
import validateSnapshot from 'compiled-validator:snapshot';
import { collecting, collectingAsync, fail, type Problem, RestliCompatError } from '../base/errors.js';
import { type FileTree, joinPath, listFiles, subtree } from '../base/file-tree.js';
import { parseJson } from '../base/json-parser.js';
import { jsonSchemaProblems } from '../base/json-schema.js';
import { type Source, startOf } from '../base/source.js';
import { listed } from '../base/text.js';
import { isIdlFile } from '../idl/file-names.js';
import { idlProblems } from '../idl/lint.js';
import { formatOf, readIdl } from '../idl/reader.js';
import { allTypes } from '../idl/snapshot.js';
import { referenceTo, type Schemas } from '../schema/model.js';
import { referencesIn } from '../schema/navigate.js';
import { isSchemaFile } from '../schema/resolver.js';
import { layered } from '../schema/schema-set.js';
import { schemaProblems } from '../schema/verify.js';
import { openInput, readSchemas } from '../versions/pairs.js';
import { schemaFinder } from '../versions/roots.js';
import { type Disk, schemaRoots } from '../workspace/disk.js';
import type { ValidateOptions, ValidateResult } from './validate.js';

/** A file that is not JSON at all cannot be validated, so that is thrown. The rest is returned. */
function idlFaults(disk: Disk, source: Source, fallback: Schemas): Problem[] {
  const json = parseJson(source);
  const faults = jsonSchemaProblems(json, formatOf(json) === 'snapshot' ? validateSnapshot : validateRestspec);
  const file = collecting(faults.length > 0 ? [] : faults, () => readIdl(source));
  if (!file) return faults;
  const schemas = layered(file.models, fallback);
  const types = file.resources.flatMap(allTypes);
  collecting(faults, () => {
    faults.push(...schemaProblems([...types, ...[...file.models.values()].map(referenceTo)], schemas));
    for (const { name, at } of types.flatMap((type) => referencesIn(type)))
      if (!schemas.find(name))
        disk.warn(
          `${name} is not defined here or beside this file, so it was not checked. --resolver-path can supply it.`,
          at,
        );
    faults.push(...file.resources.flatMap((resource) => idlProblems(resource, schemas)));
  });
  return faults;
}

export async function validateDefinitions(
  disk: Disk,
  options: ValidateOptions,
  resolverPath: readonly FileTree[],
): Promise<Omit<ValidateResult, 'ok' | 'warnings'>> {
  const paths = [options.inputs ?? []].flat();
  if (options.fillDefaults || options.data !== undefined)
    fail(undefined, 'Checking data needs --type, the full name of its type.');
  const inputs = await Promise.all(paths.map((path) => openInput(disk, path)));
  // The inputs may use each other's types.
  const trees = [
    ...inputs.flatMap(({ isFile, tree, path }) => (isFile ? [] : schemaRoots(subtree(tree, path)))),
    ...resolverPath,
  ];
  const faults: Problem[] = [];
  const unreadable: Problem[] = [];
  const schemasFor = schemaFinder(resolverPath);
  let checked = 0;
  for (const { given, tree, path, isFile } of inputs) {
    const below = (wanted: (name: string) => boolean) =>
      listFiles(subtree(tree, path), wanted).map((file) => joinPath(path, file));
    const [schemaFiles, idlFiles] = isFile
      ? isSchemaFile(path)
        ? [[path], []]
        : [[], [path]]
      : [below(isSchemaFile), below(isIdlFile)];
    checked += schemaFiles.length + idlFiles.length;
    for (const file of idlFiles)
      collecting(unreadable, () =>
        faults.push(...idlFaults(disk, isFile ? disk.read(given) : tree.read(file), schemasFor({ tree, path: file }))),
      );
    if (schemaFiles.length > 0)
      await collectingAsync(unreadable, async () => {
        const { declared, schemas } = await readSchemas(disk, given, trees);
        for (const fault of schemaProblems([...declared.values()].map(referenceTo), schemas)) faults.push(fault);
      });
  }
  if (unreadable.length > 0) throw new RestliCompatError([...unreadable, ...faults]);
  if (checked === 0)
    fail(
      paths.length === 1 ? startOf(paths[0] ?? '') : undefined,
      `There is no restspec, snapshot or schema to validate in ${listed(paths) || 'the arguments'}. Check the path.`,
    );
  return { checked, faults };
}

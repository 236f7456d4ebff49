import validateRestspec from 'compiled-validator:restspec';
import validateSnapshot from 'compiled-validator:snapshot';
import { withoutBuildOutput } from '../base/build-output.js';
import { collecting, collectingAsync, fail, type Problem, RestliCompatError } from '../base/errors.js';
import { type FileTree, joinPath, listFiles, subtree } from '../base/file-tree.js';
import { jsonSchemaProblems } from '../base/json-schema.js';
import { type Source, startOf } from '../base/source.js';
import { listed } from '../base/text.js';
import { isD2ConfigFile } from '../idl/d2-config.js';
import { isIdlFile } from '../idl/file-names.js';
import { idlProblems } from '../idl/lint.js';
import { formatOf, readIdl } from '../idl/reader.js';
import { allTypes } from '../idl/snapshot.js';
import { referenceTo, type Schemas } from '../schema/model.js';
import { referencesIn } from '../schema/navigate.js';
import { isSchemaFile } from '../schema/resolver.js';
import { layered } from '../schema/schema-set.js';
import { parseIdlJson } from '../schema/snapshot-models.js';
import { schemaProblems } from '../schema/verify.js';
import type { TreeFile } from '../versions/idl-files.js';
import { openInput, readSchemas } from '../versions/pairs.js';
import { schemaFinder } from '../versions/roots.js';
import type { Disk } from '../workspace/disk.js';
import type { ValidateOptions, ValidateResult } from './validate.js';
import { d2ConfigFaults } from './validate-d2.js';
import { inputsAsResolverPath } from './validate-inputs.js';

/** A file that is not JSON at all cannot be validated, so that is thrown. The rest is returned. */
function idlFaults(disk: Disk, source: Source, fallback: Schemas): Problem[] {
  const json = parseIdlJson(source);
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

/** A file that is named by itself may be called anything. */
const isD2Config = ({ path, text }: Source): boolean =>
  isD2ConfigFile(path) || (!isIdlFile(path) && /"(?:d2Clusters|clusterServiceConfigurations)"\s*:/.test(text));

function filesIn({ tree, path, isFile }: TreeFile & { readonly isFile: boolean }): string[] {
  if (isFile) return [path];
  const isWanted = (name: string) => isSchemaFile(name) || isIdlFile(name) || isD2ConfigFile(name);
  return listFiles(withoutBuildOutput(subtree(tree, path)), isWanted).map((file) => joinPath(path, file));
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
  const trees = [...(await inputsAsResolverPath(disk, paths)), ...resolverPath];
  const faults: Problem[] = [];
  const unreadable: Problem[] = [];
  const schemasFor = schemaFinder(trees);
  let checked = 0;
  for (const input of inputs) {
    const { given, tree, isFile } = input;
    const files = filesIn(input);
    checked += files.length;
    for (const path of files.filter((file) => !isSchemaFile(file)))
      collecting(unreadable, () => {
        const source = isFile ? disk.read(given) : tree.read(path);
        const found = isD2Config(source)
          ? d2ConfigFaults(source, disk.warn)
          : idlFaults(disk, source, schemasFor({ tree, path }));
        for (const fault of found) faults.push(fault);
      });
    if (files.some(isSchemaFile))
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

import { withoutBuildOutput } from '../base/build-output.js';
import { collecting, fail, failIfAny, type Problem, warningLog } from '../base/errors.js';
import { type FileTree, listFiles } from '../base/file-tree.js';
import { type Source, startOf } from '../base/source.js';
import { listed, quoted } from '../base/text.js';
import type { Api } from '../generate/api.js';
import { assembleApi, mergeSchemas } from '../generate/assemble.js';
import { type AvroOptions, generateAvro } from '../generate/avro/index.js';
import { generateOpenApi, type OpenApiOptions } from '../generate/openapi/index.js';
import { GENERATED_MARK, generateTypeScript } from '../generate/typescript/index.js';
import { isIdlFile } from '../idl/file-names.js';
import { type IdlFile, readIdl } from '../idl/reader.js';
import type { NamedSchema } from '../schema/model.js';
import { isFullName, unknownTypeMessage } from '../schema/names.js';
import { createResolver, isSchemaFile, readSchemaFile } from '../schema/resolver.js';
import { scanSchemas } from '../schema/scan.js';
import { type Disk, isJar, openDisk, openResolverPath, schemaRoots } from '../workspace/disk.js';
import { protectOwnFiles, readClientRuntime, writeGenerated } from '../workspace/generated.js';
import { type FileChanges, writeFiles } from '../workspace/write.js';
import type { CommonOptions, Inputs, Paths } from './options.js';

const TARGETS = ['avro', 'typescript', 'openapi'] as const;

export interface GenerateOptions extends CommonOptions, AvroOptions, OpenApiOptions {
  target: (typeof TARGETS)[number];
  /** Schemas, restspecs or snapshots: files, folders or jars. Or the full names of schemas. */
  inputs: Inputs;
  resolverPath?: Paths;
  out: string;
  /** Also remove what an earlier run of this target wrote to `out` and this one did not. */
  clean?: boolean;
}

export interface GenerateResult extends FileChanges {
  warnings: string[];
}

const TARGET_OPTIONS = [
  ['optionalDefault', '--optional-default', 'avro'],
  ['namespaceOverride', '--namespace-override', 'avro'],
  ['excludeTyperefProperties', '--exclude-typeref-properties', 'avro'],
  ['mapping', '--mapping', 'openapi'],
  ['title', '--title', 'openapi'],
  ['apiVersion', '--api-version', 'openapi'],
  ['server', '--server', 'openapi'],
] as const;

function checkOptions(options: GenerateOptions): void {
  if (!TARGETS.includes(options.target))
    fail(undefined, `${quoted(String(options.target))} is not a target. Use ${listed(TARGETS, 3, 'or')}.`);
  if (!options.out) fail(undefined, 'Give the folder to write to (--out).');
  if (![undefined, 'translate', 'null'].includes(options.optionalDefault))
    fail(undefined, '--optional-default must be translate or null.');
  if (![undefined, 'swagger', 'fragment'].includes(options.mapping))
    fail(undefined, '--mapping must be swagger or fragment.');
  for (const [option, flag, target] of TARGET_OPTIONS)
    if (options[option] !== undefined && options.target !== target)
      fail(undefined, `${flag} applies only to generate ${target}. Remove it.`);
}

const isSchemaName = (input: string): boolean =>
  isFullName(input) && !isSchemaFile(input) && !isJar(input) && !input.endsWith('.json');

async function readInputs(disk: Disk, inputs: readonly string[]) {
  const declared: NamedSchema[] = [];
  const idl: IdlFile[] = [];
  const names: string[] = [];
  const trees: FileTree[] = [];
  const problems: Problem[] = [];

  const readFile = (read: () => Source) =>
    collecting(problems, () => {
      const source = read();
      if (isSchemaFile(source.path)) for (const schema of readSchemaFile(source).declared) declared.push(schema);
      else idl.push(readIdl(source));
    });

  for (const input of inputs) {
    const kind = disk.kindOf(input);
    if (kind === 'folder' || kind === 'jar') {
      const tree = withoutBuildOutput(await disk.tree(input));
      const schemas = scanSchemas(tree, disk.warn);
      const idlFiles = listFiles(tree, isIdlFile);
      if (schemas.size + idlFiles.length === 0)
        fail(startOf(disk.label(input)), 'There is no schema, restspec or snapshot in here. Check the path.');
      for (const schema of schemas.values()) declared.push(schema);
      for (const path of idlFiles) readFile(() => tree.read(path));
      trees.push(tree);
    } else if (!kind && isSchemaName(input)) names.push(input);
    else readFile(() => disk.read(input));
  }
  failIfAny(problems);
  return { declared, idl, names, trees };
}

async function loadApi(disk: Disk, { inputs, resolverPath }: GenerateOptions): Promise<Api> {
  const paths = [inputs ?? []].flat();
  if (paths.length === 0) fail(undefined, 'Give at least one input: a file, a folder, a jar or the name of a schema.');
  const found = await readInputs(disk, paths);
  const resolver = createResolver([
    ...(await openResolverPath(disk, resolverPath)),
    ...found.trees.flatMap(schemaRoots),
  ]);
  const schemas = mergeSchemas(found, resolver, disk.warn);
  const named = found.names.map(
    (name) =>
      schemas.find(name) ?? fail(undefined, `There is no file or folder ${name}. ${unknownTypeMessage(name, schemas)}`),
  );
  return assembleApi([...found.declared, ...named], found.idl, schemas, disk.warn);
}

function writeTarget(disk: Disk, api: Api, options: GenerateOptions): FileChanges {
  switch (options.target) {
    case 'avro':
      return writeGenerated(disk, generateAvro(api, options, disk.warn), options);
    case 'typescript': {
      const files = generateTypeScript(api, readClientRuntime());
      protectOwnFiles(disk, options.out, files, GENERATED_MARK);
      return writeGenerated(disk, files, options);
    }
    case 'openapi':
      // Always the same one file, so there is nothing to remember for `--clean`.
      return writeFiles(disk, options.out, generateOpenApi(api, options, disk.warn));
  }
}

/** Writes Avro schemas, a TypeScript client or an OpenAPI document. */
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  checkOptions(options);
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  return { ...writeTarget(disk, await loadApi(disk, options), options), warnings: log.all() };
}

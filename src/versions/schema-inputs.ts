// Loads the schema files that a command is to write something from.
import { fail } from '../base/errors.js';
import { type FileTree, nameOf } from '../base/file-tree.js';
import { startOf } from '../base/source.js';
import type { SchemaFormat } from '../schema/convert.js';
import type { SchemaDocument } from '../schema/model.js';
import { isSchemaFile, readSchemaFile } from '../schema/resolver.js';
import { listSchemaFiles, readSchemaFiles, type Scan, type SchemaFile, scanFiles } from '../schema/scan.js';
import { ancestorsOf, type Disk, pathWithin } from '../workspace/disk.js';

/** The folder in which a schema file's neighbours are found by name, if the file lies where its own name says. */
export function schemaHome(disk: Disk, file: string, { root }: SchemaDocument): FileTree[] {
  const segments = root.kind === 'reference' ? root.name.split('.') : [];
  const home = ancestorsOf(disk.absolute(file))[segments.length];
  return home && pathWithin(home, disk.absolute(file))?.startsWith(`${segments.join('/')}.`) ? [disk.folder(home)] : [];
}

export interface SchemaInputs extends Scan {
  /** Where the neighbours of the files that were named one by one are. */
  readonly homes: readonly FileTree[];
}

/** Where a command writes, and in which format if it writes a file beside each of the other format. */
interface Destination {
  readonly out: string;
  readonly to?: SchemaFormat;
}

/** `inside` leads from the input to the output, if that lies in it. */
function withoutOutput(paths: readonly string[], inside: string | undefined, to?: SchemaFormat): readonly string[] {
  if (inside) return paths.filter((path) => !path.startsWith(`${inside}/`));
  if (inside === undefined || to === undefined) return paths;
  const targets = new Set(paths.filter((path) => !path.endsWith(`.${to}`)).map((path) => path.replace(/\w+$/, to)));
  return paths.filter((path) => !targets.has(path));
}

/** Reads schema files, and folders or jars of them. What an earlier run wrote is no input. */
export async function readSchemaInputs(
  disk: Disk,
  inputs: readonly string[],
  { out, to }: Destination,
): Promise<SchemaInputs> {
  const files = new Map<string, SchemaFile>();
  const homes = new Set<FileTree>();
  for (const input of inputs) {
    const at = startOf(disk.label(input));
    const kind = disk.kindOf(input) ?? fail(at, 'There is no such file or folder. Check the path.');
    if (kind === 'file') {
      if (!isSchemaFile(input)) fail(at, 'This is not a .pdl or .pdsc file. Check the path.');
      const document = readSchemaFile(disk.read(input));
      files.set(disk.label(input), { ...document, path: nameOf(disk.label(input)) });
      for (const home of schemaHome(disk, input, document)) homes.add(home);
      continue;
    }
    const tree = await disk.tree(input);
    const inside = pathWithin(disk.absolute(input), disk.absolute(out));
    const paths = withoutOutput(listSchemaFiles(tree), inside, to);
    if (paths.length === 0) fail(at, 'There is no .pdl or .pdsc file in here. Check the path.');
    for (const file of readSchemaFiles(tree, paths)) files.set(tree.label(file.path), file);
  }
  return { ...scanFiles([...files.values()], disk.warn), homes: [...homes] };
}

import { prettyJson, toPlain } from '../base/data.js';
import { fail, problemAt } from '../base/errors.js';
import type { FileTree } from '../base/file-tree.js';
import { nodeAt, parseJson, toData } from '../base/json-parser.js';
import { startOf } from '../base/source.js';
import { formatDataPath, validateData } from '../schema/data/validate.js';
import { typeNamed } from '../schema/model.js';
import { unknownTypeMessage } from '../schema/names.js';
import { createResolver, isSchemaFile } from '../schema/resolver.js';
import { verifySchemas } from '../schema/verify.js';
import { type Disk, filesOf } from '../workspace/disk.js';
import type { Fault, ValidateOptions, ValidateResult } from './validate.js';
import { inputsAsResolverPath } from './validate-inputs.js';

export async function validateDataFiles(
  disk: Disk,
  options: ValidateOptions,
  resolverPath: readonly FileTree[],
): Promise<Omit<ValidateResult, 'ok' | 'warnings'>> {
  const inputs = [options.inputs ?? []].flat();
  const schemas = createResolver([...resolverPath, ...(await inputsAsResolverPath(disk, inputs))]);
  const type = typeNamed(options.type ?? '', '', startOf(''));
  if (type.kind === 'reference' && !schemas.find(type.name)) fail(undefined, unknownTypeMessage(type.name, schemas));
  verifySchemas([type], schemas);
  const files = await filesOf(
    disk,
    inputs.filter((input) => !isSchemaFile(input)),
    (name) => name.endsWith('.json'),
  );
  if (options.data !== undefined) files.push(() => ({ path: '', text: prettyJson(options.data) }));
  if (files.length === 0) fail(undefined, 'There is no data to validate. Name a JSON file.');
  const faults: Fault[] = [];
  const values = files.map((read) => {
    const json = parseJson(read());
    const outcome = validateData(toData(json), type, schemas, options.fillDefaults ? 'fill' : 'check');
    for (const { path, message } of outcome.faults)
      faults.push({
        ...problemAt(json.source.path ? nodeAt(json, path) : undefined, message),
        path: formatDataPath(path),
      });
    for (const skipped of outcome.skipped)
      disk.warn(`The data was not checked against ${skipped}, which cannot be run here.`);
    return outcome.value;
  });
  return { checked: files.length, faults, ...(options.fillDefaults && { filled: values.map(toPlain) }) };
}

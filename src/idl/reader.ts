// Reads a restspec or a snapshot.
import { fail } from '../base/errors.js';
import { type JsonNode, parseJson } from '../base/json-parser.js';
import { asNode, listOf, Members } from '../base/json-shape.js';
import type { Source } from '../base/source.js';
import type { NamedSchema } from '../schema/model.js';
import { readModels } from '../schema/pdsc-reader.js';
import { indexSchemas } from '../schema/schema-set.js';
import { RESOURCE_KINDS, type Resource } from './model.js';
import { readSnapshotParts, type SeenModels } from './repeated-models.js';
import { readResources } from './resource-reader.js';

export interface IdlFile {
  readonly format: 'restspec' | 'snapshot';
  /** One, unless the file has the old `resources` wrapper. */
  readonly resources: readonly Resource[];
  /** The types that the file itself defines. */
  readonly models: ReadonlyMap<string, NamedSchema>;
}

/** Which kind of IDL the JSON is. The content decides, not the file's name. */
export function formatOf(root: JsonNode): IdlFile['format'] {
  const json = root.value instanceof Map ? root.value : new Map<string, JsonNode>();
  if (json.has('models') || json.get('schema')?.value instanceof Map) if (!json.has('name')) return 'snapshot';
  if (json.has('resources') || ['path', 'actions-set', ...RESOURCE_KINDS].some((key) => json.has(key)))
    return 'restspec';
  fail(
    root,
    'This JSON is not Rest.li IDL. A restspec has "name" and "path", and a snapshot has "models" and "schema".',
  );
}

function toFile(format: IdlFile['format'], nodes: readonly JsonNode[], declared: readonly NamedSchema[]): IdlFile {
  const models = indexSchemas(declared);
  const inline: NamedSchema[] = [];
  const resources = readResources(nodes, inline);
  for (const schema of inline) if (!models.has(schema.name)) models.set(schema.name, schema);
  return { format, resources, models };
}

/** Given `seen`, a model's positions may lie in another file, so that is only for a side that no finding points at. */
export function readIdl(source: Source, seen?: SeenModels): IdlFile {
  const parts = seen && readSnapshotParts(source, seen);
  if (parts) return toFile('snapshot', [parts.schema], parts.declared);
  const root = parseJson(source);
  const json = new Members(root, 'IDL');
  return formatOf(root) === 'snapshot'
    ? toFile('snapshot', [json.required('schema', asNode)], readModels(json))
    : toFile('restspec', json.optional('resources', listOf(asNode)) ?? [root], []);
}

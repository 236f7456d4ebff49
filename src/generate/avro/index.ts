import { collecting, fail, failIfAny, type Problem, type Warn } from '../../base/errors.js';
import { limits, megabytes } from '../../base/limits.js';
import type { Api, Files } from '../api.js';
import type { AvroSettings, OptionalDefault } from './fields.js';
import { avroName, avroSchema } from './schema.js';
import { jsonText } from './text.js';

export interface AvroOptions {
  /** `translate`, the default, keeps an optional field's own default. `null` makes every one default to null. */
  optionalDefault?: OptionalDefault;
  /** Puts `avro.` before every namespace, so that classes made from these schemas do not clash with Pegasus's own. */
  namespaceOverride?: boolean;
  /** The properties to leave off a field whose type is a typeref, as a list or with commas. By default `validate,data`. */
  excludeTyperefProperties?: string | readonly string[];
}

function settingsOf(options: AvroOptions): AvroSettings {
  const {
    optionalDefault = 'translate',
    namespaceOverride = false,
    excludeTyperefProperties = 'validate,data',
  } = options;
  const names = [excludeTyperefProperties].flat().flatMap((text) => text.split(','));
  return { optionalDefault, namespaceOverride, excludeTyperefProperties: names.map((name) => name.trim()) };
}

/** `a/b/Name.avsc` for each record that was asked for. */
export function generateAvro(api: Api, options: AvroOptions, warn: Warn): Files {
  const settings = settingsOf(options);
  const records = api.requested.filter((schema) => schema.kind === 'record');
  if (records.length === 0) fail(undefined, 'The inputs hold no record, and only records become Avro schemas.');
  // Names are looked up among the loaded types, since a miss on the resolver path searches all its files.
  const loaded = new Set(api.types.flatMap(({ name, aliases }) => [name, ...aliases]));
  const schemas = { ...api.schemas, find: (name: string) => (loaded.has(name) ? api.schemas.find(name) : undefined) };
  const files = new Map() as Files;
  const problems: Problem[] = [];
  const byFoldedName = new Map<string, string>();
  let size = 0;
  for (const record of records) {
    const text = collecting(problems, () => jsonText(avroSchema(record, schemas, settings))) ?? '';
    size += text.length;
    if (size > limits.jarBytes)
      fail(
        record.at,
        `The output would pass ${megabytes(limits.jarBytes)}, since each Avro file repeats every type that it uses. Name only the records that you need.`,
      );
    const twin = byFoldedName.get(record.name.toLowerCase());
    if (twin) warn(`${twin} and ${record.name} share one file on a file system that ignores case.`, record.at);
    byFoldedName.set(record.name.toLowerCase(), record.name);
    files.set(`${avroName(record, settings).replaceAll('.', '/')}.avsc`, text);
  }
  failIfAny(problems);
  return files;
}

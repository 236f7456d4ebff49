// The snapshots of one API repeat most of each other's models, so a model that was read before is not read again.
import { collecting } from '../base/errors.js';
import { type JsonNode, parseJson } from '../base/json-parser.js';
import type { Source } from '../base/source.js';
import type { NamedSchema } from '../schema/model.js';
import { readJsonTypes } from '../schema/pdsc-reader.js';

/** What each item of `models` declares, by its text. Its positions are those of the first file that had it. */
export type SeenModels = Map<string, readonly NamedSchema[]>;

const START = /^\{\n {2}"models" : \[ /;
const NAME = /"[\w.]+"/y;
const END_OF_MODEL = '\n  }';
const BETWEEN_MODELS = ', ';
const AFTER_MODELS = ' ],\n  "schema" : ';

/** Gives nothing unless the snapshot is sound and laid out as the exporter does it. The caller then reads it whole. */
export function readSnapshotParts(
  source: Source,
  seen: SeenModels,
): { declared: NamedSchema[]; schema: JsonNode } | undefined {
  const { text } = source;
  const declared: NamedSchema[] = [];

  function endOfModel(start: number): number {
    NAME.lastIndex = start;
    if (NAME.test(text)) return NAME.lastIndex;
    const end = Math.max(start, text.indexOf(END_OF_MODEL, start) + END_OF_MODEL.length);
    const spelling = text.slice(start, end);
    const schemas = seen.get(spelling) ?? readJsonTypes([parseJson(source, start, end)], 'snapshot').declared;
    seen.set(spelling, schemas);
    for (const schema of schemas) declared.push(schema);
    return end;
  }

  const first = START.exec(text)?.[0].length;
  if (first === undefined || !text.trimEnd().endsWith('\n}')) return undefined;
  return collecting([], () => {
    let end = endOfModel(first);
    while (text.startsWith(BETWEEN_MODELS, end)) end = endOfModel(end + BETWEEN_MODELS.length);
    if (!text.startsWith(AFTER_MODELS, end)) return undefined;
    return { declared, schema: parseJson(source, end + AFTER_MODELS.length, text.lastIndexOf('}')) };
  });
}

import { compactJson, type Data } from '../base/data.js';
import { collecting, fail, type Problem } from '../base/errors.js';
import { type JsonNode, limitDepth, parseJson, toData } from '../base/json-parser.js';
import type { Position } from '../base/source.js';
import { quoted } from '../base/text.js';
import { type NamedSchema, type Type, typeNamed } from '../schema/model.js';
import { readJsonTypes } from '../schema/pdsc-reader.js';
import { typesToJson } from '../schema/pdsc-writer.js';
import { NO_SCHEMAS } from '../schema/schema-set.js';
import type { TypeUse } from './model.js';

function spaced(json: Data): string {
  if (Array.isArray(json)) return `[ ${json.map((item) => `${spaced(item)}`).join(', ')}${json.length > 0 ? ' ' : ''}]`;
  if (!(json instanceof Map)) return compactJson(json);
  const members = [...json].map(([key, value]) => `${JSON.stringify(key)} : ${spaced(value)}`);
  return `{ ${members.join(', ')}${json.size > 0 ? ' ' : ''}}`;
}

/** Spells a type as the IDL does: a full name, or JSON such as `{ "type" : "array", "items" : "int" }`. */
export function typeUse(type: Type): TypeUse {
  const [json = null] = typesToJson([type], NO_SCHEMAS);
  return { type, text: typeof json === 'string' ? json : spaced(json) };
}

/** JSON from inside a string, with the string's position on every node. */
function placedAt({ value }: JsonNode, at: Position, depth = 0): JsonNode {
  limitDepth(at, depth);
  const placed = (node: JsonNode) => placedAt(node, at, depth + 1);
  const inner = value instanceof Map ? new Map([...value].map(([key, node]) => [key, placed(node)])) : value;
  return { source: at.source, offset: at.offset, value: Array.isArray(inner) ? inner.map(placed) : inner };
}

/** Reads a type from the IDL, and adds the named types that it declares inline to `declared`. */
export function readTypeUse(node: JsonNode, declared: NamedSchema[]): TypeUse {
  const text = typeof node.value === 'string' ? node.value : spaced(toData(node));
  if (typeof node.value === 'string' && !/^\s*[{["]/.test(text))
    return { text, type: typeNamed(text.trim(), '', node) };
  const problems: Problem[] = [];
  const json = typeof node.value === 'string' ? collecting(problems, () => parseJson({ path: '', text })) : node;
  if (!json) fail(node, `The type ${quoted(text)} is neither a name nor valid JSON.`);
  const types = readJsonTypes([json === node ? node : placedAt(json, node)], 'pdsc');
  declared.push(...types.declared);
  return { text, type: types.roots[0] as Type };
}

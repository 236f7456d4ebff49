import type { ErrorObject, ValidateFunction } from 'ajv';
import { Numeral } from './data.js';
import { type Problem, problemAt } from './errors.js';
import { type JsonNode, nodeAt } from './json-parser.js';
import { describeJson } from './json-shape.js';
import { limits } from './limits.js';
import { didYouMean, listed, quoted } from './text.js';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'a string',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

/** As `JSON.parse` would give it. What lies deeper than any schema looks is left out. */
export function plainJson({ value }: JsonNode, depth = 0): unknown {
  if (value instanceof Numeral) return value.value;
  if (value === null || typeof value !== 'object') return value;
  if (depth > 2 * limits.depth) return null;
  const inner = (node: JsonNode) => plainJson(node, depth + 1);
  return Array.isArray(value)
    ? value.map(inner)
    : Object.fromEntries([...value].map(([key, node]) => [key, inner(node)]));
}

function explain(root: JsonNode, { instancePath, keyword, params, parentSchema, message }: ErrorObject): Problem {
  const path = instancePath
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  const node = nodeAt(root, path);
  const key = path.findLast((step) => !/^\d+$/.test(step));
  const member = key === undefined ? 'The file' : quoted(key);
  const name = key !== undefined && key !== path.at(-1) ? `Each item of ${member}` : member;
  switch (keyword) {
    case 'additionalProperties': {
      const unknown = String(params.additionalProperty);
      const known = Object.keys(parentSchema?.properties ?? {});
      const hint = didYouMean(unknown, known) || ` The keys here are ${listed(known, 20)}.`;
      return problemAt(nodeAt(node, [unknown]), `Unknown key ${quoted(unknown)}.${hint}`);
    }
    case 'required':
      return problemAt(node, `This object has no "${params.missingProperty}". Add it.`);
    case 'type': {
      const expected = [params.type as string | string[]].flat().map((type) => TYPE_NAMES[type] ?? type);
      return problemAt(node, `${name} must be ${listed(expected, 5, 'or')}, not ${describeJson(node.value)}.`);
    }
    case 'enum': {
      const allowed = params.allowedValues as string[];
      return problemAt(node, `${name} must be ${listed(allowed, 20, 'or')}.${didYouMean(String(node.value), allowed)}`);
    }
    default:
      return problemAt(node, `${name} ${message}.`);
  }
}

/** The faults of JSON against a compiled JSON Schema, each at its position. */
export const jsonSchemaProblems = (root: JsonNode, validate: ValidateFunction): Problem[] =>
  validate(plainJson(root))
    ? []
    : (validate.errors ?? []).filter(({ keyword }) => keyword !== 'if').map((error) => explain(root, error));

// Typed access to parsed JSON, where a value of the wrong shape is an error at its position.
import { Numeral } from './data.js';
import { fail } from './errors.js';
import type { JsonNode, JsonValue } from './json-parser.js';
import { nearest } from './text.js';

/** Converts a node. `key` names it in errors. */
export type Shape<T> = (node: JsonNode, key: string) => T;

export function describeJson(value: JsonValue | Map<string, unknown> | unknown[]): string {
  if (value instanceof Numeral) return `the number ${value.text}`;
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Map) return 'an object';
  return typeof value === 'string' ? 'a string' : String(value);
}

export function wrongShape(node: JsonNode, key: string, expected: string): never {
  fail(node, `"${key}" must be ${expected}, not ${describeJson(node.value)}.`);
}

export const asString: Shape<string> = (node, key) =>
  typeof node.value === 'string' ? node.value : wrongShape(node, key, 'a string');

export const asBoolean: Shape<boolean> = (node, key) =>
  typeof node.value === 'boolean' ? node.value : wrongShape(node, key, 'true or false');

export const asInteger: Shape<number> = (node, key) =>
  node.value instanceof Numeral && Number.isSafeInteger(node.value.value)
    ? node.value.value
    : wrongShape(node, key, 'a whole number');

export const asObject: Shape<Map<string, JsonNode>> = (node, key) =>
  node.value instanceof Map ? node.value : wrongShape(node, key, 'an object');

export const asNode: Shape<JsonNode> = (node) => node;

export const listOf =
  <T>(shape: Shape<T>): Shape<T[]> =>
  (node, key) =>
    Array.isArray(node.value) ? node.value.map((item) => shape(item, `${key}[]`)) : wrongShape(node, key, 'a list');

export const asStrings = listOf(asString);

/** The members of one JSON object. */
export class Members {
  readonly all: Map<string, JsonNode>;

  constructor(
    readonly node: JsonNode,
    key: string,
  ) {
    this.all = asObject(node, key);
  }

  optional<T>(key: string, shape: Shape<T>): T | undefined {
    const member = this.all.get(key);
    return member && shape(member, key);
  }

  required<T>(key: string, shape: Shape<T>): T {
    const member = this.all.get(key);
    if (member) return shape(member, key);
    const misspelt = nearest(key, this.all.keys());
    fail(this.node, `This object has no "${key}". ${misspelt ? `Is "${misspelt}" a misspelling of it?` : 'Add it.'}`);
  }
}

// JSON text to a value of a named schema and back, for data that does not travel through a client.
import { decode } from './decode.js';
import { encode } from './encode.js';
import { parseJson, stringifyJson } from './json.js';
import type { Schemas } from './schema.js';

function known(name: string, schemas: Schemas): string {
  if (!schemas.has(name)) throw new TypeError(`There is no schema ${name}. Give its full name.`);
  return name;
}

export const readValue = (name: string, text: string, schemas: Schemas): unknown =>
  decode(parseJson(text), known(name, schemas), schemas);

export const writeValue = (name: string, value: unknown, schemas: Schemas): string =>
  stringifyJson(encode(value, known(name, schemas), schemas, 'value'));

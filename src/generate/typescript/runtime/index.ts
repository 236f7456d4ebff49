export { readValue, writeValue } from './convert.js';
export { BatchSizeError, type ErrorBody, RestliError } from './errors.js';
export type { ClientOptions, RequestOptions } from './http.js';
export { type Json, parseJson, stringifyJson } from './json.js';
export { createResource } from './resource.js';
export type { Schemas, Type } from './schema.js';
export type { ResourceSpec } from './spec.js';
export type * from './types.js';

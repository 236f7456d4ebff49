// OpenAPI allows one operation for each path and verb, and Rest.li tells many apart by their query. Each of those
// gets a path of its own through a fragment, which is never sent: `/photos#q=search`.

import { prettyJson } from '../../base/data.js';
import { fail } from '../../base/errors.js';
import { formatPosition } from '../../base/source.js';
import type { Resource } from '../../idl/model.js';
import { isKeyed } from '../../idl/model.js';
import type { Schemas } from '../../schema/model.js';
import type { Api, Files } from '../api.js';
import { idlDeprecation } from '../deprecation.js';
import { pascalCase, uniqueNames } from '../names.js';
import {
  type Callable,
  callablesOf,
  escapedForUrl,
  type OperationKind,
  pathStep,
  subresourcesOf,
} from '../operations.js';
import { requestBody, responsesOf } from './bodies.js';
import { SHARED_COMPONENTS, SHARED_SCHEMAS } from './envelopes.js';
import { keyParameter, parametersOf, selectorOf } from './parameters.js';
import { definitionSchema, described, type Json } from './schemas.js';

export interface OpenApiOptions {
  /** The document's title. */
  title?: string;
  /** The version of the API, which the IDL does not have. */
  apiVersion?: string;
  /** The base URL of the API. */
  server?: string;
}

const VERBS: Readonly<Record<OperationKind, 'get' | 'post' | 'put' | 'delete'>> = {
  create: 'post',
  get: 'get',
  update: 'put',
  partial_update: 'post',
  delete: 'delete',
  batch_create: 'post',
  batch_get: 'get',
  batch_update: 'put',
  batch_partial_update: 'post',
  batch_delete: 'delete',
  get_all: 'get',
  finder: 'get',
  batch_finder: 'get',
  action: 'post',
};

/** A resource in its place under its parents. */
interface Route {
  readonly resource: Resource;
  /** The names of the resources on the way, joined by `/`. */
  readonly tag: string;
  readonly path: string;
  /** The parents' keys. */
  readonly keys: readonly Json[];
  readonly keyName: string;
  readonly deprecation?: string;
}

function routesFrom(resource: Resource, schemas: Schemas, parent?: Route): Route[] {
  const keyed = parent && isKeyed(parent.resource) ? parent : undefined;
  const keys = [...(parent?.keys ?? []), ...(keyed ? [keyParameter(keyed.keyName, keyed.resource, schemas)] : [])];
  const wish = (resource.identifier?.name || `${resource.name}Id`).replace(/[^\w.-]/g, '_');
  const route: Route = {
    resource,
    tag: parent ? `${parent.tag}/${resource.name}` : resource.name,
    path: `${parent?.path ?? ''}${keyed ? `/{${keyed.keyName}}` : ''}${pathStep(resource, !parent)}` || '/',
    keys,
    keyName: uniqueNames({ taken: keys.map(({ name }) => String(name)) })(wish),
    deprecation: idlDeprecation(resource) ?? parent?.deprecation,
  };
  return [route, ...subresourcesOf(resource).flatMap((child) => routesFrom(child, schemas, route))];
}

const takesKey = ({ onEntity, keyParts }: Callable): boolean => onEntity || keyParts.length > 0;

function pathOf({ path, keyName }: Route, callable: Callable): string {
  const isPlain = !callable.kind.startsWith('batch_') && callable.operation.kind === 'method';
  const fragment = selectorOf(callable)?.map(escapedForUrl).join('=') ?? callable.kind;
  return `${path}${takesKey(callable) ? `/{${keyName}}` : ''}${isPlain ? '' : `#${fragment}`}`;
}

function operationOf(route: Route, callable: Callable, schemas: Schemas): Json {
  const { resource, operation, kind, keyParts, onEntity } = callable;
  const ownKey = takesKey(callable) && keyParameter(route.keyName, resource, schemas, onEntity ? undefined : keyParts);
  const limit = operation.maxBatchSize;
  return {
    tags: [route.tag],
    summary: operation.kind === 'method' ? kind : `${kind} ${operation.name}`.trim(),
    ...described(operation.doc, idlDeprecation(operation) ?? route.deprecation),
    'x-restli-method': kind,
    'x-restli-max-batch-size': limit && { value: limit.value, validate: limit.validate ?? false },
    parameters: [
      ...route.keys,
      ...(ownKey ? [ownKey] : []),
      ...parametersOf(callable, VERBS[kind] === 'post', schemas),
    ],
    requestBody: requestBody(callable, schemas),
    responses: responsesOf(callable, schemas),
  };
}

function operationIdOf({ tag }: Route, { operation, kind, onEntity }: Callable): string {
  const what = operation.kind === 'method' ? kind : `${onEntity ? 'entity ' : ''}${kind} ${operation.name}`;
  return pascalCase(`${tag} ${what}`).replace(/^./, (first) => first.toLowerCase());
}

function pathsOf(routes: readonly Route[], schemas: Schemas): Json {
  const paths = new Map<string, Json>();
  const owners = new Map<string, Callable>();
  const uniqueId = uniqueNames();
  for (const route of routes)
    for (const callable of callablesOf(route.resource)) {
      const path = pathOf(route, callable);
      const verb = VERBS[callable.kind];
      const place = `${verb.toUpperCase()} ${path.replace(/\{.*?\}/g, '{}')}`;
      const rival = owners.get(place)?.operation;
      if (rival)
        fail(
          callable.operation.at,
          `${place} is also the operation at ${formatPosition(rival.at)}. Generate a document for each service.`,
        );
      owners.set(place, callable);
      const operationId = uniqueId(operationIdOf(route, callable));
      paths.set(path, { ...paths.get(path), [verb]: { operationId, ...operationOf(route, callable, schemas) } });
    }
  return Object.fromEntries(paths);
}

export function generateOpenApi({ resources, types, schemas }: Api, options: OpenApiOptions): Files {
  const routes = resources.flatMap((resource) => routesFrom(resource, schemas));
  const tags = new Map(routes.map(({ tag, resource }) => [tag, { name: tag, ...described(resource.doc) }]));
  const definitions = Object.fromEntries(types.map((type) => [type.name, definitionSchema(type, schemas)]));
  const document = {
    openapi: '3.1.0',
    info: { title: options.title ?? 'Rest.li API', version: options.apiVersion ?? '1.0.0' },
    servers: options.server === undefined ? undefined : [{ url: options.server }],
    tags: [...tags.values()],
    paths: pathsOf(routes, schemas),
    components: { schemas: { ...definitions, ...SHARED_SCHEMAS }, ...SHARED_COMPONENTS },
  };
  return new Map([['openapi.json', `${prettyJson(document)}\n`]]);
}

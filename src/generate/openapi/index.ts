import { prettyJson } from '../../base/data.js';
import { fail, type Warn } from '../../base/errors.js';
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
  isKeyless,
  type OperationKind,
  pathStep,
  subresourcesOf,
} from '../operations.js';
import { requestBody, responsesOf } from './bodies.js';
import { SHARED_COMPONENTS, SHARED_SCHEMAS } from './envelopes.js';
import { type Mapping, type MappingName, mappingFor } from './mappings.js';
import { parametersOf, selectorOf } from './parameters.js';
import type { PathKey } from './path-keys.js';
import { definitionSchema, described, type Json } from './schemas.js';

export interface OpenApiOptions {
  /** How operations that share a path and a verb are told apart. `fragment` is the default, and `swagger` works in Swagger UI. */
  mapping?: MappingName;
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
  /** The parents whose keys are in the path. */
  readonly keyed: readonly Route[];
  /** The parameters for those keys. */
  readonly keys: readonly Json[];
  readonly keyName: string;
  readonly deprecation?: string;
}

function routesFrom(resource: Resource, mapping: Mapping, parent?: Route): Route[] {
  const keyed = [...(parent?.keyed ?? [])];
  const keys = [...(parent?.keys ?? [])];
  let path = parent?.path ?? '';
  if (parent && isKeyed(parent.resource)) {
    const { segment, parameters } = mapping.key({ resource: parent.resource, name: parent.keyName });
    keyed.push(parent);
    keys.push(...parameters);
    path += `/${segment}`;
  }
  const wish = (resource.identifier?.name || `${resource.name}Id`).replace(/[^\w.-]/g, '_');
  const route: Route = {
    resource,
    tag: parent ? `${parent.tag}/${resource.name}` : resource.name,
    path: path + pathStep(resource, !parent) || '/',
    keyed,
    keys,
    keyName: uniqueNames({ taken: keyed.map(({ keyName }) => keyName) })(wish),
    deprecation: idlDeprecation(resource) ?? parent?.deprecation,
  };
  return [route, ...subresourcesOf(resource).flatMap((child) => routesFrom(child, mapping, route))];
}

function ownKey({ resource, keyName: name }: Route, callable: Callable, mapping: Mapping): PathKey | undefined {
  if (callable.onEntity) return mapping.key({ resource, name });
  return callable.keyParts.length > 0 ? mapping.key({ resource, name, only: callable.keyParts }) : undefined;
}

function pathOf(route: Route, callable: Callable, mapping: Mapping): string {
  const key = ownKey(route, callable, mapping);
  const path = key ? `${route.path}/${key.segment}` : route.path;
  if (callable.operation.kind === 'method' && !callable.kind.startsWith('batch_')) return path;
  return mapping.marked(path, selectorOf(callable)?.map(escapedForUrl).join('=') ?? callable.kind);
}

function operationOf(route: Route, callable: Callable, mapping: Mapping, schemas: Schemas): Json {
  const { resource, operation, kind } = callable;
  const keyed = route.keyed.map((parent) => parent.resource);
  if (isKeyed(resource) && !isKeyless(callable)) keyed.push(resource);
  const plan = {
    style: mapping.queryStyle(callable, keyed),
    alternativeKeys: mapping.alternativeKeys(callable, keyed),
    isPost: VERBS[kind] === 'post',
  };
  const limit = operation.maxBatchSize;
  return {
    tags: [route.tag],
    summary: operation.kind === 'method' ? kind : `${kind} ${operation.name}`.trim(),
    ...described(operation.doc, idlDeprecation(operation) ?? route.deprecation),
    'x-restli-method': kind,
    'x-restli-max-batch-size': limit && { value: limit.value, validate: limit.validate ?? false },
    parameters: [
      ...route.keys,
      ...(ownKey(route, callable, mapping)?.parameters ?? []),
      ...parametersOf(callable, plan, schemas),
    ],
    requestBody: requestBody(callable, schemas),
    responses: responsesOf(callable, schemas),
  };
}

function operationIdOf({ tag }: Route, { operation, kind, onEntity }: Callable): string {
  const what = operation.kind === 'method' ? kind : `${onEntity ? 'entity ' : ''}${kind} ${operation.name}`;
  return pascalCase(`${tag} ${what}`).replace(/^./, (first) => first.toLowerCase());
}

function pathsOf(routes: readonly Route[], mapping: Mapping, schemas: Schemas): Json {
  const paths = new Map<string, Json>();
  const owners = new Map<string, Callable>();
  const uniqueId = uniqueNames();
  for (const route of routes)
    for (const callable of callablesOf(route.resource)) {
      const path = pathOf(route, callable, mapping);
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
      paths.set(path, {
        ...paths.get(path),
        [verb]: { operationId, ...operationOf(route, callable, mapping, schemas) },
      });
    }
  return Object.fromEntries(paths);
}

export function generateOpenApi({ resources, types, schemas }: Api, options: OpenApiOptions, warn: Warn): Files {
  const mapping = mappingFor(options.mapping ?? 'fragment', schemas, warn);
  const routes = resources.flatMap((resource) => routesFrom(resource, mapping));
  const tags = new Map(routes.map(({ tag, resource }) => [tag, { name: tag, ...described(resource.doc) }]));
  const definitions = Object.fromEntries(types.map((type) => [type.name, definitionSchema(type, schemas)]));
  const document = {
    openapi: '3.1.0',
    info: { title: options.title ?? 'Rest.li API', version: options.apiVersion ?? '1.0.0' },
    servers: options.server === undefined ? undefined : [{ url: options.server }],
    tags: [...tags.values()],
    paths: pathsOf(routes, mapping, schemas),
    components: { schemas: { ...definitions, ...SHARED_SCHEMAS }, ...SHARED_COMPONENTS },
  };
  return new Map([['openapi.json', `${prettyJson(document)}\n`]]);
}

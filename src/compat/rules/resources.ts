import type { Resource } from '../../idl/model.js';
import { type Evidence, requestTo } from '../evidence.js';
import { inIdl } from '../example.js';
import { removal, rule } from '../rule.js';
import { type Endpoint, withDescendants } from '../subjects.js';
import { change } from '../wording.js';

const KIND_NAMES = {
  collection: 'a collection',
  association: 'an association',
  simple: 'a simple resource',
  actionsSet: 'an action set',
};

const withoutPrefix = (path: string, prefix = '') => (path.startsWith(prefix) ? path.slice(prefix.length) : path);

/** The part of a path that is not the parent's, whose changes are the parent's findings. */
const ownPath = ({ resource, parents }: Endpoint) => withoutPrefix(resource.path, parents.at(-1)?.entity?.path);

/** Likewise, with the key's name left out. */
const ownEntityPath = ({ entity, path, identifier }: Resource) =>
  withoutPrefix(entity?.path ?? '', path).replace(`{${identifier?.name}}`, '{}');

const contentOf = ({ entityType }: Resource) => (entityType === 'UNSTRUCTURED_DATA' ? 'unstructured data' : 'records');

/** A call to the resource, or to one below it, that none of `servers` takes. */
const callTo = (endpoint: Endpoint, servers: readonly Endpoint[]): Evidence[] => [
  { kind: 'request', endpoints: { previous: withDescendants(endpoint), current: servers }, cause: { kind: 'route' } },
];

function bodyOf(resource: Resource): Evidence[] {
  if (contentOf(resource) === 'records') return [{ kind: 'none', reason: 'same-data' }];
  return [{ kind: 'response', status: 200, body: 'raw bytes' }];
}

export const resourceRules = [
  rule('loneResource', {
    id: 'resource-added',
    title: 'A resource or sub-resource is new.',
    verdict: 'compatible',
    why: 'No client calls it yet.',
    example: inIdl('api', {}, { name: 'photos' }),
    find: ({ side, path, endpoint: { resource } }) =>
      side === 'current' && { summary: `The resource ${path} is new.`, after: `${resource.kind} ${resource.path}` },
  }),
  rule('loneResource', {
    id: 'resource-removed',
    title: 'A resource or sub-resource is gone.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Clients that call it get a 404, and code that uses its request builders stops compiling.',
    fix: 'Keep it, marked @Deprecated, until its callers are gone.',
    example: inIdl('api', { name: 'photos' }, {}),
    find({ side, path, endpoint, isDeprecated }) {
      if (side !== 'previous') return undefined;
      return {
        summary: `The resource ${path} was removed.`,
        before: `${endpoint.resource.kind} ${endpoint.resource.path}`,
        evidence: callTo(endpoint, []),
        ...removal(isDeprecated),
      };
    },
  }),
  rule('resource', {
    id: 'resource-renamed',
    title: 'A resource has another name.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Request builders are named after the resource, so code that uses them stops compiling.',
    fix: 'Keep the old name, and add a second resource if you need the new one.',
    example: inIdl('resource', { name: 'photos' }, { name: 'pictures' }),
    find: ({ previous, current }) =>
      previous.name !== current.name && change("the resource's name", previous.name, current.name),
  }),
  rule('resource', {
    id: 'resource-path-changed',
    title: 'A resource has another path.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Clients still call the old path, and get a 404.',
    fix: 'Keep the old path, and add a second resource if you need the new one.',
    example: inIdl('resource', { path: '/photos' }, { path: '/v2/photos' }),
    find({ previous, current, endpoints }) {
      if (previous.path === current.path || ownPath(endpoints.previous) === ownPath(endpoints.current))
        return undefined;
      const evidence = callTo(endpoints.previous, [endpoints.current]);
      return { ...change('the path', previous.path, current.path), evidence };
    },
  }),
  rule('resource', {
    id: 'entity-path-changed',
    title: "The template of an entity's path changed.",
    verdict: 'breaking',
    impact: 'source',
    why: 'Request builders fill in the template by name, so code that uses them must change.',
    fix: 'Keep the old template. It follows the keyName of the resource.',
    example: inIdl('collection', { entity: { path: '/photos/{photoId}' } }, { entity: { path: '/photos/{id}' } }),
    find({ previous, current }) {
      const was = previous.entity;
      const now = current.entity;
      if (!was || !now || was.path === now.path || previous.kind !== current.kind) return undefined;
      if (ownEntityPath(previous) === ownEntityPath(current)) return undefined;
      return { ...change('the path of an entity', was.path, now.path), at: now.at };
    },
  }),
  rule('resource', {
    id: 'namespace-added',
    title: 'A resource has a namespace for the first time.',
    verdict: 'compatible',
    why: 'The namespace is no part of a request.',
    example: inIdl('resource', {}, { namespace: 'com.example' }),
    find({ previous, current }) {
      if (previous.namespace !== undefined || current.namespace === undefined) return undefined;
      return change('the namespace', undefined, current.namespace);
    },
  }),
  rule('resource', {
    id: 'namespace-changed',
    title: "A resource's namespace changed or is gone.",
    verdict: 'breaking',
    impact: 'source',
    why: 'Request builders move to another package, so code that imports them stops compiling.',
    fix: 'Keep the old namespace.',
    example: inIdl('resource', { namespace: 'com.example' }, { namespace: 'org.example' }),
    find({ previous, current }) {
      if (previous.namespace === undefined || previous.namespace === current.namespace) return undefined;
      return change('the namespace', previous.namespace, current.namespace);
    },
  }),
  rule('resource', {
    id: 'd2-service-name-changed',
    title: "A resource's D2 service name is new, changed or gone.",
    verdict: 'breaking',
    impact: 'wire',
    why: 'Clients look the server up in D2 under the name that they were built with.',
    fix: 'Keep the old name, or register the server under both until all clients are rebuilt.',
    example: inIdl('resource', { d2ServiceName: 'photos' }, { d2ServiceName: 'media' }),
    find({ previous: { d2ServiceName: was }, current: { d2ServiceName: now } }) {
      if (was === now) return undefined;
      return { ...change('the D2 service name', was, now), evidence: [{ kind: 'none', reason: 'outside-http' }] };
    },
  }),
  rule('resource', {
    id: 'resource-kind-changed',
    title: 'A resource became another kind of resource.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Each kind has its own URLs and request builders, so old calls no longer fit.',
    fix: 'Keep this resource, and add a second one of the new kind.',
    example: inIdl(
      'resource',
      { simple: { supports: ['get'] } },
      { collection: { identifier: { name: 'id', type: 'long' }, supports: ['get'] } },
    ),
    find({ previous, current, endpoints }) {
      if (previous.kind === current.kind) return undefined;
      const hit = change('the resource', KIND_NAMES[previous.kind], KIND_NAMES[current.kind]);
      return { ...hit, evidence: requestTo(endpoints, { kind: 'key' }) };
    },
  }),
  rule('resource', {
    id: 'entity-content-changed',
    title: 'A resource serves unstructured data instead of records or the reverse, or has gained or lost its schema.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Clients cannot decode the bodies that they now get.',
    fix: 'Keep this resource, and add a second one for the new content.',
    example: inIdl('resource', { schema: 'com.example.Photo' }, { schema: undefined, entityType: 'UNSTRUCTURED_DATA' }),
    find({ previous, current }) {
      if (contentOf(previous) !== contentOf(current))
        return {
          ...change("the resource's content", contentOf(previous), contentOf(current)),
          evidence: bodyOf(current),
        };
      if (previous.kind !== current.kind || Boolean(previous.schema) === Boolean(current.schema)) return undefined;
      return { ...change("the entity's type", previous.schema?.text, current.schema?.text), evidence: bodyOf(current) };
    },
  }),
];

// Sends a request, exactly as it is printed, through the router of each version.
import { cached } from '../../base/lists.js';
import type { Resource } from '../../idl/model.js';
import type { Call, HttpRequest, Outcome, Router } from '../../protocol/call.js';
import type { Fault } from '../../protocol/refusal.js';
import { createRouter } from '../../protocol/router.js';
import type { Schemas } from '../../schema/model.js';
import type { Witness } from '../finding.js';
import type { Endpoint } from '../subjects.js';
import { type Search, stepsToCheck } from './budget.js';
import type { Draft } from './draft.js';
import { asSent, type PrintedRequest, toRequest } from './request-text.js';

const CHARACTERS_PER_STEP = 8;

const routersOf = cached((schemas: Schemas) =>
  cached((resource: Resource) => ({
    plain: createRouter([{ resource, schemas }]),
    validating: createRouter([{ resource, schemas }], { validate: true }),
  })),
);

export function routerOf(endpoint: Endpoint | undefined, validates: boolean): Router {
  if (!endpoint) return createRouter([]);
  const { plain, validating } = routersOf(endpoint.schemas)(endpoint.parents[0] ?? endpoint.resource);
  return validates ? validating : plain;
}

/** A request that the version it was drafted for takes, and what the other version does with it. */
export interface Trial {
  readonly request: PrintedRequest;
  readonly own: Call;
  readonly other: Outcome<Call>;
  readonly validates: boolean;
}

function stepsToRoute({ endpoint: { resource, schemas }, entities }: Draft): number {
  const [entity] = entities;
  if (entity === undefined || !resource.schema) return 0;
  return entities.length * stepsToCheck(entity, { type: resource.schema.type, schemas });
}

/** What comes before a root's name in its path is where the server is mounted, and Rest.li never sees it. */
function belowMount(request: HttpRequest, { parents, resource }: Endpoint): HttpRequest {
  const depth = (parents[0] ?? resource).path.split('/').filter(Boolean).length;
  return depth > 1 ? { ...request, url: `/${request.url.split('/').slice(depth).join('/')}` } : request;
}

/** Gives nothing unless the draft's own version calls the operation that it was meant for. */
export function send(
  draft: Draft,
  { rival, validates }: { rival?: Endpoint; validates: boolean },
  search: Search,
): Trial | undefined {
  const request = toRequest(draft);
  const sent = belowMount(asSent(request), draft.endpoint);
  const length = sent.url.length + (sent.body?.length ?? 0);
  if (!search.spend(Math.ceil(length / CHARACTERS_PER_STEP) + (validates ? stepsToRoute(draft) : 0))) return undefined;
  const own = routerOf(draft.endpoint, validates).route(sent);
  if (own.refusal || own.target.operation !== draft.operation) return undefined;
  return { request, own, other: routerOf(rival, validates).route(sent), validates };
}

export const faultsIn = ({ other }: Trial): readonly Fault[] => other.refusal?.faults ?? [];

export function toWitness({ request, own, validates }: Trial): Witness {
  return {
    request,
    ...(validates && { needsValidation: true }),
    ...(own.unchecked.some(({ kind }) => kind === 'coercer') && { hasPlaceholder: true }),
  };
}

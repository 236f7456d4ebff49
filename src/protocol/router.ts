// What a Rest.li server does with a request before any of the service's own code runs.
import type { DataMap } from '../base/data.js';
import { findAddress, keyReading, type Progress } from './address.js';
import type { Address, Call, HttpRequest, Outcome, Root, Router } from './call.js';
import { readEntities } from './entities.js';
import { checkEntities, checkProjection } from './filter.js';
import { OTHER_CODECS, parseMediaType, versionOf } from './headers.js';
import { parseBody } from './json-body.js';
import { type Message, readMessage } from './message.js';
import { checkKeyParts, readActionParameters, readPaging, readQueryParameters } from './parameters.js';
import { attempt, crash, Refused, refuse } from './refusal.js';
import { buildSites, findSite, isUnstructured, withDescendants } from './sites.js';

export interface RouterOptions {
  /** Act as a server with `RestLiValidationFilter`. */
  readonly validate?: boolean;
}

function readBody({ body, headers }: Message): DataMap | undefined {
  if (body === '') return undefined;
  const { name } = parseMediaType(headers.get('content-type') ?? 'application/json');
  if (OTHER_CODECS.includes(name.toLowerCase()))
    refuse({ kind: 'body', message: `The body cannot be read as ${name}. Send application/json.` });
  return parseBody(body);
}

function batchSizeOf({ target, ids }: Address, parameters: DataMap, entities?: readonly DataMap[]): number | undefined {
  const { operation, kind } = target;
  if (operation.kind !== 'batchFinder') return kind === 'batch_create' ? entities?.length : ids?.length;
  const criteria = parameters.get(operation.batchParam);
  return Array.isArray(criteria) ? criteria.length : undefined;
}

function checkBatchSize({ target: { operation, path }, batchSize = 0, query }: Call): void {
  const limit = operation.maxBatchSize;
  if (!limit?.validate) return;
  if (operation.kind === 'batchFinder' && !Array.isArray(query.get(operation.batchParam))) {
    const name = operation.batchParam;
    crash({ kind: 'parameter', name, message: `The parameter ${name} must be a list.` });
  }
  if (batchSize > limit.value)
    refuse({
      kind: 'batch-size',
      message: `The batch has ${batchSize} items, and ${path} takes at most ${limit.value}.`,
    });
}

interface Depth extends RouterOptions {
  readonly knowsBody: boolean;
}

/** The steps are in the server's order: the body, then the filter, then the method's arguments. */
function completeCall(address: Address, message: Message, progress: Progress, depth: Depth): Call {
  const { target, query } = address;
  const { operation, site } = target;
  const reading = keyReading(site, versionOf(message.headers), progress);
  const readsBody = depth.knowsBody && !isUnstructured(site);
  const body = readsBody ? readBody(message) : undefined;
  const entities = readsBody ? readEntities(address, body, reading) : undefined;
  if (depth.validate) {
    checkProjection(address, message.headers, reading);
    checkEntities(target, entities ?? [], reading);
  }
  checkKeyParts(address);
  const parameters =
    operation.kind === 'action'
      ? readActionParameters((depth.knowsBody && operation.parameters) || [], body ?? new Map(), reading)
      : readQueryParameters(address, reading);
  const paging = operation.pagingSupported ? readPaging(query) : {};
  const batchSize = batchSizeOf(address, parameters, entities);
  const call = { ...address, parameters, paging, entities: entities ?? [], batchSize, unchecked: progress.unchecked };
  checkBatchSize(call);
  return call;
}

export function createRouter(roots: readonly Root[], { validate }: RouterOptions = {}): Router {
  const sites = buildSites(roots);

  function run<T extends Address>(
    request: HttpRequest,
    finish: (address: Address, message: Message, progress: Progress) => T,
  ): Outcome<T> {
    const progress: Progress = { unchecked: [] };
    const result = attempt(() => {
      const message = readMessage(request);
      return finish(findAddress(sites, message, progress), message, progress);
    });
    if (!(result instanceof Refused)) return result;
    const { status, faults, crashes } = result;
    return { refusal: { ...faults[0], status, faults, crashes, site: progress.site, target: progress.target } };
  }

  return {
    sites: [...sites.values()].flatMap(withDescendants),
    route: (request) => run(request, (...steps) => completeCall(...steps, { validate, knowsBody: true })),
    routeWithoutBody: (request) => run(request, (...steps) => completeCall(...steps, { validate, knowsBody: false })),
    address: (request) => run(request, (address) => address),
    siteAt: (path) => findSite(sites, path),
  };
}

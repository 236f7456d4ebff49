// Which operations a logged request may have called. The router decides, under each header that the log leaves open.
import type { Call, HttpRequest, Router, Target } from '../../protocol/call.js';
import { addressesEntity } from '../operations.js';
import { httpMethod } from '../witness/request-text.js';
import { METHOD_HEADER, VERSION_HEADER } from './logged-request.js';
import { type Arrival, mayBeTunnelled, type Sighting } from './sighting.js';
import { belowBase } from './url-text.js';

export interface Candidates {
  readonly targets: readonly Target[];
  /** `routed` if the URL is all there. `doubtful` if its query is not, and `unrouted` if it is for no operation. */
  readonly state: 'routed' | 'doubtful' | 'unrouted';
  /** A value may be what the router refused, and that says nothing of other requests of the shape. */
  readonly isOneOff?: boolean;
}

/** Only its header tells a batch create from a create. */
const UNTOLD_POSTS = [undefined, 'batch_create'];

/** The request under each protocol and method header that it may have had. */
function readingsOf({ request, baseDepth }: Arrival): HttpRequest[] {
  const { method, headers = {}, hasAllHeaders, body } = request;
  const given = (name: string, guesses: (string | undefined)[]) =>
    hasAllHeaders || headers[name] !== undefined ? [headers[name]] : guesses;
  const url = belowBase(request.url, baseDepth);
  return given(VERSION_HEADER, ['2.0.0', undefined]).flatMap((version) =>
    given(METHOD_HEADER, method === 'POST' ? UNTOLD_POSTS : [undefined]).map((name) => ({
      method,
      url,
      headers: { ...(version && { [VERSION_HEADER]: version }), ...(name && { [METHOD_HEADER]: name }) },
      body,
    })),
  );
}

/** A part of an association's key may stand before any operation, and a simple resource has no key. */
function targetsAtPath({ site, hasOwnKey, isWhole }: Sighting): readonly Target[] {
  const { kind } = site.resource;
  if (!isWhole || kind === 'simple' || (kind === 'association' && hasOwnKey)) return site.targets;
  return site.targets.filter(({ operation }) => addressesEntity(operation) === hasOwnKey);
}

function fitsWhatIsKnown({ kind, operation }: Target, { request }: Sighting): boolean {
  const header = request.headers?.[METHOD_HEADER]?.toLowerCase();
  if (header) return header === kind;
  return mayBeTunnelled(request) || request.method === httpMethod(operation);
}

export function candidatesOf(sighting: Sighting): Candidates {
  const { request, router, isWhole } = sighting;
  const atPath = targetsAtPath(sighting);
  if (isWhole && (request.isQueryUnknown || mayBeTunnelled(request))) {
    const targets = atPath.filter((target) => fitsWhatIsKnown(target, sighting));
    return targets.length > 0 ? { targets, state: 'doubtful' } : { targets: atPath, state: 'unrouted' };
  }
  const addresses = readingsOf(sighting).map((reading) => router.address({ ...reading, body: undefined }));
  // Under the wrong protocol, the server calls a batch method with none of its ids.
  const targets = addresses.flatMap((address) =>
    address.refusal || (address.ids?.length === 0 && address.skippedIds.length > 0) ? [] : [address.target],
  );
  if (targets.length > 0) return { targets: [...new Set(targets)], state: 'routed' };
  const isOneOff = isWhole && addresses.some(({ refusal }) => refusal?.kind !== 'operation');
  return { targets: atPath, state: 'unrouted', isOneOff };
}

export const routeAsLogged = (router: Router, reading: HttpRequest) =>
  reading.body === undefined ? router.routeWithoutBody(reading) : router.route(reading);

/** Whether any reading of the request as a call of `target` is hit. One that cannot be read as such a call counts. */
export function isHitInDoubt(
  arrival: Arrival,
  target: Target,
  isHit: (call: Call, reading: HttpRequest) => boolean,
): boolean {
  let isRead = false;
  for (const reading of readingsOf(arrival)) {
    const call = routeAsLogged(arrival.router, reading);
    if (call.refusal || call.target !== target) continue;
    if (isHit(call, reading)) return true;
    isRead ||= call.skippedIds.length === 0;
  }
  return !isRead;
}

// A server with no socket: the router, a store, and handlers.
import type { Warn } from '../../base/errors.js';
import type { JsonNode } from '../../base/json-parser.js';
import { megabytes } from '../../base/limits.js';
import type { Call, HttpRequest, Root } from '../call.js';
import { headersOf } from '../headers.js';
import { readMessage } from '../message.js';
import { createRouter, type RouterOptions } from '../router.js';
import { isUnstructured } from '../sites.js';
import { answerCall } from './envelopes.js';
import { asFailure, declaredFailure, Failure } from './failure.js';
import { type MockHandler, readHandlers } from './handlers.js';
import { mockLimits } from './limits.js';
import { type MockResponse, toResponse } from './response.js';
import { plantSeeds } from './seeds.js';
import { builtInService } from './service.js';
import { createStore } from './store.js';
import { type Exchange, UNKNOWN_CONTENT_TYPE } from './task.js';

export interface MockRequest extends Omit<HttpRequest, 'body'> {
  /** Text, or bytes for unstructured data. */
  readonly body?: string | Uint8Array;
}

export interface MockServer {
  /** The paths of the operations, as in a waiver. */
  readonly operations: string[];
  /** Whatever the request holds, it gets an answer. */
  handle(request: MockRequest): Promise<MockResponse>;
  /** As the global `fetch`, with no socket. The URL's scheme and host are ignored. */
  fetch(input: string | URL | Request, init?: RequestInit): Promise<Response>;
}

export interface MockSetup extends RouterOptions {
  readonly handlers?: Readonly<Record<string, MockHandler>>;
  readonly seeds?: JsonNode;
  readonly warn: Warn;
}

/** Its value is the code of a declared service error. */
const ERROR_HEADER = 'x-mock-error';

export const tooLarge = (): Failure =>
  new Failure(413, `The request is over the limit of ${megabytes(mockLimits.requestBytes)}.`);

function exchangeOf(call: Call, request: HttpRequest, body: string | Uint8Array): Exchange {
  const message = readMessage(request);
  const { path, query, headers } = message;
  const { site, kind } = call.target;
  if (!isUnstructured(site) || (kind !== 'create' && kind !== 'update')) return { call, path, query, headers };
  const bytes = Buffer.from(headers.has('x-http-method-override') ? message.body : body);
  return {
    call,
    path,
    query,
    headers,
    upload: { contentType: headers.get('content-type') ?? UNKNOWN_CONTENT_TYPE, bytes },
  };
}

async function fetchFrom(handle: MockServer['handle'], input: string | URL | Request, init?: RequestInit) {
  const request = new Request(typeof input === 'string' ? new URL(input, 'http://mock') : input, init);
  const { method, url } = request;
  const body = new Uint8Array(await request.arrayBuffer());
  request.signal.throwIfAborted();
  const { status, headers, bytes } = await new Promise<MockResponse>((resolve, reject) => {
    request.signal.addEventListener('abort', () => reject(request.signal.reason));
    handle({ method, url, headers: Object.fromEntries(request.headers), body }).then(resolve, reject);
  });
  return new Response(bytes.length > 0 && method !== 'HEAD' ? bytes : null, { status, headers });
}

export function createMock(roots: readonly Root[], { validate, handlers = {}, seeds, warn }: MockSetup): MockServer {
  const router = createRouter(roots, { validate });
  const store = createStore();
  const builtIn = builtInService(store);
  const performers = readHandlers(handlers, router, store);
  if (seeds) plantSeeds(seeds, router, store, warn);

  async function answer(call: Call, request: HttpRequest, body: string | Uint8Array) {
    const exchange = exchangeOf(call, request, body);
    const code = exchange.headers.get(ERROR_HEADER);
    if (code) return declaredFailure(call.target, code);
    return answerCall(exchange, performers.get(call.target.path) ?? builtIn);
  }

  async function handle(sent: MockRequest): Promise<MockResponse> {
    const headers = headersOf(sent);
    const body = sent.body ?? '';
    if (Math.max(Buffer.byteLength(body), sent.url.length) > mockLimits.requestBytes)
      return toResponse(tooLarge(), headers);
    const request = { ...sent, body: Buffer.from(body).toString() };
    const call = router.route(request);
    if (call.refusal) return toResponse(new Failure(call.refusal.status, call.refusal.message), headers);
    return toResponse(await answer(call, request, body).catch(asFailure), headers, call.target.path);
  }

  return {
    operations: router.sites.flatMap(({ targets }) => targets.map(({ path }) => path)),
    handle,
    fetch: (input, init) => fetchFrom(handle, input, init),
  };
}

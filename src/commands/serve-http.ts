// A mock as an HTTP server: bodies, other origins and the log.
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { capitalised } from '../base/text.js';
import { headersOf } from '../protocol/headers.js';
import { Failure } from '../protocol/mock/failure.js';
import { mockLimits } from '../protocol/mock/limits.js';
import { type MockRequest, type MockServer, tooLarge } from '../protocol/mock/mock.js';
import { type MockResponse, toResponse } from '../protocol/mock/response.js';
import { codeOf } from '../workspace/system-errors.js';
import type { ServeOptions } from './serve.js';

const HEAD_KILOBYTES = 64;

/** Undefined if it is over the limit. The rest is read and dropped, so that the client gets to see the refusal. */
async function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    length += chunk.length;
    if (length <= mockLimits.requestBytes) chunks.push(chunk);
  }
  return length > mockLimits.requestBytes ? undefined : Buffer.concat(chunks);
}

const isFromOtherOrigin = ({ headers }: IncomingMessage): boolean =>
  headers.origin !== undefined &&
  headers['sec-fetch-site'] !== 'same-origin' &&
  headers.origin.replace(/^https?:\/\//, '') !== headers.host;

function corsHeaders({ headers }: IncomingMessage, response: MockResponse): Record<string, string> {
  return {
    'access-control-allow-origin': headers.origin ?? '*',
    'access-control-allow-credentials': 'true',
    'access-control-allow-methods': 'GET, POST, PUT, DELETE',
    'access-control-allow-headers': headers['access-control-request-headers'] ?? '*',
    'access-control-expose-headers': Object.keys(response.headers).join(', '),
    vary: 'Origin',
  };
}

/** As Rest.li spells it, for a client that minds the case. */
const spelled = (name: string): string =>
  name.split('-').map(capitalised).join('-').replace('-Restli-', '-RestLi-').replace('-Linkedin-', '-LinkedIn-');

const spelledOut = (headers: Record<string, string>): [string, string][] =>
  Object.entries(headers).map(([name, value]) => [spelled(name), value]);

export function httpServerOf(mocked: MockServer, { cors, onRequest }: ServeOptions): Server {
  async function answer(incoming: IncomingMessage, request: MockRequest): Promise<MockResponse> {
    const direct = (outcome: Parameters<typeof toResponse>[0]) => toResponse(outcome, headersOf(request));
    // A browser hides the answer to a GET by itself, but sends some writes without asking first.
    if (!cors && request.method !== 'GET' && isFromOtherOrigin(incoming))
      return direct(new Failure(403, `The origin ${incoming.headers.origin} is not allowed without --cors.`));
    if (cors && request.method === 'OPTIONS' && incoming.headers['access-control-request-method'])
      return direct({ status: 204 });
    if (!request.body) return direct(tooLarge());
    return mocked.handle(request).catch((error) => direct(new Failure(500, `restli-compat itself failed: ${error}`)));
  }

  async function respond(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const { method = '', url = '' } = incoming;
    const headers = Object.fromEntries(Object.entries(incoming.headers).map(([name, value]) => [name, String(value)]));
    const response = await answer(incoming, { method, url, headers, body: await readBody(incoming) });
    const { status, operation, reason } = response;
    const all = { ...response.headers, ...(cors && corsHeaders(incoming, response)) };
    onRequest?.({ method, url, status, operation, reason });
    outgoing.writeHead(status, spelledOut(all).flat()).end(response.bytes);
  }

  function refuseUnread(error: Error, socket: Duplex): void {
    if (!socket.writable || codeOf(error) === 'ECONNRESET') return void socket.destroy();
    const failure =
      codeOf(error) === 'HPE_HEADER_OVERFLOW'
        ? new Failure(431, `The URL and the headers are over ${HEAD_KILOBYTES} KB. Tunnel a long query.`)
        : new Failure(400, `The request cannot be read as HTTP. ${error.message}.`);
    const { status, reason, headers, body } = toResponse(failure, new Map());
    const lines = spelledOut({ ...headers, connection: 'close' }).map((header) => header.join(': '));
    onRequest?.({ status, reason });
    socket.end([`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...lines, '', body].join('\r\n'), () => socket.destroy());
  }

  return createServer({ maxHeaderSize: HEAD_KILOBYTES * 1024 }, (incoming, outgoing) => {
    // The client went away in the middle of its body.
    respond(incoming, outgoing).catch(() => outgoing.destroy());
  }).on('clientError', refuseUnread);
}

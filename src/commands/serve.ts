import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { fail } from '../base/errors.js';
import type { MockResponse } from '../protocol/mock/response.js';
import { codeOf } from '../workspace/system-errors.js';
import { type Mock, type MockOptions, mock } from './mock.js';

/** One request, for a log. One that is not HTTP has no method and no URL. */
export interface Logged extends Pick<MockResponse, 'status' | 'operation' | 'reason'> {
  method?: string;
  url?: string;
}

export interface ServeOptions extends MockOptions {
  /** Let pages of any origin call the server. */
  cors?: boolean;
  onRequest?: (request: Logged) => void;
  /** 8080 by default, and 0 picks a free one. */
  port?: number;
  /** 127.0.0.1 by default. */
  host?: string;
}

export interface Served extends Mock {
  /** With no slash at its end. */
  url: string;
  close(): Promise<void>;
}

const LISTEN_FAULTS = new Map([
  ['EADDRINUSE', 'The port is in use. Give another with --port, or 0 for a free one.'],
  ['EACCES', 'The port needs more rights. Give one above 1023 with --port.'],
  ['EADDRNOTAVAIL', 'This machine has no such address. Check --host.'],
  ['ENOTFOUND', 'The name is not known. Check --host.'],
]);

/** A mock behind a socket. It runs until it is closed. */
export async function serve(options: ServeOptions = {}): Promise<Served> {
  const { port = 8080, host = '127.0.0.1' } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65535) fail(undefined, '--port must be a number from 0 to 65535.');
  // Node takes an empty host for every address.
  if (!host) fail(undefined, '--host must be an address or a name.');
  const mocked = await mock(options);
  const server = (await import('./serve-http.js')).httpServerOf(mocked, options);
  await once(server.listen(port, host), 'listening').catch((error: Error) =>
    fail(
      undefined,
      `Cannot listen on ${host}, port ${port}. ${LISTEN_FAULTS.get(codeOf(error) ?? '') ?? error.message}`,
    ),
  );
  const bound = server.address() as AddressInfo;
  return {
    ...mocked,
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { extract, mock } from '../../dist/index.js';
import { ROOT } from '../support.js';
import { request, V2 } from './requests.js';

export const SCHEMAS = join(ROOT, 'fixtures/serve/pegasus');

/** Extracts the service in fixtures/serve for the tests of one file, and gives the folder with its IDL. */
export function harbourIdl(): string {
  const out = mkdtempSync(join(tmpdir(), 'restli-compat-'));
  beforeAll(() => extract({ sourcePath: join(ROOT, 'fixtures/serve/java'), resolverPath: SCHEMAS, out }), 60_000);
  afterAll(() => rmSync(out, { recursive: true, force: true }));
  return out;
}

/** A mock whose `send` takes `METHOD URL [BODY]`, in protocol 2.0 unless it is given headers. */
export async function started(options) {
  const server = await mock(options);
  async function send(line, headers: Record<string, string> = V2) {
    const answer = await server.handle(request(line, headers));
    return { ...answer, json: answer.body ? JSON.parse(answer.body) : undefined };
  }
  return { ...server, send, json: async (line, headers?) => (await send(line, headers)).json };
}

// An answer or a failure as HTTP, with the headers of the request's protocol.
import { compactJson } from '../../base/data.js';
import { encodePercent } from '../escapes.js';
import { type HeaderMap, versionOf } from '../headers.js';
import { attempt, Refused } from '../refusal.js';
import type { Answer } from './envelopes.js';
import { errorResponse, Failure } from './failure.js';

export interface MockResponse {
  readonly status: number;
  /** By their names in lower case. */
  readonly headers: Record<string, string>;
  readonly body: string;
  /** The body as it is sent. Unstructured data need not be text. */
  readonly bytes: Uint8Array;
  /** The operation's path, as in a waiver. It is set when a real server would call the method, whatever the answer. */
  readonly operation?: string;
  /** Why the request was refused, or failed. */
  readonly reason?: string;
}

const PREFIXES = { 1: 'x-linkedin', 2: 'x-restli' } as const;

const WITHOUT_BODY = [204, 205, 304];

/** A header cannot hold every character that a key can. */
const headerText = (text: string): string => text.replace(/[^ -~]+/g, encodePercent);

export function toResponse(outcome: Answer | Failure, requestHeaders: HeaderMap, operation?: string): MockResponse {
  const version = attempt(() => versionOf(requestHeaders));
  const protocol = version instanceof Refused ? 1 : version.protocol;
  const isFailure = outcome instanceof Failure;
  const answer: Answer = isFailure ? { status: outcome.status, json: errorResponse(outcome) } : outcome;
  const { status, created } = answer;
  const { json, content }: Partial<Answer> = WITHOUT_BODY.includes(status) ? {} : answer;
  const text = json === undefined ? '' : compactJson(json);
  const bytes = content ? Buffer.from(content.bytes) : Buffer.from(text);
  const headers: Record<string, string> = {
    'content-length': String(bytes.length),
    'x-restli-protocol-version': `${protocol}.0.0`,
  };
  if (json !== undefined) headers['content-type'] = 'application/json';
  if (content) headers['content-type'] = headerText(content.contentType);
  if (isFailure) headers[`${PREFIXES[protocol]}-error-response`] = 'true';
  if (created) {
    headers.location = headerText(created.location);
    headers[`${PREFIXES[protocol]}-id`] = headerText(created.id);
  }
  return {
    status,
    headers,
    body: content ? bytes.toString() : text,
    bytes,
    ...(operation !== undefined && { operation }),
    ...(isFailure && { reason: outcome.message }),
  };
}

// Reads the requests in an access log of any supported format, as a stream.
import { fail } from '../../base/errors.js';
import { startOf } from '../../base/source.js';
import type { LoggedRequest } from '../../compat/usage/logged-request.js';
import { parseCommonLine } from './common-format.js';
import { createEntryCutter, isHar, parseHarEntry } from './har.js';
import { createJsonLineParser, type JsonRequest } from './json-lines.js';
import { type LogFile, linesOf, peek, textOf } from './text-stream.js';
import { createClock } from './times.js';

export interface LogSummary {
  /** The lines, or the entries of an archive, that were read. */
  requests: number;
  unreadable: number;
  /** The number of the first line or entry that could not be read. */
  firstUnreadable?: number;
  /** The log has paths, and nothing shows that it keeps their queries. */
  lacksQueries?: boolean;
}

type Visit = (request: LoggedRequest) => void;

const HEAD_LENGTH = 256;
const MOST_HELD_BACK = 10_000;

function count(summary: LogSummary, isRead: boolean, position: number): void {
  if (isRead) summary.requests++;
  else if (summary.unreadable++ === 0) summary.firstUnreadable = position;
}

async function readHar(text: AsyncIterable<string>, { label }: LogFile, visit: Visit): Promise<LogSummary> {
  const summary: LogSummary = { requests: 0, unreadable: 0 };
  const clock = createClock();
  const cutter = createEntryCutter();
  for await (const piece of text)
    for (const entry of cutter.cut(piece)) {
      const request = parseHarEntry(entry, clock);
      count(summary, request !== undefined, summary.requests + summary.unreadable + 1);
      if (request) visit(request);
    }
  if (!cutter.isComplete()) fail(startOf(label), 'This HAR file is cut short, so it may hide requests. Save it again.');
  return summary;
}

/**
 * A `path` with no query is either a request without one, or comes from a logger that drops them. Such requests wait
 * until a line shows which.
 */
function createQueryGate(visit: Visit, summary: LogSummary): { pass(request: JsonRequest): void; close(): void } {
  let keepsQueries = false;
  let held: LoggedRequest[] = [];

  function release(): void {
    if (!keepsQueries && held.length > 0) summary.lacksQueries = true;
    for (const request of held) visit(keepsQueries ? request : { ...request, isQueryUnknown: true });
    held = [];
  }

  function pass(request: JsonRequest): void {
    if (keepsQueries || !request.isFromPath) {
      visit(request);
      return;
    }
    keepsQueries = request.hasQueryField || request.url.includes('?');
    held.push(request);
    if (keepsQueries || held.length >= MOST_HELD_BACK) release();
  }

  return { pass, close: release };
}

async function readLines(text: AsyncIterable<string>, visit: Visit): Promise<LogSummary> {
  const summary: LogSummary = { requests: 0, unreadable: 0 };
  const clock = createClock();
  const parseJsonLine = createJsonLineParser(clock);
  const gate = createQueryGate(visit, summary);
  let number = 0;
  for await (const lines of linesOf(text))
    for (const untrimmed of lines) {
      number++;
      // This drops a byte order mark too.
      const line = untrimmed.trim();
      if (line === '') continue;
      const request = line.startsWith('{') ? parseJsonLine(line) : parseCommonLine(line, clock);
      count(summary, request !== undefined, number);
      if (request) gate.pass(request);
    }
  gate.close();
  return summary;
}

/** Hands each request of a log to `visit`. The format goes by the content, never by the file's name. */
export async function readLog(file: LogFile, visit: Visit): Promise<LogSummary> {
  const { head, whole } = await peek(textOf(file), HEAD_LENGTH, (pieces) => pieces.join(''));
  return isHar(head) ? readHar(whole, file, visit) : readLines(whole, visit);
}

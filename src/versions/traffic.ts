// Holds the breaks of a report against access logs. It is loaded only when there are logs.
import { resolve } from 'node:path';
import type { Warn } from '../base/errors.js';
import { listed, plural } from '../base/text.js';
import type { Change } from '../compat/compare.js';
import type { Finding, NotCompared } from '../compat/finding.js';
import type { Endpoint } from '../compat/subjects.js';
import { type Measured, startMeasuring } from '../compat/usage/measure.js';
import { type LogSummary, readLog } from '../workspace/logs/read-log.js';

export interface TrafficJob {
  /** Each finding with the changes that it came from. The breaking ones get their `usage`. */
  readonly findings: ReadonlyMap<Finding, readonly Change[]>;
  /** All root resources of the previous version, changed or not. */
  readonly roots: readonly Endpoint[];
  /** What the run left out. A resource among it may carry any schema. */
  readonly notCompared?: readonly NotCompared[];
  /** As the user gave them. */
  readonly logs: readonly string[];
  readonly cwd: string;
  readonly warn: Warn;
}

const FORMATS = 'A log is in the common or the combined format, JSON lines or HAR.';

/** No warning quotes a line, which may hold keys and parameters. */
function warnOfGaps(label: string, { requests, unreadable, firstUnreadable, lacksQueries }: LogSummary, warn: Warn) {
  if (requests === 0 && unreadable > 0)
    warn(`No request could be read from ${label}, so no break counts as unused. ${FORMATS}`);
  else if (unreadable > 0)
    warn(`${plural(unreadable, 'line')} of ${label} could not be read, starting with line ${firstUnreadable}.`);
  else if (requests === 0) warn(`${label} holds no requests.`);
  if (lacksQueries)
    warn(
      `${label} has paths but no queries, so a request counts for each operation that it may be. Log the whole URL.`,
    );
}

function doubtSchemas(unused: Map<Finding, string>, { notCompared = [], warn }: TrafficJob): void {
  const unseen = notCompared.filter(({ kind }) => kind !== 'schema').map(({ path }) => path);
  const inSchemas = [...unused.keys()].filter(({ schema }) => schema !== undefined);
  if (unseen.length === 0 || inSchemas.length === 0) return;
  for (const finding of inSchemas) unused.delete(finding);
  warn(`What was not compared may carry any schema, so no break in a schema counts as unused: ${listed(unseen)}.`);
}

export async function measureTraffic(job: TrafficJob): Promise<Pick<Measured, 'traffic' | 'unused'>> {
  const { findings, roots, logs, cwd, warn } = job;
  const measurement = startMeasuring(findings, roots);
  const summaries: LogSummary[] = [];
  for (const [path, label] of new Map(logs.map((log) => [resolve(cwd, log), log]))) {
    const summary = await readLog({ path, label }, measurement.count);
    warnOfGaps(label, summary, warn);
    summaries.push(summary);
  }
  const lost = summaries.reduce((sum, { unreadable }) => sum + unreadable, 0);
  const { traffic, unused, neverShown, ambiguous } = measurement.finish(lost);
  if (neverShown.length > 0)
    warn(`The logs show no request to ${listed(neverShown)}, so no break there counts as unused.`);
  if (ambiguous.length > 0)
    warn(
      `A log cannot tell apart the services that each have ${listed(ambiguous)}, so no break there counts as unused.`,
    );
  if (summaries.some(({ requests, unreadable }) => requests === 0 && unreadable > 0)) unused.clear();
  doubtSchemas(unused, job);
  return { traffic, unused };
}

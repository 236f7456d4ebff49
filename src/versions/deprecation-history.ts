// Asks git how long each thing that was removed had been deprecated.
import { isAbsolute } from 'node:path';
import { once, remembered } from '../base/lists.js';
import { plural } from '../base/text.js';
import type { Finding } from '../compat/finding.js';
import { type Findings, placeKeyOf, type Sighting } from '../compat/policy/judge.js';
import { dayOf } from '../compat/policy/waivers.js';
import { WHEN_DEPRECATED } from '../compat/rule.js';
import { type TypePlace, withDescendants } from '../compat/subjects.js';
import { operationsOf } from '../idl/model.js';
import { commitIds, commitTime, isShallow, lastChangeTo } from '../workspace/git/revisions.js';
import type { History } from './comparison.js';

const DAY = 24 * 60 * 60 * 1000;

export interface Waiting {
  readonly history: History;
  readonly days: number;
  /** What differs between a commit and the current side. */
  changesSince(commit: string): Promise<readonly Sighting[]>;
}

/** The files in which the previous version may declare the thing, or mark it. */
function filesOf({ place, hit, roots, loneRoot }: Sighting): string[] {
  const root = roots?.previous ?? loneRoot;
  const resources = root && place.schema === undefined ? withDescendants(root).map(({ resource }) => resource) : [];
  const types =
    'schemas' in place && place.schema ? [(place as TypePlace).schemas.previous.find(place.schema) ?? []].flat() : [];
  const parts = [place, { at: hit.at ?? place.at }, ...resources, ...resources.flatMap(operationsOf), ...types];
  return [...parts.map(({ at }) => at.source.path), ...(resources.length > 0 ? (root?.home?.files ?? []) : [])];
}

/**
 * When the unbroken run of commits began that have the thing deprecated. It stops looking at `longEnough`.
 * Against published files the removal may be committed already, so the newest commits may lack the thing.
 */
async function deprecatedSince(
  sighting: Sighting,
  start: string,
  longEnough: number,
  { history, changesSince }: Waiting,
) {
  const key = placeKeyOf(sighting);
  let [files, commit, since] = [filesOf(sighting), start as string | undefined, undefined as number | undefined];
  while (commit !== undefined && !(since !== undefined && since <= longEnough)) {
    const then = (await changesSince(commit)).find(
      (other) => other.rule === sighting.rule && placeKeyOf(other) === key,
    );
    if (then ? !then.hit.removed?.isDeprecated : since !== undefined) break;
    if (then) files = filesOf(then);
    const paths = files.map(history.pathOf).filter((path) => !isAbsolute(path));
    const change = lastChangeTo(history.repository, commit, [...new Set(paths)]);
    if (then && change) since = change.time;
    commit = change?.parent;
  }
  return { since, isCutShort: commit === undefined && isShallow(history.repository) };
}

function replaceAdvice(finding: Finding, advice = ''): void {
  finding.message = `${finding.message.replace(` ${WHEN_DEPRECATED}`, '')} ${advice}`.trimEnd();
}

/** Lets the removals pass that have waited long enough, and tells the others when they will have. */
export async function allowDeprecated(findings: Findings, waiting: Waiting): Promise<void> {
  const { history, days } = waiting;
  const { repository, revisions } = history;
  const now = revisions?.end === undefined ? Date.now() : commitTime(repository, revisions.end);
  // Whole days count, so that a removal passes at any hour of the day that its message names.
  const longEnough = Date.parse(dayOf(now)) - (days - 1) * DAY - 1;
  const known = new Map<string, Promise<readonly Sighting[]>>();
  const remembering = {
    ...waiting,
    changesSince: (commit: string) => remembered(known, commit, () => waiting.changesSince(commit)),
  };
  const head = once(() => commitIds(repository, 'HEAD')[0]);
  const startOf = ({ origin }: Sighting) =>
    revisions ? revisions.baselines.find(({ name }) => name === origin.baseline)?.commit : head();
  const times = new Map<string | undefined, number>();
  const timeOf = (sighting: Sighting, id = startOf(sighting)) =>
    remembered(times, id, () => (id ? commitTime(repository, id) : 0));

  for (const [finding, sightings] of findings) {
    // Of several releases, the newest tells whether the mark still stands.
    const sighting = sightings.reduce((a, b) => (timeOf(b) >= timeOf(a) ? b : a));
    const start = startOf(sighting);
    if (!sighting.hit.removed?.isDeprecated || !start) continue;
    const { since, isCutShort } = await deprecatedSince(sighting, start, longEnough, remembering);
    const period = plural(days, 'day');
    if (since === undefined)
      replaceAdvice(finding, `Git does not show it as deprecated yet. Commit the mark, and keep it for ${period}.`);
    else if (since <= longEnough) {
      replaceAdvice(finding);
      finding.allowed = {
        by: 'deprecation',
        reason: `It has been deprecated for ${period} or more, since ${dayOf(since)} at the latest.`,
      };
    } else {
      const deeper = isCutShort ? ' This shallow clone shows no more than that. Run: git fetch --unshallow' : '';
      replaceAdvice(
        finding,
        `It has been deprecated since ${dayOf(since)}, so its removal passes from ${dayOf(since + days * DAY)}.${deeper}`,
      );
    }
  }
}

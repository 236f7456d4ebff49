// What logged traffic says of the breaks in a report: how much each is used, and which are shown to be unused.
import { groupedBy } from '../../base/lists.js';
import { listed } from '../../base/text.js';
import type { Change, RootEndpoint } from '../compare.js';
import type { Finding, Traffic } from '../finding.js';
import { createCounter, rootNameOf } from './counter.js';
import type { LoggedRequest } from './logged-request.js';
import { routersFor } from './sighting.js';
import { isoTime, type Period } from './tally.js';
import { createScopes } from './watches.js';

export interface Measurement {
  count(request: LoggedRequest): void;
  /** Sets `usage` on each breaking finding. */
  finish(unreadable: number): Measured;
}

export interface Measured {
  readonly traffic: Traffic;
  /** For each wire break that the logs show to be unused, a sentence with the evidence. */
  readonly unused: Map<Finding, string>;
  /** The root resources with a break of which the logs can prove nothing. */
  readonly neverShown: readonly string[];
  readonly ambiguous: readonly string[];
}

const counted = (count: number, noun: string) => `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

function daysOf({ isDated, first, last }: Period): string {
  if (!isDated) return 'with no dates';
  const [from, to] = [first, last].map((time) => isoTime(time).slice(0, 10));
  return from === to ? `on ${from}` : `from ${from} to ${to}`;
}

function evidenceSentence(periods: ReadonlyMap<string, Period>, unreadable: number): string {
  const shown = [...periods].map(
    ([name, period]) => `${counted(period.requests, 'request')} to ${name} ${daysOf(period)}`,
  );
  const gaps = unreadable > 0 ? `, though ${counted(unreadable, 'line')} could not be read` : '';
  return `No logged request is hit: the logs show ${listed(shown)}${gaps}.`;
}

/** Each baseline gives a service's roots again, and so do its restspecs beside its snapshots. */
function areSeveralServices(namesakes: readonly RootEndpoint[]): boolean {
  const differ = (roots: readonly RootEndpoint[], by: (root: RootEndpoint) => unknown) =>
    new Set(roots.map(by)).size > 1;
  if (differ(namesakes, ({ resource }) => resource.namespace) || differ(namesakes, ({ home }) => home?.module))
    return true;
  const homeless = namesakes.filter(({ home }) => !home);
  const byFormat = [...groupedBy(homeless, ({ format }) => format).values()];
  return byFormat.some((roots) => differ(roots, ({ resource }) => resource.at.source.path));
}

function ambiguousNames(roots: readonly RootEndpoint[]): Set<string> {
  const namesakes = [...groupedBy(roots, ({ resource }) => resource.name)];
  return new Set(namesakes.filter(([, group]) => areSeveralServices(group)).map(([name]) => name));
}

/** `roots` are all the root resources of the previous version, which is the one that the logged requests called. */
export function startMeasuring(
  findings: ReadonlyMap<Finding, readonly Change[]>,
  roots: readonly RootEndpoint[],
): Measurement {
  const routers = routersFor(roots);
  const scopeOf = createScopes(roots, routers);
  const breaks = [...findings]
    .filter(([finding]) => finding.verdict === 'breaking')
    .map(([finding, changes]) => {
      // Each root that reaches a schema has the same change in it, and any one of them leads to all the carriers.
      const scopes = (finding.schema === undefined ? changes : changes.slice(0, 1)).map((change) =>
        scopeOf(change, finding),
      );
      const rootNames = [...new Set(scopes.flatMap(({ sites }) => sites.map(rootNameOf)))].sort();
      return { finding, rootNames, watches: scopes.flatMap(({ watches }) => watches) };
    });
  const counter = createCounter(
    routers,
    breaks.map(({ watches }) => watches),
  );

  function finish(unreadable: number): Measured {
    const usages = counter.usages();
    const shared = ambiguousNames(roots);
    const unused = new Map<Finding, string>();
    const [neverShown, ambiguous] = [new Set<string>(), new Set<string>()];
    for (const [index, { finding, rootNames }] of breaks.entries()) {
      finding.usage = usages[index];
      if (finding.impact !== 'wire' || finding.usage?.requests !== 0) continue;
      const periods = new Map(rootNames.map((name) => [name, counter.requestsTo(name)]));
      const unseen = rootNames.filter((name) => periods.get(name)?.requests === 0);
      const unclear = rootNames.filter((name) => shared.has(name));
      for (const name of unseen) neverShown.add(name);
      for (const name of unclear) ambiguous.add(name);
      if (rootNames.length > 0 && unseen.length + unclear.length === 0)
        unused.set(finding, evidenceSentence(periods, unreadable));
    }
    const { requests, isDated, first, last } = counter.all;
    const dates = isDated && { from: isoTime(first), to: isoTime(last) };
    const traffic = { requests, unreadable, unrouted: counter.unrouted(), ...dates };
    return { traffic, unused, neverShown: [...neverShown].sort(), ambiguous: [...ambiguous].sort() };
  }

  return { count: counter.count, finish };
}

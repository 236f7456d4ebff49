// Counts the logged requests that each break hits.
import { groupedBy, remembered } from '../../base/lists.js';
import type { Site } from '../../protocol/call.js';
import type { Usage } from '../finding.js';
import { candidatesOf } from './candidates.js';
import type { LoggedRequest } from './logged-request.js';
import { createShapes } from './shape.js';
import { type Arrival, type Routers, sightingsOf, untunnelled } from './sighting.js';
import { Period, Tally } from './tally.js';
import type { Test, Watch } from './watch.js';

/** What to do with each request of one shape. Breaks are known by their index. */
interface Plan {
  /** The root resources in which it is for some operation. */
  readonly roots: readonly Period[];
  readonly hits: readonly number[];
  /** One tally for all of `hits`, so that a request costs the same however many breaks it hits. */
  readonly tally?: Tally;
  /** The breaks that its values decide. */
  readonly tests: readonly (Omit<Arrival, 'request'> & { readonly index: number; readonly test: Test })[];
  readonly isOneOff?: boolean;
}

export interface Counter {
  count(request: LoggedRequest): void;
  readonly all: Period;
  unrouted(): number;
  /** The requests that were for some operation under a root resource. */
  requestsTo(rootName: string): Period;
  /** In the order of the breaks. */
  usages(): Usage[];
}

export const rootNameOf = ({ parents, resource }: Site): string => (parents[0] ?? resource).name;

export function createCounter(routers: Routers, watchesOfBreaks: readonly (readonly Watch[])[]): Counter {
  const indexed = watchesOfBreaks.flatMap((watches, index) => watches.map((watch) => ({ ...watch, index })));
  const watchesByTarget = groupedBy(indexed, ({ target }) => target);
  const tallies = new Map<string, { hits: readonly number[]; tally: Tally }>();
  const roots = new Map<string, Period>();
  const subresources = [...routers.values()].flat().flatMap(({ sites }) => sites.map(({ resource }) => resource.name));
  const shapeOf = createShapes<Plan>([...routers.keys(), ...subresources]);
  const all = new Period();
  let unrouted = 0;

  const requestsTo = (name: string) => remembered(roots, name, () => new Period());

  function tallyFor(indices: readonly number[]): Tally | undefined {
    if (indices.length === 0) return undefined;
    const hits = [...new Set(indices)].sort((a, b) => a - b);
    return remembered(tallies, hits.join(), () => ({ hits, tally: new Tally() })).tally;
  }

  function makePlan(request: LoggedRequest): Plan {
    const samples = sightingsOf(request, routers).map((sample) => ({ sample, ...candidatesOf(sample) }));
    const routed = samples.filter(({ state }) => state !== 'unrouted');
    const hits: number[] = [];
    const tests: Plan['tests'][number][] = [];
    // One baseline may know an operation that another lacks, and then there is no doubt about the request.
    for (const { sample, targets, state } of routed.length > 0 ? routed : samples)
      for (const { index, judge } of targets.flatMap((target) => watchesByTarget.get(target) ?? [])) {
        const answer = state !== 'routed' || judge(sample);
        if (answer === true) hits.push(index);
        else if (answer) tests.push({ index, test: answer, router: sample.router, baseDepth: sample.baseDepth });
      }
    const roots = [...new Set(routed.map(({ sample }) => requestsTo(rootNameOf(sample.site))))];
    return { roots, hits, tally: tallyFor(hits), tests, isOneOff: samples.some(({ isOneOff }) => isOneOff) };
  }

  function planFor(request: LoggedRequest): Plan {
    const shape = shapeOf(request);
    if (shape.known) return shape.known;
    const plan = makePlan(request);
    if (!plan.isOneOff) shape.known = plan;
    return plan;
  }

  function tallyByValues(request: LoggedRequest, { hits, tally, tests }: Plan): Tally | undefined {
    const passed = tests.filter(({ test, router, baseDepth }) => test({ request, router, baseDepth }));
    return passed.length === 0 ? tally : tallyFor([...hits, ...passed.map(({ index }) => index)]);
  }

  function count(logged: LoggedRequest): void {
    const request = untunnelled(logged);
    const plan = planFor(request);
    all.count(request);
    for (const root of plan.roots) root.count(request);
    if (plan.roots.length === 0) unrouted++;
    (plan.tests.length === 0 ? plan.tally : tallyByValues(request, plan))?.count(request);
  }

  function usages(): Usage[] {
    const parts = watchesOfBreaks.map((): Tally[] => []);
    for (const { hits, tally } of tallies.values()) for (const index of hits) parts[index]?.push(tally);
    return parts.map((own) => {
      const total = new Tally();
      for (const tally of own) total.include(tally);
      return total.toUsage();
    });
  }

  return { count, all, unrouted: () => unrouted, requestsTo, usages };
}

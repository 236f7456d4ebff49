// Counts the logged requests that each break hits.
import { groupedBy } from '../../base/lists.js';
import type { Site } from '../../protocol/call.js';
import type { Usage } from '../finding.js';
import { type Candidates, candidatesOf } from './candidates.js';
import type { LoggedRequest } from './logged-request.js';
import { shapeOf } from './shape.js';
import { type Routers, type Sighting, sightingsOf, untunnelled } from './sighting.js';
import { detached, Period, Tally } from './tally.js';
import type { Test, Watch } from './watch.js';

const MOST_SHAPES = 20_000;

/** What to do with each request of one shape. Breaks are known by their index. */
interface Plan {
  readonly state: Candidates['state'];
  readonly root: Period;
  readonly hits: readonly number[];
  /** One tally for all of `hits`, so that a request costs the same however many breaks it hits. */
  readonly tally?: Tally;
  readonly tests: readonly { readonly index: number; readonly test: Test }[];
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
  const plans = new Map<Site, Map<string, Plan>>();
  const all = new Period();
  let shapes = 0;
  let unrouted = 0;

  function requestsTo(name: string): Period {
    const period = roots.get(name) ?? new Period();
    roots.set(name, period);
    return period;
  }

  function tallyFor(indices: readonly number[]): Tally | undefined {
    if (indices.length === 0) return undefined;
    const hits = [...new Set(indices)].sort((a, b) => a - b);
    const entry = tallies.get(hits.join()) ?? { hits, tally: new Tally() };
    tallies.set(hits.join(), entry);
    return entry.tally;
  }

  function makePlan(sample: Sighting): Plan {
    const { targets, state } = candidatesOf(sample);
    const answers = targets
      .flatMap((target) => watchesByTarget.get(target) ?? [])
      .map(({ index, judge }) => ({ index, answer: state !== 'routed' || judge(sample) }));
    const hits = answers.filter(({ answer }) => answer === true).map(({ index }) => index);
    const tests = answers.flatMap(({ index, answer }) =>
      typeof answer === 'boolean' ? [] : [{ index, test: answer }],
    );
    return { state, root: requestsTo(rootNameOf(sample.site)), hits, tally: tallyFor(hits), tests };
  }

  function planFor(sighting: Sighting): Plan {
    const shape = shapeOf(sighting);
    const known = plans.get(sighting.site)?.get(shape);
    if (known) return known;
    const plan = makePlan(sighting);
    // A value may be what the router refused, and that says nothing of other requests of the shape.
    if (plan.state === 'unrouted' && sighting.isWhole) return plan;
    if (++shapes % MOST_SHAPES === 0) plans.clear();
    plans.set(sighting.site, (plans.get(sighting.site) ?? new Map()).set(detached(shape), plan));
    return plan;
  }

  function count(logged: LoggedRequest): void {
    const request = untunnelled(logged);
    all.count(request);
    let lastRoot: Period | undefined;
    let hits: readonly number[] = [];
    let tally: Tally | undefined;
    for (const sighting of sightingsOf(request, routers)) {
      const plan = planFor(sighting);
      if (plan.state !== 'unrouted' && plan.root !== lastRoot) {
        lastRoot = plan.root;
        lastRoot.count(request);
      }
      // The usual request has one reading and no test, and goes to the plan's own tally.
      tally = hits.length === 0 ? plan.tally : undefined;
      hits = hits.length === 0 ? plan.hits : [...hits, ...plan.hits];
      const passed = plan.tests.length > 0 ? plan.tests.filter(({ test }) => test(sighting)) : plan.tests;
      if (passed.length === 0) continue;
      hits = [...hits, ...passed.map(({ index }) => index)];
      tally = undefined;
    }
    if (!lastRoot) unrouted++;
    (tally ?? tallyFor(hits))?.count(request);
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

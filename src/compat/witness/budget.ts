// Bounds the search for witnesses. It counts steps and not time, so that every run gives the same report.

import type { Data } from '../../base/data.js';
import { cached } from '../../base/lists.js';
import type { Schemas } from '../../schema/model.js';
import { childTypes, type Resolved, resolve } from '../../schema/navigate.js';
import { partsOf, type Slot } from '../../schema/samples/samples.js';
import type { NoWitnessReason } from '../finding.js';
import { visitData } from './visit-data.js';

/** What the findings of one type or resource share, beyond the steps that each has to itself. */
const SHARED_STEPS = 300_000;
const OWN_STEPS = 200;
const MOST_GUESSES = 2000;

/** The state of the search for one finding's witness. */
export interface Search {
  /** What stood in its way, in case it finds nothing. */
  readonly obstacles: Set<NoWitnessReason>;
  /** Takes steps out of the budget before the work is done. False if there are not enough. */
  spend(steps: number): boolean;
}

/** Starts the searches of a run. Each type or resource has a budget of its own, so a huge one starves no other. */
export function createBudget(): (place: string) => Search {
  const shared = new Map<string, number>();
  return (place) => {
    const obstacles = new Set<NoWitnessReason>();
    let own = OWN_STEPS;
    function spend(steps: number): boolean {
      const left = (shared.get(place) ?? SHARED_STEPS) - Math.max(0, steps - own);
      if (left < 0) obstacles.add('over-budget');
      else {
        shared.set(place, left);
        own = Math.max(0, own - steps);
      }
      return left >= 0;
    }
    return { obstacles, spend };
  };
}

/** Ends a search that would otherwise go on for too long. */
export function* bounded<T>(guesses: Iterable<T>, { obstacles }: Search): Generator<T> {
  let count = 0;
  for (const guess of guesses) {
    if (++count > MOST_GUESSES) return void obstacles.add('too-large');
    yield guess;
  }
}

const breadthsIn = cached((_: Schemas) => new WeakMap<Resolved, number>());

/** How many fields, members or symbols must be gone through to build or check one value of a type. */
function ownBreadth(type: Resolved, schemas: Schemas): number {
  const breadths = breadthsIn(schemas);
  const breadth = breadths.get(type) ?? 1 + (type.kind === 'enum' ? type.symbols : partsOf(type, schemas)).length;
  breadths.set(type, breadth);
  return breadth;
}

/** The steps of making guesses at a type, which for a list or a map are guesses at its items. */
export function stepsToGuess({ type, schemas }: Slot): number {
  const resolved = resolve(type, schemas);
  const [item] = resolved.kind === 'array' || resolved.kind === 'map' ? childTypes(resolved) : [];
  return ownBreadth(item ? resolve(item, schemas) : resolved, schemas);
}

export function stepsToCheck(value: Data, slot: Slot): number {
  let steps = 0;
  visitData(value, slot, (_, type) => {
    steps += ownBreadth(resolve(type, slot.schemas), slot.schemas);
  });
  return steps;
}

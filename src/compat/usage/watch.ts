import type { Data } from '../../base/data.js';
import type { Call, Target } from '../../protocol/call.js';
import type { Arrival, Sighting } from './sighting.js';
import { parameterIn, queryIn, queryWords } from './url-text.js';

/** Whether a change hits one request. */
export type Test = (arrival: Arrival) => boolean;

/**
 * Says which calls of an operation a change hits. It is shown one request of each shape, and answers for them all:
 * yes, no, or with a test where their values decide.
 */
export interface Watch {
  readonly target: Target;
  judge(sample: Sighting): boolean | Test;
}

export const everyCall = (target: Target): Watch => ({ target, judge: () => true });

export const sendsParameter = ({ request }: Sighting, name: string): boolean =>
  queryWords(queryIn(request.url)).includes(parameterIn(name));

export const keysIn = ({ parentKeys, key, ids }: Call): Data => [[...parentKeys], key ?? null, [...(ids ?? [])]];

export const hasBody = ({ request }: Sighting): boolean => request.body !== undefined;

import type { Target } from '../../protocol/call.js';
import { queryWords } from './shape.js';
import type { Sighting } from './sighting.js';

/** Whether a change hits one request. */
export type Test = (sighting: Sighting) => boolean;

/**
 * Says which calls of an operation a change hits. It is shown one request of each shape, and answers for them all:
 * yes, no, or with a test where their values decide.
 */
export interface Watch {
  readonly target: Target;
  judge(sample: Sighting): boolean | Test;
}

export const everyCall = (target: Target): Watch => ({ target, judge: () => true });

export const sendsParameter = ({ query }: Sighting, name: string): boolean =>
  queryWords(query).some((word) => word === name || word === encodeURIComponent(name));

export const hasBody = ({ request }: Sighting): boolean => request.body !== undefined;

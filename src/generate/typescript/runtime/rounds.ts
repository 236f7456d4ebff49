// The server leaves `$params` out of a response's keys, so one request cannot get one entity under two of them.
import type { Call } from './call.js';

/** One of the requests that a batch needs. */
export interface Round {
  readonly call: Call;
  /** Where each of its keys stands in the whole batch. */
  readonly places: readonly number[];
}

/** Nearly always one. */
export function roundsOf(call: Call): Round[] {
  const { keys, ids = [] } = call;
  const variantsOf = new Map<string, Map<string, number>>();
  const rounds: number[][] = [[]];
  for (const [place, key] of ids.entries()) {
    const entity = keys.identity(key);
    const variant = keys.identityWithParams(key);
    const variants = variantsOf.get(entity) ?? new Map<string, number>();
    const round = variants.get(variant) ?? variants.size;
    variantsOf.set(entity, variants.set(variant, round));
    rounds[round] ??= [];
    rounds[round].push(place);
  }
  return rounds.map((places) => ({ places, call: { ...call, ids: places.map((place) => ids[place]) } }));
}

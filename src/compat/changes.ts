// Keeps one change to one finding where two rules see it.
import type { Change } from './compare.js';

export const pathOf = ({ hit, place }: Pick<Change, 'hit' | 'place'>): string =>
  hit.path ?? (hit.name === undefined ? place.path : `${place.path}.${hit.name}`);

function identityOf(ruleId: string, change: Change): string {
  // Two services may each have a resource of one name.
  const file = change.place.schema === undefined ? change.place.at.source.path : '';
  return [ruleId, pathOf(change), file].join('\n');
}

/** Leaves out each change that a more specific rule reports too. */
export function withoutReplaced(changes: readonly Change[]): readonly Change[] {
  const replaced = new Set(
    changes.flatMap((change) => change.rule.replaces?.map((id) => identityOf(id, change)) ?? []),
  );
  if (replaced.size === 0) return changes;
  return changes.filter((change) => !replaced.has(identityOf(change.rule.id, change)));
}

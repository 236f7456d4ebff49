// What the loaders hand their versions to.

import type { Warn } from '../base/errors.js';
import type { D2Versions, RootEndpoint, SchemaVersions } from '../compat/compare.js';
import type { ChosenLevel } from '../compat/levels.js';
import { fullNameOf, keyed, type NamedRoot, type Pairing } from '../compat/pair-roots.js';
import type { Origin } from '../compat/policy/judge.js';
import { type Levels, type Part, partOfRoot, strictest } from '../compat/policy/overrides.js';
import { type Sides, withDescendants } from '../compat/subjects.js';
import { resourceId } from '../compat/wording.js';
import type { Account } from './account.js';
import type { Progress } from './requests.js';
import type { Root } from './roots.js';

export type LoadedRoot = Root & NamedRoot & RootEndpoint;

export type LoadedVersions =
  ({ readonly kind: 'idl' } & Sides<ReadonlyMap<string, LoadedRoot>>) | SchemaVersions | D2Versions;

export interface Visitor {
  /** Returns whether the two sides differ. */
  use(versions: LoadedVersions, origin: Origin): boolean;
  readonly account: Account;
  readonly warn: Warn;
  /** With none, nothing is off. */
  readonly levels?: Levels;
  /** Load even the resources that cannot have changed. */
  readonly needsAllRoots?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export const offSentence = ({ levelSource }: ChosenLevel): string => `The level is off, from ${levelSource}.`;

/** Why something is not to be compared, if that is so for each of its versions. */
export function whyOff({ levels }: Pick<Visitor, 'levels'>, parts: readonly Part[]): string | undefined {
  const chosen = levels && strictest(parts.map(levels.levelOf));
  return chosen?.level === 'off' ? offSentence(chosen) : undefined;
}

export const keyOfRoot = ({ home, stem }: Pick<LoadedRoot, 'stem'> & { home?: { module: string } }): string =>
  `${home?.module} ${stem}`;

export function leaveOutRoot({ account }: Visitor, root: LoadedRoot, reason: string): void {
  account.leaveOut({ kind: 'resource', path: fullNameOf(root.resource), reason }, keyOfRoot(root));
}

/** Compares the roots that are not off. Returns whether any differs. */
export function visitRoots(visitor: Visitor, pairing: Pairing<LoadedRoot>, origin: Origin, keyPrefix = ''): boolean {
  function isCompared(root: LoadedRoot, ...earlier: LoadedRoot[]): boolean {
    const partsOf = (each: LoadedRoot) =>
      withDescendants(each).map((endpoint) => partOfRoot(each, resourceId(endpoint)));
    const reason = whyOff(visitor, [partOfRoot(root)]) && whyOff(visitor, [root, ...earlier].flatMap(partsOf));
    if (reason) leaveOutRoot(visitor, root, reason);
    else visitor.account.cover('resource', keyPrefix + keyOfRoot(root));
    return !reason;
  }
  const sides = keyed({
    pairs: pairing.pairs.filter(({ previous, current }) => isCompared(current, previous)),
    removed: pairing.removed.filter((root) => isCompared(root)),
    added: pairing.added.filter((root) => isCompared(root)),
  });
  return sides.previous.size + sides.current.size > 0 && visitor.use({ kind: 'idl', ...sides }, origin);
}

import type { Position } from '../base/source.js';
import type { Clue, Evidence } from './evidence.js';
import type { Example } from './example.js';
import type { RuleSetting } from './levels.js';
import type { Subjects } from './subjects.js';

/** One change that a rule found. What it leaves out comes from the subject. */
export interface Hit {
  /** What changed, from what to what. */
  readonly summary: string;
  /** Joined to the subject's path, when one subject can have several hits. */
  readonly name?: string;
  /** Replaces the subject's path. */
  readonly path?: string;
  readonly at?: Position;
  readonly before?: string | number;
  readonly after?: string | number;
  readonly evidence?: readonly Evidence[];
  readonly clue?: Clue;
  /** Rest.li's verdict on this case, where it is not the one it gives the rule's other cases. */
  readonly restli?: RuleSetting;
}

export type Found = Hit | readonly Hit[] | false | undefined;

export interface RuleInfo {
  /** Stable: waivers and configs name it. */
  readonly id: string;
  /** What the rule finds, as one sentence. */
  readonly title: string;
  readonly verdict: RuleSetting;
  /** The verdict in profile `restli`, where it differs. */
  readonly restli?: RuleSetting;
  /** Where Rest.li's verdict depends on the case, how. */
  readonly restliNote?: string;
  /** Who stops working, or why nobody does. */
  readonly why: string;
  readonly fix?: string;
  /** `either` is `wire` if the two versions differ in what they accept, and `source` if not. */
  readonly impact?: 'wire' | 'source' | 'either';
  readonly example: Example;
}

export interface Rule<Kind extends keyof Subjects = keyof Subjects> extends RuleInfo {
  readonly subject: Kind;
  find(subject: Subjects[Kind]): Found;
}

export const rule = <Kind extends keyof Subjects>(subject: Kind, entry: Omit<Rule<Kind>, 'subject'>): Rule<Kind> => ({
  ...entry,
  subject,
});

/** The items of `items` whose name no item of `others` has. */
export function missingFrom<T extends { readonly name: string }>(
  items: readonly T[] = [],
  others: readonly T[] = [],
): T[] {
  const names = new Set(others.map(({ name }) => name));
  return items.filter(({ name }) => !names.has(name));
}

/** The items that both lists have, paired by name. */
export function pairedByName<T extends { readonly name: string }>(
  previous: readonly T[] = [],
  current: readonly T[] = [],
) {
  const byName = new Map(current.map((item) => [item.name, item]));
  return previous.flatMap((item) => {
    const match = byName.get(item.name);
    return match ? [{ previous: item, current: match }] : [];
  });
}

export const without = <T>(items: readonly T[] = [], others: readonly T[] = []): T[] =>
  [...new Set(items)].filter((item) => !others.includes(item));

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
  /** With `after`, enough to tell this change from another at the same path. */
  readonly before?: string | number;
  readonly after?: string | number;
  readonly evidence?: readonly Evidence[];
  readonly clue?: Clue;
  /** Set if a named thing is gone. It counts as deprecated if the previous version marks it, or something around it. */
  readonly removed?: { readonly isDeprecated: boolean };
  /** Replaces the rule's advice. */
  readonly fix?: string;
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
  /** Milder rules that see the same change. Where this rule reports it, they do not. */
  readonly replaces?: readonly string[];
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

export const WHEN_DEPRECATED =
  'It is deprecated already. Keep it until nothing uses it, and then accept the change. In a project in git, deprecationDays in the config does that by date.';

/** The part of a hit that marks it as a removal. */
export function removal(isDeprecated = false): Pick<Hit, 'removed' | 'fix'> {
  return { removed: { isDeprecated }, fix: isDeprecated ? WHEN_DEPRECATED : undefined };
}

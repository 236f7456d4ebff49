import type { FailOn, Waiver } from '../finding.js';
import type { Profile, RuleSetting } from '../levels.js';

/** A level for the schemas and resources that have one of these names, or lie in one of these files. */
export interface Override {
  /** Full names, in which `*` is any text. */
  names?: string[];
  /** Globs or folders, relative to the project's root. */
  files?: string[];
  compat: string;
}

/** What a team lets through. */
export interface Policy {
  profile?: Profile;
  overrides?: Override[];
  failOn?: FailOn;
  deprecationDays?: number;
  rules?: Record<string, RuleSetting>;
  breakingProperties?: string[];
  waivers?: Waiver[];
}

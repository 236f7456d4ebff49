import type { Plain } from '../base/data.js';
import type { Location } from '../base/source.js';
import { type Level, type Profile, passes, type Verdict } from './levels.js';

export type Witness =
  | { request: { method: string; url: string; headers?: Record<string, string>; body?: Plain } }
  | { response: { status: number; headers?: Record<string, string>; body?: Plain } }
  | { type: string; value: Plain; validUnder: 'previous' | 'current' };

/**
 * - `old-clients`: running clients that call the new server.
 * - `new-clients`: clients built on the new IDL that call an old server, as they do during a rollout.
 * - `generated-code`: code that uses the generated classes, once they are generated again.
 */
export type Victim = 'old-clients' | 'new-clients' | 'generated-code';

export type NoWitnessReason =
  'custom-validator' | 'hard-regex' | 'same-data' | 'too-large' | 'unknown-type' | 'outside-http';

export interface Finding {
  rule: string;
  verdict: Exclude<Verdict, 'equivalent'>;
  /** `albums/photos` for a sub-resource. For a schema, the first of `resources`, or else the type's name. */
  resource: string;
  path: string;
  /** What changed and, unless it is compatible, who stops working and what to do. */
  message: string;
  /** Only what changed. */
  summary: string;
  location: Location;
  before?: string;
  after?: string;
  /** For a change in a schema: the named type, the resources that reach it, and the operations that carry it. */
  schema?: string;
  resources?: string[];
  carriedBy?: { requests: string[]; responses: string[] };
  /** Breaking findings only. */
  impact?: 'wire' | 'source';
  whoFails?: Victim[];
  /** A `wire` finding has one of these two. */
  witness?: Witness;
  noWitness?: { reason: NoWitnessReason; message: string };
  waiver?: { reason: string; until?: string };
  /** A waiver that would cover it, but has run out. */
  expiredWaiver?: { reason: string; until?: string };
}

export interface Waiver {
  rule: string;
  path: string;
  reason: string;
  /** The last day that it covers, as YYYY-MM-DD in UTC. */
  until?: string;
}

export interface WaiverState extends Waiver {
  status: 'active' | 'expired' | 'unused';
}

export interface NextStep {
  purpose: string;
  /** Quoted for a POSIX shell. */
  command: string;
}

export interface Report {
  ok: boolean;
  /** The worst finding, waived or not. */
  verdict: Verdict;
  level: Level;
  /** Where the level came from, such as `--compat` or the path of a file. */
  levelSource: string;
  profile: Profile;
  /** What was compared with what. */
  baseline: 'pair' | 'published' | 'ref' | 'staged';
  /** How many root resources, or named types when two schema folders are compared, the two sides have. */
  compared: number;
  warnings: string[];
  /** Worst first. */
  findings: Finding[];
  waivers: WaiverState[];
  next: NextStep[];
  /** The folder that the findings' files are relative to, from the top of the git repository. Absent at the top. */
  folderInRepository?: string;
}

export const failsAt = (finding: Finding, level: Level): boolean => !finding.waiver && !passes(finding.verdict, level);

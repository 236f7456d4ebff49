import type { Plain } from '../base/data.js';
import type { Problem } from '../base/errors.js';
import type { Location } from '../base/source.js';
import { compareText } from '../base/text.js';
import { type Level, type Profile, passes, severity, type Verdict } from './levels.js';

export type Witness = (
  | { request: { method: string; url: string; headers?: Record<string, string>; body?: Plain } }
  | { response: { status: number; headers?: Record<string, string>; body?: Plain } }
  | { type: string; value: Plain; validUnder: 'previous' | 'current' }
) & {
  /** For a request or a response: set when it is the current version that takes it, and the previous that does not. */
  validUnder?: 'previous' | 'current';
  /** Only a server with `RestLiValidationFilter` tells the versions apart by it. */
  needsValidation?: boolean;
  /** A Java coercer will see one of its values, so put a real one in its place. */
  hasPlaceholder?: boolean;
};

/**
 * - `old-clients`: running clients that call the new server.
 * - `new-clients`: clients built on the new IDL that call an old server, as they do during a rollout.
 * - `generated-code`: code that uses the generated classes, once they are generated again.
 */
export type Victim = 'old-clients' | 'new-clients' | 'generated-code';

export type NoWitnessReason =
  'custom-validator' | 'hard-regex' | 'same-data' | 'too-large' | 'unknown-type' | 'outside-http' | 'over-budget';

export const FAIL_ON = ['any', 'wire', 'used'] as const;
export type FailOn = (typeof FAIL_ON)[number];

/** Why policy lets a finding through that the run's level would fail. */
export interface Allowance {
  by: 'override' | 'module-level' | 'source-only' | 'deprecation' | 'unused';
  /** A sentence. */
  reason: string;
}

/** The logged requests that a break hits. */
export interface Usage {
  requests: number;
  /** In ISO 8601. Absent if there is no such request, or the log has no times. */
  lastSeen?: string;
  /** The busiest first. */
  callers: { name: string; requests: number }[];
}

/** What the logs of `--traffic` held. */
export interface Traffic {
  /** Those that could be read. */
  requests: number;
  unreadable: number;
  /** Read, but for no known operation. */
  unrouted: number;
  /** The times of the first and the last request, in ISO 8601. */
  from?: string;
  to?: string;
}

/** Something in the project that the run left out. */
export interface NotCompared {
  /** A `file` could not be read far enough to tell what it declares. */
  kind: 'resource' | 'schema' | 'file';
  /** The full name of a resource or a schema, or the path of a file. */
  path: string;
  /** One or two sentences. Things that are left out for the same cause have the same text. */
  reason: string;
}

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
  /** For a change in a schema: the other named types that reach it. */
  reachedFrom?: string[];
  /** The namespace and name of the root resource. A change in a schema has none. */
  service?: string;
  /** In a project, the folder of the resource's api module. A schema has its module if several declare its name. */
  module?: string;
  /** When there are several baselines, those against which this is a change. */
  baselines?: string[];
  /** The level that it is judged by, where an override or its server gives it another than the report's. */
  level?: Level;
  levelSource?: string;
  allowed?: Allowance;
  usage?: Usage;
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
  /** Each of these four that is given must be the finding's too. */
  service?: string;
  module?: string;
  before?: string;
  after?: string;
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
  /** How many root resources and named types were compared. What is unchanged counts too. */
  coverage: { resources: number; schemas: number };
  notCompared: NotCompared[];
  /** Why a part that had to be compared could not be. With these `ok` is false, and the command exits 2. */
  errors?: Problem[];
  /** Absent for `any`. */
  failOn?: FailOn;
  traffic?: Traffic;
  warnings: string[];
  /** Worst first. */
  findings: Finding[];
  waivers: WaiverState[];
  next: NextStep[];
  /** The folder that the findings' files are relative to, from the top of the git repository. Absent at the top. */
  folderInRepository?: string;
}

export const failsAt = (finding: Finding, level: Level): boolean =>
  !finding.waiver && !finding.allowed && !passes(finding.verdict, finding.level ?? level);

export const inReportOrder = (a: Finding, b: Finding): number =>
  severity(b.verdict) - severity(a.verdict) ||
  Number('waiver' in a) - Number('waiver' in b) ||
  compareText(a.resource, b.resource) ||
  compareText(a.path, b.path) ||
  compareText(a.rule, b.rule);

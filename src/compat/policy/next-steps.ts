// The commands that a report ends with.
import { shellWord } from '../../base/text.js';
import { type Finding, failsAt, type NextStep, type Report } from '../finding.js';
import { isLaxer, type Level, passes, strictestLevelFor, worst } from '../levels.js';

export interface Invocation {
  /** The arguments that make `check`, `diff` and `waive` compare the same things. */
  readonly inputs: readonly string[];
  /** Those that make `check` and `waive` judge alike. */
  readonly policy: readonly string[];
  /** All those of `publish` but the level, if publishing is how a change is accepted here. */
  readonly publish?: readonly string[];
  /** Against git, a looser level on one run would accept nothing. */
  readonly isAgainstGit?: boolean;
  readonly hasSeveralBaselines?: boolean;
  /** A build plugin publishes by itself. */
  readonly isInBuild?: boolean;
  /** What `--compat` was given, if anything. */
  readonly compat?: string;
  readonly cwd?: string;
}

export const commandLine = ({ cwd }: Invocation, ...words: readonly string[]): string =>
  ['restli-compat', ...(cwd ? ['-C', cwd] : []), ...words].map(shellWord).join(' ');

/** The strictest `--compat` under which all passes. Any beats a module's own level, but only `ignore` beats an override. */
function levelThatAccepts(findings: readonly Finding[], level: Level): Level {
  const judged = findings.filter(({ waiver, allowed }) => !waiver && (!allowed || allowed.by === 'module-level'));
  if (judged.some((finding) => finding.level && failsAt(finding, level))) return 'ignore';
  const enough = strictestLevelFor(worst(judged));
  return level !== 'off' && isLaxer(level, enough) ? level : enough;
}

export function nextSteps(
  { findings, level, ok }: Pick<Report, 'findings' | 'level' | 'ok'>,
  invocation: Invocation,
): NextStep[] {
  const { inputs, policy, publish, isAgainstGit, hasSeveralBaselines } = invocation;
  const step = (purpose: string, ...words: string[]) => ({ purpose, command: commandLine(invocation, ...words) });
  if (findings.length === 0) return [];
  const compat = ['--compat', levelThatAccepts(findings, level)];
  const deletes = findings.some(({ rule, resource }) => rule === 'resource-removed' && !resource.includes('/'));
  const caution = deletes ? ', and delete the files of the removed resources' : '';
  const asGiven = invocation.compat === undefined ? [] : ['--compat', level];
  if (ok && invocation.isInBuild) return [];
  if (ok && publish) return [step(`To publish the changes${caution}`, 'publish', ...publish, ...asGiven)];
  if (ok) return hasSeveralBaselines ? [] : [step('To see every difference', 'diff', ...inputs)];

  const accept = publish
    ? step(`To accept and publish all the changes${caution}`, 'publish', ...publish, ...compat)
    : step('To accept all the changes', 'check', ...inputs, ...policy, ...compat);
  const first = findings.find((finding) => failsAt(finding, level));
  if (!first) return [];
  if (passes(first.verdict, 'backwards') && !first.level) return [accept];
  return [
    { purpose: 'To learn more about a rule', command: `restli-compat explain ${first.rule}` },
    step('To let just these findings through', 'waive', ...inputs, ...policy, '--reason', 'why this is safe'),
    ...(isAgainstGit ? [] : [accept]),
  ];
}

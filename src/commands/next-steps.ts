// The commands that a report ends with.
import { shellWord } from '../base/text.js';
import { failsAt, type NextStep, type Report } from '../compat/finding.js';
import { passes, strictestLevelFor, worst } from '../compat/levels.js';

export interface Invocation {
  /** The arguments that make `check`, `diff` and `waive` compare the same things. */
  readonly inputs: readonly string[];
  /** Those of `publish`, if publishing is how a change is accepted here. */
  readonly publish?: readonly string[];
  readonly cwd?: string;
}

export function nextSteps(
  { findings, level, ok }: Pick<Report, 'findings' | 'level' | 'ok'>,
  { inputs, publish, cwd }: Invocation,
): NextStep[] {
  const step = (purpose: string, ...words: string[]) => ({
    purpose,
    command: ['restli-compat', ...(cwd ? ['-C', cwd] : []), ...words].map(shellWord).join(' '),
  });
  const failing = findings.filter((finding) => failsAt(finding, level));
  const enough = strictestLevelFor(worst(findings.filter(({ waiver }) => !waiver)));
  const accept = publish
    ? step(
        ok ? 'To publish the changes' : 'To accept and publish all the changes',
        'publish',
        ...publish,
        '--compat',
        ok && level !== 'off' ? level : enough,
      )
    : step('To accept all the changes', 'check', ...inputs, '--compat', enough);
  if (findings.length === 0) return [];
  if (ok) return [publish ? accept : step('To see every difference', 'diff', ...inputs)];
  const [first] = failing;
  if (!first || passes(first.verdict, 'backwards')) return [accept];
  return [
    { purpose: 'To learn more about a rule', command: `restli-compat explain ${first.rule}` },
    step('To let just these findings through', 'waive', ...inputs, '--reason', 'why this is safe'),
    // Against git, a looser level on one run would accept nothing.
    ...(inputs.includes('--staged') || inputs.includes('--against') ? [] : [accept]),
  ];
}

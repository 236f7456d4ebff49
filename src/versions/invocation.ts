// Spells the options of a run as flags again, so that the commands which a report suggests do the same.
import type { Invocation } from '../compat/policy/next-steps.js';
import { baselinesOf, pairsOf } from './comparison.js';
import type { JudgeOptions, ProjectOptions, VersionRequest } from './requests.js';

export const flagWords = (flag: string, values: string | readonly string[] = []): string[] =>
  [values].flat().flatMap((value) => (value.startsWith('-') ? [`${flag}=${value}`] : [flag, value]));

export const projectWords = ({ resolverPath, classPath, services }: ProjectOptions): string[] => [
  ...flagWords('--resolver-path', resolverPath),
  ...flagWords('--class-path', classPath),
  ...flagWords('--services', services),
];

export const policyWords = ({ profile, failOn, traffic }: JudgeOptions): string[] => [
  ...flagWords('--profile', profile),
  ...flagWords('--fail-on', failOn),
  ...flagWords('--traffic', traffic),
];

export function invocationOf(options: VersionRequest & JudgeOptions & { cwd?: string }): Invocation {
  const paths = pairsOf(options).flatMap(({ previous, current }) => [previous, current]);
  const baselines = [...flagWords('--against', baselinesOf(options)), ...(options.staged ? ['--staged'] : [])];
  const policy = policyWords(options);
  return {
    inputs: [
      ...paths.map((path) => (path.startsWith('-') ? `./${path}` : path)),
      ...baselines,
      ...projectWords(options),
    ],
    policy,
    publish: paths.length + baselines.length === 0 ? [...projectWords(options), ...policy] : undefined,
    isAgainstGit: baselines.length > 0,
    isInBuild: options.services !== undefined,
    compat: options.compat,
    cwd: options.cwd,
  };
}

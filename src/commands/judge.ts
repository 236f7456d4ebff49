// From two versions to a report.
import { fail, type Warn } from '../base/errors.js';
import { listed, quoted } from '../base/text.js';
import { type Change, compareVersions, type Versions } from '../compat/compare.js';
import { failsAt, type Report } from '../compat/finding.js';
import { type Level, PROFILES, severity, worst } from '../compat/levels.js';
import { applyWaivers, today } from '../compat/waivers.js';
import { chooseLevel, type Settings } from '../workspace/config/settings.js';
import type { JudgeOptions } from './options.js';

export interface Judge {
  readonly level: Level;
  compare(versions: Versions): void;
  /** The report lacks its warnings, which go on coming until the command ends, and its next steps. */
  conclude(baseline: Report['baseline']): Promise<Omit<Report, 'warnings' | 'next'>>;
}

const namesIn = (versions: Versions) =>
  versions.kind === 'idl'
    ? [...versions.previous.keys(), ...versions.current.keys()]
    : [versions.previous, versions.current].flatMap(({ declared }) => [...declared.values()].map(({ name }) => name));

export function createJudge(options: JudgeOptions, settings: Settings, fallback: Level, warn: Warn): Judge {
  const { level, levelSource } = chooseLevel(options.compat, settings, fallback);
  const config = settings.config?.values ?? {};
  const profile = options.profile ?? config.profile ?? 'default';
  if (!PROFILES.includes(profile))
    fail(undefined, `${quoted(profile)} is not a profile. Use ${listed(PROFILES, 2, 'or')}.`);
  const changes: Change[] = [];
  let compared = 0;
  return {
    level,
    compare(versions) {
      compared += new Set(namesIn(versions)).size;
      for (const change of compareVersions(versions, {
        profile,
        rules: config.rules,
        breakingProperties: config.breakingProperties,
        warn,
      }))
        changes.push(change);
    },
    async conclude(baseline) {
      // Witnesses and carriers cost nothing, not even their loading, when there is no finding.
      const findings = changes.length > 0 ? (await import('../compat/describe-changes.js')).toFindings(changes) : [];
      const waivers = compared > 0 && config.waivers ? applyWaivers(findings, config.waivers, today(), warn) : [];
      findings.sort(
        (a, b) => severity(b.verdict) - severity(a.verdict) || Number('waiver' in a) - Number('waiver' in b),
      );
      const ok = !findings.some((finding) => failsAt(finding, level));
      return {
        ok,
        verdict: worst(findings),
        level,
        levelSource,
        profile,
        baseline,
        compared,
        coverage: { resources: compared, schemas: 0 },
        notCompared: [],
        findings,
        waivers,
      };
    },
  };
}

import { didYouMean, listed, quoted } from '../base/text.js';

/** Mildest first. */
export const VERDICTS = ['equivalent', 'compatible', 'wire-compatible', 'breaking'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** What a profile or the config makes of a rule. */
export type RuleSetting = Exclude<Verdict, 'equivalent'> | 'off';

/** Loosest first. */
export const LEVELS = ['off', 'ignore', 'wire-compatible', 'backwards', 'equivalent'] as const;
export type Level = (typeof LEVELS)[number];

export interface ChosenLevel {
  readonly level: Level;
  /** A flag, a variable or a file. */
  readonly levelSource: string;
}

export const isLaxer = (level: Level, than: Level): boolean => LEVELS.indexOf(level) < LEVELS.indexOf(than);

export const PROFILES = ['default', 'restli'] as const;
export type Profile = (typeof PROFILES)[number];

const WORST_ALLOWED: Record<Level, Verdict> = {
  off: 'breaking',
  ignore: 'breaking',
  'wire-compatible': 'wire-compatible',
  backwards: 'compatible',
  equivalent: 'equivalent',
};

export const severity = (verdict: Verdict): number => VERDICTS.indexOf(verdict);

export const passes = (verdict: Verdict, level: Level): boolean => severity(verdict) <= severity(WORST_ALLOWED[level]);

export const worst = (findings: readonly { verdict: Verdict }[]): Verdict =>
  findings.reduce<Verdict>((bad, { verdict }) => (severity(verdict) > severity(bad) ? verdict : bad), 'equivalent');

export const strictestLevelFor = (verdict: Verdict): Level =>
  LEVELS.findLast((level) => passes(verdict, level)) ?? 'ignore';

/** Takes any letter case, and `_` for `-`. */
export const parseLevel = (text: string): Level | undefined =>
  LEVELS.find((level) => level === text.trim().toLowerCase().replaceAll('_', '-'));

export const unknownLevelMessage = (text: string): string =>
  `${quoted(text)} is not a level. Use ${listed(LEVELS, 5, 'or')}.${didYouMean(text, LEVELS)}`;

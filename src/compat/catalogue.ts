import { exampleText } from './example.js';
import type { RuleSetting } from './levels.js';
import { RULES_BY_TOPIC } from './rules/index.js';

export interface RuleDescription {
  id: string;
  topic: string;
  title: string;
  verdict: RuleSetting;
  /** The verdict in profile `restli`, and how it depends on the case, if it does. */
  restli: RuleSetting;
  restliNote?: string;
  why: string;
  fix?: string;
  example: { place: string; before: string; after: string };
}

export const describeRules = (): RuleDescription[] =>
  Object.entries(RULES_BY_TOPIC).flatMap(([topic, rules]) =>
    rules.map(({ id, title, verdict, restli = verdict, restliNote, why, fix, example: { place, before, after } }) => ({
      id,
      topic,
      title,
      verdict,
      restli,
      restliNote,
      why,
      fix,
      example: { place, before: exampleText(before), after: exampleText(after) },
    })),
  );

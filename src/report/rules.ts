// What `explain` prints, and docs/rules.md.
import type { RuleDescription } from '../compat/catalogue.js';
import { code } from './markdown-text.js';

function inRestli({ verdict, restli, restliNote }: RuleDescription): string | undefined {
  if (restliNote) return `${restli}, but ${restliNote}`;
  return restli === verdict ? undefined : restli;
}

const topicsOf = (rules: readonly RuleDescription[]) =>
  [...new Set(rules.map(({ topic }) => topic))].map(
    (topic) => [topic, rules.filter((rule) => rule.topic === topic)] as const,
  );

const PLACES: Readonly<Record<string, string>> = {
  api: 'the resources of an API',
  fields: 'the fields of a record',
  schema: 'a schema',
  folder: 'a folder of schemas',
};

const placeOf = ({ example: { place } }: RuleDescription) =>
  PLACES[place] ?? `${/^a/.test(place) ? 'an' : 'a'} ${place}`;

export function ruleList(rules: readonly RuleDescription[]): string {
  const width = Math.max(...rules.map(({ id }) => id.length));
  const lines = topicsOf(rules).flatMap(([topic, own]) => [
    topic,
    ...own.map(({ id, verdict, title }) => `  ${id.padEnd(width)}  ${verdict.padEnd(15)}  ${title}`),
    '',
  ]);
  return `${lines.join('\n')}\nTo see one with its example: restli-compat explain RULE\n`;
}

export function ruleDetails(rule: RuleDescription): string {
  const { id, title, verdict, why, fix, example } = rule;
  return [
    `${id}: ${title}`,
    '',
    `Verdict: ${verdict}${inRestli(rule) ? ` (in profile restli: ${inRestli(rule)})` : ''}`,
    `Why: ${why}`,
    ...(fix ? [`What to do: ${fix}`] : []),
    '',
    `Example, in ${placeOf(rule)}:`,
    `  before: ${example.before}`,
    `  after:  ${example.after}\n`,
  ].join('\n');
}

export function ruleReference(rules: readonly RuleDescription[]): string {
  const entry = (rule: RuleDescription) => [
    `### ${rule.id}`,
    '',
    `**${rule.verdict}**${inRestli(rule) ? ` (profile \`restli\`: ${inRestli(rule)})` : ''}. ${[
      rule.title,
      rule.why,
      rule.fix,
    ]
      .filter(Boolean)
      .join(' ')
      .replace(/[@$]\w+/g, '`$&`')}`,
    '',
    `In ${placeOf(rule)}: ${code(rule.example.before)} → ${code(rule.example.after)}`,
    '',
  ];
  return [
    '# Rules',
    '',
    '`npm run docs` writes this page from the entries in `src/compat/rules/`. `restli-compat explain RULE` prints one entry.',
    'Rule ids are stable. The [config](config.md) can turn a rule off or change its verdict.',
    '',
    ...topicsOf(rules).flatMap(([topic, own]) => [`## ${topic}`, '', ...own.flatMap(entry)]),
  ].join('\n');
}

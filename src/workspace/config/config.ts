import validateConfig from 'compiled-validator:config';
import { failIfAny, type Problem, problemAt } from '../../base/errors.js';
import { type JsonNode, nodeAt, parseJson } from '../../base/json-parser.js';
import { jsonSchemaProblems, plainJson } from '../../base/json-schema.js';
import type { Source } from '../../base/source.js';
import { quoted } from '../../base/text.js';
import type { Waiver } from '../../compat/finding.js';
import { type Profile, parseLevel, type RuleSetting, unknownLevelMessage } from '../../compat/levels.js';
import { RULES, unknownRuleMessage } from '../../compat/rules/index.js';
import { isDate } from '../../compat/waivers.js';

export interface ServiceConfig {
  sourcePath?: string[];
  resolverPath?: string[];
  api: string;
  generated?: string;
  resourcePackages?: string[];
  name?: string;
}

/** What `restli-compat.json` holds. schemas/config.schema.json describes it. */
export interface Config {
  compat?: string;
  profile?: Profile;
  services?: ServiceConfig[];
  rules?: Record<string, RuleSetting>;
  breakingProperties?: string[];
  waivers?: Waiver[];
}

export interface ConfigFile {
  readonly values: Config;
  /** For the positions of its parts. */
  readonly json: JsonNode;
}

function meaningProblems({ values, json }: ConfigFile): Problem[] {
  const problems: Problem[] = [];
  const report = (path: (string | number)[], message: string) => problems.push(problemAt(nodeAt(json, path), message));

  function checkRule(id: string, path: (string | number)[]): void {
    if (!RULES.some((rule) => rule.id === id)) report(path, unknownRuleMessage(id));
  }

  if (values.compat !== undefined && !parseLevel(values.compat)) report(['compat'], unknownLevelMessage(values.compat));
  for (const id of Object.keys(values.rules ?? {})) checkRule(id, ['rules', id]);
  for (const [index, { rule, until }] of (values.waivers ?? []).entries()) {
    checkRule(rule, ['waivers', index, 'rule']);
    if (until !== undefined && !isDate(until))
      report(['waivers', index, 'until'], `${quoted(until)} is not a date. Write it as YYYY-MM-DD.`);
  }
  for (const [index, { sourcePath, generated }] of (values.services ?? []).entries())
    if (!sourcePath?.length === (generated === undefined))
      report(['services', index], 'A service needs either "sourcePath" or "generated".');
  return problems;
}

export function readConfig(source: Source): ConfigFile {
  const json = parseJson(source);
  failIfAny(jsonSchemaProblems(json, validateConfig));
  const config = { values: plainJson(json) as Config, json };
  failIfAny(meaningProblems(config));
  return config;
}

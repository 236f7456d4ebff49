import validateConfig from 'compiled-validator:config';
import { failIfAny, type Problem, problemAt } from '../../base/errors.js';
import { type JsonNode, nodeAt, parseJson } from '../../base/json-parser.js';
import { jsonSchemaProblems, plainJson } from '../../base/json-schema.js';
import type { Source } from '../../base/source.js';
import { quoted } from '../../base/text.js';
import type { Waiver } from '../../compat/finding.js';
import { parseLevel, unknownLevelMessage } from '../../compat/levels.js';
import type { Override, Policy } from '../../compat/policy/policy.js';
import { isDate } from '../../compat/policy/waivers.js';
import { RULES, unknownRuleMessage } from '../../compat/rules/index.js';

export interface ServiceConfig {
  sourcePath?: string[];
  resolverPath?: string[];
  classPath?: string[];
  /** The folder that holds `idl/` and `snapshot/`. */
  api: string;
  /** Where the restspecs and the snapshots are, if not in those two. */
  idlDir?: string;
  snapshotDir?: string;
  generated?: string;
  resourcePackages?: string[];
  name?: string;
}

/** What `restli-compat.json` holds. */
export interface Config extends Policy {
  compat?: string;
  services?: ServiceConfig[];
}

type Schema = typeof import('../../../schemas/config.schema.json', { with: { type: 'json' }});
type Unmatched<Type, Described extends { properties: object }> =
  Exclude<keyof Type, keyof Described['properties']> | Exclude<keyof Described['properties'], keyof Type | '$schema'>;
type None<Keys extends never> = Keys;

/** Stops compiling when a key is in only one of the types and the JSON Schema. */
type _Linked = None<
  | Unmatched<Config, Schema>
  | Unmatched<ServiceConfig, Schema['properties']['services']['items']>
  | Unmatched<Override, Schema['properties']['overrides']['items']>
  | Unmatched<Waiver, Schema['properties']['waivers']['items']>
>;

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

  function checkLevel(text: string | undefined, path: (string | number)[]): void {
    if (text !== undefined && !parseLevel(text)) report(path, unknownLevelMessage(text));
  }

  checkLevel(values.compat, ['compat']);
  for (const [index, { compat, names, files }] of (values.overrides ?? []).entries()) {
    checkLevel(compat, ['overrides', index, 'compat']);
    if (!names?.length && !files?.length) report(['overrides', index], 'An override needs "names" or "files".');
  }
  for (const id of Object.keys(values.rules ?? {})) checkRule(id, ['rules', id]);
  for (const [index, { rule, until }] of (values.waivers ?? []).entries()) {
    checkRule(rule, ['waivers', index, 'rule']);
    if (until !== undefined && !isDate(until))
      report(['waivers', index, 'until'], `${quoted(until)} is not a date. Write it as YYYY-MM-DD.`);
  }
  for (const [index, { sourcePath, generated }] of (values.services ?? []).entries())
    if (generated === undefined ? !sourcePath : sourcePath?.length)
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

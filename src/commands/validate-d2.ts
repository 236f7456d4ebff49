import validateShape from 'compiled-validator:d2-config';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { collecting, formatProblem, type Problem, problemAt, type Warn } from '../base/errors.js';
import type { JsonNode } from '../base/json-parser.js';
import { jsonSchemaProblems, plainJson } from '../base/json-schema.js';
import { groupedBy } from '../base/lists.js';
import type { Source } from '../base/source.js';
import { type D2Service, parseD2Json, readD2Config } from '../idl/d2-config.js';

const isUnknownKey = ({ keyword }: ErrorObject) => keyword === 'additionalProperties';

/** D2 takes numbers as text, so the schema has patterns for them, and descriptions that read better than those. */
function inWords(error: ErrorObject): ErrorObject {
  const isOfANumber = ['pattern', 'minimum'].includes(error.keyword);
  return isOfANumber ? { ...error, message: `must be ${error.parentSchema?.description}` } : error;
}

function problemsOf(json: JsonNode, errors: readonly ErrorObject[]): Problem[] {
  const replay = Object.assign(() => errors.length === 0, { errors: errors.map(inWords) });
  return jsonSchemaProblems(json, replay as unknown as ValidateFunction);
}

function repeatedServices(services: readonly D2Service[]): Problem[] {
  return [...groupedBy(services, ({ name }) => name).values()].flatMap(([first, ...others]) =>
    others.map(({ at, name }) =>
      problemAt(at, `The service ${name} is also in the cluster ${first.cluster.name}. Remove one of the two.`),
    ),
  );
}

function warnOfMisspeltHash(services: readonly D2Service[], warn: Warn): void {
  for (const { partitioning } of new Set(services.map(({ cluster }) => cluster)))
    if (partitioning?.settings.get('hashAlgorithm') === 'MODULE')
      warn("D2's manual has the hash algorithm MODULE, but D2 itself knows it only as MODULO.", partitioning.at);
}

/** D2 has more settings than its manual lists, so an unknown key is only a warning. */
export function d2ConfigFaults(source: Source, warn: Warn): Problem[] {
  const json = parseD2Json(source);
  const errors = validateShape(plainJson(json)) ? [] : (validateShape.errors ?? []);
  for (const problem of problemsOf(json, errors.filter(isUnknownKey))) warn(formatProblem(problem));
  const faults = problemsOf(
    json,
    errors.filter((error) => !isUnknownKey(error)),
  );
  const services = collecting(faults.length > 0 ? [] : faults, () => readD2Config(source))?.services ?? [];
  warnOfMisspeltHash(services, warn);
  return [...faults, ...repeatedServices(services)];
}

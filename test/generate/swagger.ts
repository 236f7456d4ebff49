// Fills in an operation from its OpenAPI document alone, as someone does who tries it in Swagger UI.
import { formatValue } from '../../src/generate/typescript/runtime/notation.js';

export const operationsIn = ({ paths }) => Object.values(paths).flatMap((item) => Object.values(item));

function follow(document, { $ref, ...own }) {
  if (!$ref) return own;
  const [, , kind, name] = $ref.split('/');
  return { ...own, ...follow(document, document.components[kind][name]) };
}

function sampleOf(document, given) {
  const schema = follow(document, given);
  const { type, properties = {}, required = [], allOf = [], items, minLength = 1 } = schema;
  const [choice] = schema.oneOf ?? schema.anyOf ?? [];
  if (schema['x-restli-schema']) return formatValue(sampleOf(document, schema['x-restli-schema']), 'query');
  if (schema.enum) return schema.enum[0];
  if (choice) return sampleOf(document, choice);
  if (type === 'array') return [sampleOf(document, items)];
  if (type === 'string') return 'a'.repeat(minLength);
  if (type === 'boolean') return true;
  if (type === 'integer' || type === 'number') return 1;
  const own = required.map((name) => [name, sampleOf(document, properties[name])]);
  return Object.assign({}, ...allOf.map((part) => sampleOf(document, part)), Object.fromEntries(own));
}

function bodyOf(document, content, { ids }) {
  const schema = content['application/json']?.schema;
  if (!schema) return { requestContentType: 'text/plain', requestBody: 'data' };
  const byKey = schema.properties?.entities?.additionalProperties;
  if (!byKey || ids === undefined) return { requestBody: sampleOf(document, schema) };
  const key = Array.isArray(ids) ? ids[0] : ids.slice('List('.length, -1);
  return { requestBody: { entities: { [key]: sampleOf(document, byKey) } } };
}

/** The options for swagger-client: what is required, and the optional parameters that `isWanted` picks. */
export function sampleCall(document, { operationId, parameters: declared, requestBody }, isWanted = () => false) {
  const parameters = Object.fromEntries(
    declared
      .map((parameter) => follow(document, parameter))
      .filter((parameter) => parameter.required || isWanted(parameter))
      .map(({ name, schema }) => [name, sampleOf(document, schema)]),
  );
  return { operationId, parameters, ...(requestBody && bodyOf(document, requestBody.content, parameters)) };
}

/** What Swagger UI has filled in before anything is typed: the required parameters that have a default. */
export function prefilled(document, wantedId) {
  const { parameters } = operationsIn(document).find(({ operationId }) => operationId === wantedId);
  const required = parameters.map((parameter) => follow(document, parameter)).filter(({ required }) => required);
  return Object.fromEntries(required.map(({ name, schema }) => [name, schema.default]));
}

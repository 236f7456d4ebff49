// A bundler plugin: `compiled-validator:NAME` is schemas/NAME.schema.json, compiled by ajv to plain code.
import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';

function compile(name) {
  const schemas = readdirSync('schemas').map((file) => JSON.parse(readFileSync(`schemas/${file}`, 'utf8')));
  // `verbose` gives each error its schema, from which a misspelt key gets its suggestion.
  const ajv = new Ajv({
    schemas,
    allErrors: true,
    verbose: true,
    allowUnionTypes: true,
    code: { source: true, esm: true },
  });
  return standalone(ajv, ajv.getSchema(`${name}.schema.json`));
}

export const compiledValidators = {
  name: 'compiled-validators',
  resolveId: { filter: { id: /^compiled-validator:/ }, handler: (id) => id },
  load: { filter: { id: /^compiled-validator:/ }, handler: (id) => compile(id.split(':')[1]) },
};

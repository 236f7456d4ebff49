// Times changes that give many findings in one place, each at its size and at ten times that.
// `node bench/growth.js REGEX` runs only the cases that match.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { peakMegabytes, race, timed } from './measure.js';

const ROUNDS = 3;
const tool = (...args) => [process.execPath, 'bin/restli-compat.cjs', ...args];

const scratch = mkdtempSync(join(tmpdir(), 'restli-compat-growth-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

function write(path, json) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(json, null, 2));
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const record = (name, fields = [], more = {}) => ({ type: 'record', name, namespace: 'x', fields, ...more });
const fieldsOf = (count, type) => times(count, (index) => ({ name: `f${index}`, type, optional: true }));
const holding = (type) => record('Thing', [{ name: 'value', type }]);
const enumOf = (symbols, more = {}) => holding({ type: 'enum', name: 'Kind', symbols, ...more });

const resource = (name, body = {}, more = {}) => ({
  name,
  path: `/${name}`,
  schema: 'x.Thing',
  collection: {
    identifier: { name: 'id', type: 'long' },
    supports: ['create', 'get', 'partial_update'],
    entity: { path: `/${name}/{id}` },
    ...body,
  },
  ...more,
});

const api = (models, body, more) => [{ models, schema: resource('things', body, more) }];

// Each gives the snapshots of one side.
const renamedSymbols = (count, isNew) => api([enumOf(times(count, (index) => `${isNew ? 'NEW' : 'OLD'}_${index}`))]);

const retypedFields = (count, isNew) => api([record('Thing', fieldsOf(count, isNew ? 'string' : 'int'))]);

function removedMembers(count, isNew) {
  const members = times(isNew ? 1 : count + 1, (index) => ({ alias: `m${index}`, type: 'int' }));
  return api([holding(members)]);
}

function fieldsOfAnotherRecord(count, isNew) {
  const name = isNew ? 'NewPart' : 'OldPart';
  return api([record(name, fieldsOf(count, 'int')), record('Thing', fieldsOf(count, name))]);
}

function fieldsMovedToInclude(count, isNew) {
  const fields = fieldsOf(count, 'int');
  return api([record('Base', isNew ? fields : []), record('Thing', isNew ? [] : fields, { include: ['Base'] })]);
}

function fieldsMadeReadOnly(count, isNew) {
  const fields = fieldsOf(count, 'int');
  const annotations = { readOnly: { value: isNew ? fields.map(({ name }) => name) : [] } };
  return api([record('Thing', fields)], {}, { annotations });
}

function deprecatedSymbols(count, isNew) {
  const symbols = times(count, (index) => `S${index}`);
  const marks = Object.fromEntries(symbols.map((symbol) => [symbol, true]));
  return api([enumOf(symbols, isNew ? { deprecatedSymbols: marks } : {})]);
}

function retypedParameters(count, isNew) {
  const parameters = times(count, (index) => ({ name: `p${index}`, type: isNew ? 'int' : 'string', optional: true }));
  return api([record('Thing')], { finders: [{ name: 'search', parameters }] });
}

const renamedFinders = (count, isNew) =>
  api([record('Thing')], { finders: times(count, (index) => ({ name: `${isNew ? 'new' : 'old'}${index}` })) });

const renamedResources = (count, isNew) =>
  times(count, (index) => ({ models: [record('Thing')], schema: resource(`${isNew ? 'new' : 'old'}${index}`) }));

function writeSides(folder, sideOf, count) {
  return ['old', 'new'].map((side) => {
    for (const snapshot of sideOf(count, side === 'new'))
      write(join(folder, side, `${snapshot.schema.name}.snapshot.json`), snapshot);
    return join(folder, side);
  });
}

// Each sets a folder up and gives the steps to time. The last step is the tool.
const checkOf = (sideOf) => (folder, count) => [
  tool('check', ...writeSides(folder, sideOf, count), '--compat', 'ignore', '--format', 'json'),
];

const diffOf = (sideOf) => (folder, count) => [tool('diff', ...writeSides(folder, sideOf, count))];

/** Half of the waivers cover a finding and half cover nothing. A run rewrites the config, so each starts from a copy. */
function prune(folder, count) {
  const [previous, current] = writeSides(folder, retypedFields, count / 2);
  const [original, config] = ['waivers.json', 'restli-compat.json'].map((name) => join(folder, name));
  write(original, {
    waivers: times(count, (index) => ({ rule: 'field-type-changed', path: `x.Thing.f${index}`, reason: 'Agreed.' })),
  });
  return [
    [process.execPath, '-e', 'fs.copyFileSync(...process.argv.slice(1))', original, config],
    tool('-C', folder, 'waive', previous, current, '--prune'),
  ];
}

const CASES = [
  ['renamed enum symbols', 1000, checkOf(renamedSymbols)],
  ['deprecated enum symbols', 1000, checkOf(deprecatedSymbols)],
  ['retyped fields', 2000, checkOf(retypedFields)],
  ['fields whose large record has another name', 1000, checkOf(fieldsOfAnotherRecord)],
  ['fields moved into an included record', 2000, checkOf(fieldsMovedToInclude)],
  ['fields made read-only', 1000, checkOf(fieldsMadeReadOnly)],
  ['removed union members', 2000, checkOf(removedMembers)],
  ['retyped parameters', 1000, checkOf(retypedParameters)],
  ['renamed finders', 1000, checkOf(renamedFinders)],
  ['renamed resources', 200, checkOf(renamedResources)],
  ['renamed enum symbols, `diff`', 1000, diffOf(renamedSymbols)],
  ['waivers, `waive --prune`', 500, prune],
];

const wanted = new RegExp(process.argv[1]?.endsWith('growth.js') ? (process.argv[2] ?? '') : '');
const shown = (count) => count.toLocaleString('en-US');

console.log('| change | number | time | ten times the number | growth | memory at ten times |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const [index, [name, count, setUp]] of CASES.entries()) {
  if (!wanted.test(name)) continue;
  const [few, many] = [count, count * 10].map((size) => setUp(join(scratch, `${index}-${size}`), size));
  const { time, ratio } = race({ few, many }, ROUNDS);
  timed(many.slice(0, -1));
  const cells = [
    name,
    shown(count),
    `${time('few').toFixed(0)} ms`,
    `${time('many').toFixed(0)} ms`,
    `${ratio('many', 'few').toFixed(1)}×`,
    `${peakMegabytes(many.at(-1)).toFixed(0)} MB`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

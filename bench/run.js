// Times whole processes side by side. docs/performance.md has the method and the variables.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { writeLargeRepository } from './large-repository.js';
import { peakMegabytes, race, timed } from './measure.js';
import { restliBuild, restliCheck } from './restli-steps.js';

const { DATAHUB, DATAHUB_SNAPSHOTS = '../shared/corpus/apis/datahub/snapshot' } = process.env;
const SAMPLE = 'fixtures/photos';
const bare = [[process.execPath, '-e', '0']];
const tool = (...args) => [process.execPath, 'bin/restli-compat.cjs', ...args];
const check = (...args) => [tool('check', '--compat', 'ignore', ...args)];

const scratch = mkdtempSync(join(tmpdir(), 'restli-compat-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

function edited(text, from, to) {
  if (!from.test(text)) throw new Error(`There is no ${from} to edit.`);
  return text.replace(from, to);
}

/** A snapshot with no record has only its documentation to change. */
function withChange(snapshot) {
  const firstField = /^ {4}"fields" : \[ \{/m;
  if (!firstField.test(snapshot)) return edited(snapshot, /generated from/, 'Reworded, $&');
  return edited(
    snapshot,
    firstField,
    '$&\n      "name" : "added",\n      "type" : "string",\n      "optional" : true\n    }, {',
  );
}

/** Pairs each snapshot of a folder with a changed copy. */
function changedCopy(folder, name) {
  const copy = join(scratch, name);
  mkdirSync(copy);
  const files = readdirSync(folder).map((file) => join(folder, file));
  for (const file of files) writeFileSync(join(copy, basename(file)), withChange(readFileSync(file, 'utf8')));
  return { copy, pairs: files.flatMap((file) => [file, join(copy, basename(file))]) };
}

/** Runs `work` while a file has an edit, and then puts the file back. */
function withEdit(file, from, to, work) {
  const original = readFileSync(file, 'utf8');
  writeFileSync(file, edited(original, from, to));
  try {
    return work();
  } finally {
    writeFileSync(file, original);
  }
}

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const milliseconds = (time) => `${time.toFixed(0)} ms`;

function againstRestli(work, ours, restli, rounds, target) {
  const { time, ratio } = race({ ours, restli }, rounds);
  const result = restli
    ? `${ratio('restli', 'ours').toFixed(1)}× faster than Rest.li (${milliseconds(time('restli'))})`
    : 'set RESTLI_JAVA_CP to compare';
  printRow(work, milliseconds(time('ours')), result, `${target}× faster`);
}

function pairRows() {
  const small = changedCopy(join(SAMPLE, 'api/src/main/snapshot'), 'small');
  againstRestli('one small pair of snapshots, with a change', check(...small.pairs), restliCheck(small.pairs), 31, 4);
  const work = "DataHub's ten snapshots, each with a change";
  if (!existsSync(DATAHUB_SNAPSHOTS)) return printRow(work, '', 'set DATAHUB_SNAPSHOTS to measure', '');
  const { copy, pairs } = changedCopy(DATAHUB_SNAPSHOTS, 'datahub');
  againstRestli(work, check(DATAHUB_SNAPSHOTS, copy), restliCheck(pairs), 21, 5);
}

function sampleRow() {
  againstRestli(
    'the sample project, from Java sources',
    check('-C', SAMPLE),
    restliBuild(SAMPLE, join(scratch, 'restli')),
    7,
    25,
  );
}

function repositoryRow() {
  const work = "DataHub's repository `--against HEAD`, with one field added to a schema";
  if (!DATAHUB) return printRow(work, '', 'set DATAHUB to measure', '');
  const schema = join(DATAHUB, 'metadata-models/src/main/pegasus/com/linkedin/dataset/DatasetProperties.pdl');
  const { time, ratio } = withEdit(schema, /\}\s*$/, '  added: optional string\n}\n', () =>
    race({ ours: check('-C', DATAHUB, '--against', 'HEAD'), node: bare }, 31),
  );
  printRow(
    work,
    milliseconds(time('ours')),
    `${ratio('ours', 'node').toFixed(1)}× bare Node (${milliseconds(time('node'))})`,
    'at most 10×',
  );
}

function committedServices(count) {
  const root = join(scratch, `services${count}`);
  writeLargeRepository(root, count);
  timed([tool('publish', '-C', root)]);
  for (const args of [['init'], ['add', '-A'], ['commit', '-m', 'first']])
    execFileSync('git', ['-c', 'user.name=bench', '-c', 'user.email=bench@example.com', '-c', 'gc.auto=0', ...args], {
      cwd: root,
      stdio: 'ignore',
    });
  for (const [file, from, to] of [
    ['server/src/main/java/com/example/service3/server/Things0Resource.java', /value = 50/, 'value = 10'],
    ['api/src/main/pegasus/com/example/service3/Entity0Part5.pdl', /name: string/, '$&\n  added: optional string'],
  ]) {
    const path = join(root, 'service3', file);
    writeFileSync(path, edited(readFileSync(path, 'utf8'), from, to));
  }
  return root;
}

function servicesRows() {
  const [few, many] = [10, 100].map(committedServices);
  for (const [work, flags, rounds, target] of [
    ['100 services, one of them changed, `--against HEAD`', ['--against', 'HEAD'], 15, 'at most 3×, under 256 MB'],
    ['the same, against the published files', [], 3, 'none'],
  ]) {
    const ours = check('-C', many, ...flags);
    const { time, ratio } = race({ tenth: check('-C', few, ...flags), ours }, rounds);
    const result = `${ratio('ours', 'tenth').toFixed(1)}× the time for 10 services, ${peakMegabytes(ours[0]).toFixed(0)} MB`;
    printRow(work, milliseconds(time('ours')), result, target);
  }
}

const PARTS = {
  pairs: pairRows,
  sample: sampleRow,
  repository: repositoryRow,
  services: servicesRows,
};
/** These print tables of their own. */
const TABLES = ['traffic', 'growth'];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(PARTS), ...TABLES];

printRow('`check` on', 'time', 'result', 'target');
printRow('---', '---', '---', '---');
for (const [name, measure] of Object.entries(PARTS)) if (wanted.includes(name)) measure();
for (const name of TABLES.filter((table) => wanted.includes(table))) {
  console.log();
  await import(`./${name}.js`);
}

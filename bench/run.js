// Times whole processes side by side. docs/performance.md has the method and the variables.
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

/** Pairs each snapshot of a folder with a copy that has been through `edit`. */
function editedCopy(folder, name, edit) {
  const copy = join(scratch, name);
  mkdirSync(copy);
  const files = readdirSync(folder).map((file) => join(folder, file));
  for (const file of files) writeFileSync(join(copy, basename(file)), edit(readFileSync(file, 'utf8')));
  return { copy, pairs: files.flatMap((file) => [file, join(copy, basename(file))]) };
}

const reindent = (text) => text.replaceAll('\n  ', '\n');
const addDoc = (text) => reindent(text).replace(/generated from/, 'Reworded, generated from');

const met = (isMet) => (isMet ? 'met' : 'MISSED');

function row(work, { time, ratio }, targets, outcomes = []) {
  const faster = time('restli') && ratio('restli', 'ours');
  const all = [
    targets.node && `at most ${targets.node}× Node: ${met(ratio('ours', 'node') <= targets.node)}`,
    targets.restli && `${targets.restli}× faster: ${faster ? met(faster >= targets.restli) : 'not measured'}`,
    ...outcomes,
  ];
  const cells = [
    work,
    `${time('ours').toFixed(0)} ms`,
    `${ratio('ours', 'node').toFixed(2)}× (${time('node').toFixed(0)} ms)`,
    faster ? `${faster.toFixed(1)}× (${time('restli').toFixed(0)} ms)` : '',
    all.filter(Boolean).join('; ') || 'none',
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

console.log(
  '| `check` on | time | ratio to bare Node | faster than Rest.li | target |\n| --- | --- | --- | --- | --- |',
);
const small = editedCopy(join(SAMPLE, 'api/src/main/snapshot'), 'small', addDoc);
row(
  'one small pair of snapshots, with a finding',
  race({ ours: check(...small.pairs), node: bare, restli: restliCheck(small.pairs) }, 31),
  { node: 1.6, restli: 4 },
);

if (existsSync(DATAHUB_SNAPSHOTS))
  for (const [work, edit, targets] of [
    ['re-indented', reindent, { restli: 5 }],
    ['each with a change', addDoc, {}],
  ]) {
    const { copy, pairs } = editedCopy(DATAHUB_SNAPSHOTS, work, edit);
    row(
      `DataHub's ten snapshots, ${work}`,
      race({ ours: check(DATAHUB_SNAPSHOTS, copy), node: bare, restli: restliCheck(pairs) }, 21),
      targets,
    );
  }
else console.log("| DataHub's ten snapshots | not measured: set DATAHUB_SNAPSHOTS | | | |");

row(
  'the sample project, from Java sources',
  race({ ours: check('-C', SAMPLE), node: bare, restli: restliBuild(SAMPLE, join(scratch, 'restli')) }, 7),
  { restli: 25 },
);

if (DATAHUB) row("DataHub's repository", race({ ours: check('-C', DATAHUB), node: bare }, 31), { node: 10 });
else console.log("| DataHub's repository | not measured: set DATAHUB | | | |");

const [tenth, whole] = [10, 100].map((services) => {
  const root = join(scratch, `services${services}`);
  writeLargeRepository(root, services);
  timed([tool('publish', '-C', root)]);
  return check('-C', root);
});
const large = race({ tenth, ours: whole, node: bare }, 5);
const growth = large.ratio('ours', 'tenth');
const megabytes = peakMegabytes(whole[0]);
row('100 services, 1,000 resources, 10,000 schemas', large, {}, [
  `${growth.toFixed(1)}× a tenth's time, at most 10×: ${met(growth <= 10)}`,
  `${megabytes.toFixed(0)} MB, under 512 MB: ${met(megabytes < 512)}`,
]);

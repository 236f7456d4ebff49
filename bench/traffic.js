// Times `check --traffic` on a million lines, against Node reading the same file line by line.
// It runs alone as `node bench/traffic.js`.
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { peakMegabytes, race } from './measure.js';

const SNAPSHOT = 'fixtures/photos/api/src/main/snapshot/com.example.photos.photos.snapshot.json';
const LINES = 1_000_000;
const ROUNDS = 5;
const START = Date.UTC(2026, 10, 1);
const MONTH = 30 * 86_400_000;

const READ_LINES = `
let count = 0;
require('node:readline')
  .createInterface({ input: require('node:fs').createReadStream(process.argv[1]), crlfDelay: Infinity })
  .on('line', () => count++)
  .on('close', () => console.log(count));`;

/** A seeded generator of whole numbers below `bound`. */
function createRandom() {
  let state = 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

/** No two URLs need be alike, and one batch in twenty is over the new limit. */
function requestLine(random) {
  const id = () => 1 + random(10_000_000);
  const ids = () => Array.from({ length: random(20) === 0 ? 11 + random(30) : 1 + random(10) }, id);
  const roll = random(100);
  if (roll < 50) return `GET /api/photos/${id()}`;
  if (roll < 60) return `GET /api/photos/${id()}?fields=title,format`;
  if (roll < 72) return `GET /api/photos?ids=List(${ids()})`;
  if (roll < 75) return `GET /api/photos?ids=${ids().join('&ids=')}`;
  if (roll < 87) return `GET /api/photos?q=search&words=w${id()}&start=${random(50)}&count=10`;
  if (roll < 91) return `GET /api/photos?q=search&words=w${id()}&format=PNG`;
  if (roll < 94) return 'POST /api/photos';
  return `GET /static/${id()}.css`;
}

function combinedLine({ date, address, request, size, agent }) {
  const [, day, month, year, time] = date.toUTCString().split(' ');
  return `${address} - - [${day}/${month}/${year}:${time} +0000] "${request} HTTP/1.1" 200 ${size} "-" "${agent}"`;
}

function jsonLine({ date, address, request, size, agent }) {
  const [method, url] = request.split(' ');
  return JSON.stringify({ time: date, remote_addr: address, method, url, status: 200, size, user_agent: agent });
}

function writeLog(path, format) {
  const random = createRandom();
  const file = openSync(path, 'w');
  for (let done = 0; done < LINES; done += 1000) {
    const block = Array.from({ length: 1000 }, (_, index) =>
      format({
        date: new Date(START + ((done + index) / LINES) * MONTH),
        address: `10.${random(4)}.${random(256)}.${random(256)}`,
        request: requestLine(random),
        size: random(9000),
        agent: `service-${random(200)}/1.4`,
      }),
    );
    writeSync(file, `${block.join('\n')}\n`);
  }
  closeSync(file);
}

/** One break looks into requests, and the other counts every read. */
function lowerLimitAndRemoveField({ schema, models }) {
  schema.collection.methods.find(({ method }) => method === 'batch_get').maxBatchSize.value = 10;
  models.find(({ name }) => name === 'Photo').fields.pop();
}

/** Every key in the log must be read by both versions. */
function narrowKey({ schema }) {
  schema.collection.identifier.type = 'int';
}

const CASES = [
  ['combined format, a lowered limit and a removed field', combinedLine, lowerLimitAndRemoveField],
  ['JSON lines, the same', jsonLine, lowerLimitAndRemoveField],
  ['combined format, a key of another type', combinedLine, narrowKey],
];

const scratch = mkdtempSync(join(tmpdir(), 'restli-compat-traffic-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const [log, current] = ['access.log', 'photos.snapshot.json'].map((name) => join(scratch, name));
const ours = [
  process.execPath,
  'bin/restli-compat.cjs',
  'check',
  SNAPSHOT,
  current,
  '--compat',
  'ignore',
  '--traffic',
  log,
];

console.log('| a million lines | `check --traffic` | reading the lines | ratio | memory |');
console.log('| --- | --- | --- | --- | --- |');
for (const [name, format, edit] of CASES) {
  writeLog(log, format);
  const snapshot = JSON.parse(readFileSync(SNAPSHOT, 'utf8'));
  edit(snapshot);
  writeFileSync(current, JSON.stringify(snapshot, null, 2));
  const { time, ratio } = race({ ours: [ours], reading: [[process.execPath, '-e', READ_LINES, log]] }, ROUNDS);
  const cells = [
    name,
    `${time('ours').toFixed(0)} ms`,
    `${time('reading').toFixed(0)} ms`,
    `${ratio('ours', 'reading').toFixed(1)}×`,
    `${peakMegabytes(ours).toFixed(0)} MB`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

// Times `check --traffic` on a million lines, against Node reading the same file line by line.
import { closeSync, cpSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { peakMegabytes, race } from './measure.js';

const SNAPSHOT = 'fixtures/photos/api/src/main/snapshot/com.example.photos.photos.snapshot.json';
const START = Date.UTC(2026, 10, 1);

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

function writeLog(path, lines) {
  const random = createRandom();
  const file = openSync(path, 'w');
  for (let done = 0; done < lines; done += 1000) {
    const block = Array.from({ length: 1000 }, (_, index) => {
      const [, day, month, year, time] = new Date(START + (done + index) * 100).toUTCString().split(' ');
      const client = `10.${random(4)}.${random(256)}.${random(256)} - - [${day}/${month}/${year}:${time} +0000]`;
      return `${client} "${requestLine(random)} HTTP/1.1" 200 ${random(9000)} "-" "service-${random(200)}/1.4"\n`;
    });
    writeSync(file, block.join(''));
  }
  closeSync(file);
}

/** A lowered batch limit, which looks into requests, and a removed field, which counts every read. */
function breakSnapshot(from, to) {
  const snapshot = JSON.parse(readFileSync(from, 'utf8'));
  snapshot.schema.collection.methods.find(({ method }) => method === 'batch_get').maxBatchSize.value = 10;
  snapshot.models.find(({ name }) => name === 'Photo').fields.pop();
  writeFileSync(to, JSON.stringify(snapshot, null, 2));
}

/**
 * `tool(...args)` gives the command line of the tool. The result has `time` and `ratio` of the contenders `ours` and
 * `readline`, as `race` gives them, and `megabytes`.
 */
export function benchTraffic({ scratch, tool, lines = 1_000_000, rounds = 3 }) {
  const [log, previous, current] = ['access.log', 'old.snapshot.json', 'new.snapshot.json'].map((name) =>
    join(scratch, name),
  );
  writeLog(log, lines);
  cpSync(SNAPSHOT, previous);
  breakSnapshot(previous, current);
  const ours = tool('check', previous, current, '--compat', 'ignore', '--traffic', log);
  const result = race({ ours: [ours], readline: [[process.execPath, '-e', READ_LINES, log]] }, rounds);
  return { ...result, megabytes: peakMegabytes(ours) };
}

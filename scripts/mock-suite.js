// Holds the mock to Rest.li's recorded responses, and sends it seeded mutations of the corpus's requests.
// Usage: node scripts/mock-suite.js CORPUS [SEED [COUNT]], with COUNT mutations for each server. Build first.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mock } from '../dist/index.js';
import { surviveMutations } from './mock-suite/mutations.js';
import { wireCases } from './mock-suite/wire.js';
import { runCases } from './recordings.js';

const [corpus, seed = '1', count = '5000'] = process.argv.slice(2);
if (!corpus) {
  console.error('Usage: node scripts/mock-suite.js CORPUS [SEED [COUNT]]');
  process.exit(2);
}

const lines = readFileSync(join(corpus, 'routing/requests.jsonl'), 'utf8').trim().split('\n');
const routed = lines.map((line) => JSON.parse(line));
const total = { called: 0, refused: 0 };

async function mutate(service, validate) {
  const inputs = join(corpus, service === 'library' ? 'live' : 'services', service, 'api/src/main');
  const requests = routed.filter((each) => each.service === service).map(({ request }) => request);
  const tally = await surviveMutations(await mock({ inputs, validate }), requests, Number(count), Number(seed));
  total.called += tally.called;
  total.refused += tally.refused;
}

const servers = [...new Set(routed.map(({ service }) => service))].flatMap((service) => [
  [service, () => mutate(service, false)],
  [`${service}, validating`, () => mutate(service, true)],
]);
const tallies = [await runCases('recorded responses', wireCases(corpus)), await runCases('servers', servers)];
console.log(`mock: ${tallies.join(', ')} under mutations (${total.called} called, ${total.refused} refused)`);

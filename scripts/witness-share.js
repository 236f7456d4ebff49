// Counts the wire findings of the corpus's edits that have a witness, and holds each witness to the validator or the mock server.
// usage: node scripts/witness-share.js CORPUS
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { check, mock, validate } from '../dist/index.js';

const corpus = resolve(process.argv[2]);
const { pairOf, readCases } = await import(pathToFileURL(join(corpus, '../tools/cases.mjs')));
const scratch = mkdtempSync(join(tmpdir(), 'witness-share-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

async function isTakenBy(file, { type, value, request, needsValidation }) {
  if (!request) return (await validate({ type, data: value, resolverPath: dirname(file) })).ok;
  const server = await mock({ inputs: file, validate: needsValidation });
  const headers = { 'X-RestLi-Protocol-Version': '2.0.0', ...request.headers };
  const { operation } = await server.handle({ ...request, headers, body: JSON.stringify(request.body) });
  return operation !== undefined;
}

const counts = new Map();
const faults = [];
for (const testCase of readCases(join(corpus, 'verdicts/edits.jsonl'))) {
  const [previous, current] = pairOf(corpus, testCase, scratch);
  const { findings } = await check({ cwd: scratch, previous, current, compat: 'backwards' });
  for (const { witness, noWitness, rule } of findings.filter(({ impact }) => impact === 'wire')) {
    const outcome = witness ? 'witness' : noWitness?.reason;
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    if (!outcome) faults.push(`${testCase.id}: ${rule} has neither a witness nor a reason`);
    if (!witness || witness.response) continue;
    for (const [side, file] of Object.entries({ previous, current })) {
      const isTaken = await isTakenBy(file, witness);
      if (isTaken !== (side === (witness.validUnder ?? 'previous')))
        faults.push(`${testCase.id}: the witness of ${rule} is ${isTaken ? 'taken' : 'refused'} under ${side}`);
    }
  }
}

const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
for (const [outcome, count] of counts)
  console.log(`${outcome}: ${count} of ${total} wire findings (${((100 * count) / total).toFixed(1)}%)`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 || total === 0 ? 1 : 0;

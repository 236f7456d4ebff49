// Counts the wire findings of the corpus's edits that have a witness, and holds each data witness to the validator.
// usage: node scripts/witness-share.js CORPUS
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { check, validate } from '../dist/index.js';

const corpus = resolve(process.argv[2]);
const { pairOf, readCases } = await import(pathToFileURL(join(corpus, '../tools/cases.mjs')));
const scratch = mkdtempSync(join(tmpdir(), 'witness-share-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const counts = new Map();
const faults = [];
for (const testCase of readCases(join(corpus, 'verdicts/edits.jsonl'))) {
  const [previous, current] = pairOf(corpus, testCase, scratch);
  const { findings } = await check({ cwd: scratch, previous, current, compat: 'backwards' });
  for (const { witness, noWitness, rule } of findings.filter(({ impact }) => impact === 'wire')) {
    const outcome = witness ? 'witness' : noWitness?.reason;
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    if (!outcome) faults.push(`${testCase.id}: ${rule} has neither a witness nor a reason`);
    if (!witness?.type) continue;
    for (const [side, file] of Object.entries({ previous, current })) {
      const { ok } = await validate({ type: witness.type, data: witness.value, resolverPath: dirname(file) });
      if (ok !== (side === witness.validUnder))
        faults.push(`${testCase.id}: the witness is ${ok ? 'valid' : 'invalid'} under ${side}`);
    }
  }
}

const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
for (const [outcome, count] of counts)
  console.log(`${outcome}: ${count} of ${total} wire findings (${((100 * count) / total).toFixed(1)}%)`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 || total === 0 ? 1 : 0;

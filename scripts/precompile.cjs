// Runs the command's usual work once, and saves the bytecode of every function that ran.
const { writeFileSync } = require('node:fs');
const { load, scripts } = require('../bin/restli-compat.cjs');

const PUBLISHED = 'fixtures/photos/api/src/main/snapshot/com.example.photos.photos.snapshot.json';

async function precompile() {
  const { main } = load('./main.js');
  await main(['check', PUBLISHED, PUBLISHED, '--compat', 'ignore']);
  await main(['-C', 'fixtures/photos', 'check', '--compat', 'ignore']);
  for (const [pack, script] of scripts) writeFileSync(`${pack}.bytecode`, script.createCachedData());
}

precompile();

// Runs the command's usual work once, and saves the bytecode of every function that ran.
const { writeFileSync } = require('node:fs');
const { main, script, source, COMPILED } = require('../bin/load.cjs');

async function precompile() {
  const published = 'fixtures/photos/api/src/main/snapshot/com.example.photos.photos.snapshot.json';
  await main(['check', published, published, '--compat', 'ignore']);
  await main(['-C', 'fixtures/photos', 'check', '--compat', 'ignore']);
  if (!process.exitCode) writeFileSync(COMPILED, Buffer.concat([source, script.createCachedData()]));
}

precompile();

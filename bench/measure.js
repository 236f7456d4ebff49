import { spawnSync } from 'node:child_process';

// Node reads the file that NODE_EXTRA_CA_CERTS names at every start.
const { NODE_EXTRA_CA_CERTS, RESTLI_COMPAT, ...env } = process.env;

/** Runs commands one after another, and gives the milliseconds that they took. A failure stops the benchmark. */
export function timed(steps) {
  const start = performance.now();
  for (const [command, ...args] of steps) {
    const { status, stderr, error } = spawnSync(command, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
    if (status !== 0) throw new Error(`${command} ${args.slice(-4).join(' ')} failed: ${error ?? stderr}`);
  }
  return performance.now() - start;
}

/** The median time of each contender. They take turns, so that a busy moment slows all alike. */
export function race(contenders, rounds) {
  const entries = Object.entries(contenders).filter(([, steps]) => steps);
  const times = new Map(entries.map(([name]) => [name, []]));
  for (let round = 0; round <= rounds; round++) for (const [name, steps] of entries) times.get(name).push(timed(steps));
  // The first round only warms the disk cache.
  const median = (all) => all.slice(1).sort((a, b) => a - b)[Math.floor(rounds / 2)];
  return Object.fromEntries([...times].map(([name, all]) => [name, median(all)]));
}

export function peakMegabytes([command, ...args]) {
  const report = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const { stderr } = spawnSync(command, ['--import', report, ...args], { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return Number(stderr.trim().split('\n').at(-1)) / 1024;
}

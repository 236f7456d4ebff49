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

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The contenders take turns, and a ratio is taken within each round, so that a slow spell of the machine cancels out. */
export function race(contenders, count) {
  const round = () =>
    Object.fromEntries(Object.entries(contenders).map(([name, steps]) => [name, steps && timed(steps)]));
  // One round only warms the disk cache.
  round();
  const rounds = Array.from({ length: count }, round);
  return {
    time: (name) => median(rounds.map((times) => times[name])),
    ratio: (slower, faster) => median(rounds.map((times) => times[slower] / times[faster])),
  };
}

export function peakMegabytes([command, ...args]) {
  const report = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const { stderr } = spawnSync(command, ['--import', report, ...args], { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return Number(stderr.trim().split('\n').at(-1)) / 1024;
}

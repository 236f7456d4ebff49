import type { Repository } from './repository.js';

/** The blobs that git has, by id. One call of git serves them all. */
export function readBlobs(repository: Repository, ids: readonly string[]): Map<string, Buffer> {
  const blobs = new Map<string, Buffer>();
  const output = repository.run(['cat-file', '--batch'], `${ids.join('\n')}\n`);
  let offset = 0;
  for (const id of ids) {
    const start = output.indexOf('\n', offset) + 1;
    const size = /^\w+ blob (\d+)/.exec(output.toString('latin1', offset, start))?.[1];
    if (size !== undefined) blobs.set(id, output.subarray(start, start + Number(size)));
    offset = size === undefined ? start : start + Number(size) + 1;
  }
  return blobs;
}

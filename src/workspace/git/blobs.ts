import type { Repository } from './repository.js';

/** Gives a blob, or nothing if git lacks it. A call of git costs milliseconds, so `alongside` is fetched with it. */
export type BlobReader = (id: string, alongside: () => string[]) => Buffer | undefined;

export function blobReader(repository: Repository): BlobReader {
  const blobs = new Map<string, Buffer | undefined>();
  return (id, alongside) => {
    if (blobs.has(id)) return blobs.get(id);
    const ids = [...new Set([id, ...alongside()])].filter((other) => !blobs.has(other));
    const output = repository.run(['cat-file', '--batch'], `${ids.join('\n')}\n`);
    let offset = 0;
    for (const wanted of ids) {
      const start = output.indexOf('\n', offset) + 1;
      const size = /^\w+ blob (\d+)/.exec(output.toString('latin1', offset, start))?.[1];
      blobs.set(wanted, size === undefined ? undefined : output.subarray(start, start + Number(size)));
      offset = size === undefined ? start : start + Number(size) + 1;
    }
    return blobs.get(id);
  };
}

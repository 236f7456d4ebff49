// All that the command prints goes through here.
import { writeSync } from 'node:fs';
import { printable } from '../base/text.js';
import { codeOf, failToUse } from '../workspace/system-errors.js';
import type { FileChanges } from '../workspace/write.js';

/** Writes to the descriptor itself, since setting up `process.stdout` would add a tenth to a small check's time. */
function write(descriptor: 1 | 2, text: string): void {
  // The Windows console needs the stream to show UTF-8 and colours.
  if (process.platform === 'win32') {
    (descriptor === 1 ? process.stdout : process.stderr).on('error', () => {}).write(text);
    return;
  }
  for (let bytes = Buffer.from(text); bytes.length > 0; ) {
    try {
      bytes = bytes.subarray(writeSync(descriptor, bytes));
    } catch (error) {
      const code = codeOf(error);
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      else if (code === 'EPIPE' || code === 'ECONNRESET' || descriptor === 2) return;
      else failToUse('written', 'standard output', error);
    }
  }
}

/** For text that is already safe to show. */
export const print = (text: string): void => write(1, text);

export const printError = (text: string): void => write(2, text);

export const printLines = (lines: readonly string[]): void =>
  print(lines.map((line) => `${printable(line)}\n`).join(''));

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printError(`warning: ${printable(warning)}\n`);
}

export function printChanges({ written, removed, unchanged }: FileChanges, dryRun = false): void {
  const [wrote, deleted] = dryRun ? ['Would write', 'Would remove'] : ['Wrote', 'Removed'];
  const count = unchanged.length === 1 ? '1 file is' : `${unchanged.length} files are`;
  printLines([
    ...written.map((file) => `${wrote} ${file}`),
    ...removed.map((file) => `${deleted} ${file}`),
    ...(unchanged.length > 0 ? [`${count} already up to date.`] : []),
  ]);
}

import { fstatSync } from 'node:fs';
import { printable, shortened } from '../base/text.js';
import type { Progress } from '../commands/options.js';
import { printError } from './output.js';

const QUIET_MS = 700;
const CLEAR_LINE = '\r\x1b[K';

function isTerminal(descriptor: 1 | 2): boolean {
  if (process.env.TERM === 'dumb') return false;
  // Setting up a stream takes milliseconds, so the cheap question comes first. On Windows it can fail with EBADF.
  if (process.platform !== 'win32' && !fstatSync(descriptor).isCharacterDevice()) return false;
  return (descriptor === 1 ? process.stdout : process.stderr).isTTY === true;
}

export function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return !NO_COLOR && (FORCE_COLOR === undefined ? isTerminal(1) : !['0', 'false'].includes(FORCE_COLOR));
}

/** Shows on a terminal how far a long run has come, and wipes the line at its end. */
export async function withProgress<T>(work: (onProgress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  let isShown = false;
  try {
    return await work(({ done, total, label }) => {
      if (process.uptime() * 1000 < QUIET_MS || !isTerminal(2)) return;
      isShown = true;
      printError(`${CLEAR_LINE}[${done + 1}/${total}] ${printable(shortened(label, 60))}`);
    });
  } finally {
    if (isShown) printError(CLEAR_LINE);
  }
}

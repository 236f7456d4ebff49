import { printable, shortened } from '../base/text.js';
import type { Difference } from '../compat/delta.js';
import type { Paint } from './paint.js';
import { oneLine } from './witness.js';

const shown = (value: unknown) => printable(shortened(oneLine(value), 400));

function differenceLines({ kind, path: rawPath, before, after }: Difference, paint: Paint): string[] {
  const path = printable(rawPath);
  switch (kind) {
    case 'added':
      return [paint.green(`+ ${path}: ${shown(after)}`)];
    case 'removed':
      return [paint.red(`- ${path}: ${shown(before)}`)];
    case 'moved':
      return [paint.dim(`> ${path}: moved from position ${before} to ${after}`)];
    case 'changed':
      return [paint.yellow(`~ ${path}`), paint.red(`    - ${shown(before)}`), paint.green(`    + ${shown(after)}`)];
  }
}

export function diffText(
  files: readonly { name: string; status: string; differences: readonly Difference[] }[],
  paint: Paint,
): string {
  const lines = files.flatMap(({ name, status, differences }) => [
    `${paint.bold(printable(name))} (${status})`,
    ...differences.flatMap((difference) => differenceLines(difference, paint)).map((line) => `  ${line}`),
  ]);
  return `${lines.join('\n') || 'No differences.'}\n`;
}

import { createHash } from 'node:crypto';
import type { Finding } from '../compat/finding.js';

/** One for each finding. It comes from the rule and the path, so it holds when lines move or wording changes. */
export function fingerprintsOf(findings: readonly Pick<Finding, 'rule' | 'path'>[]): string[] {
  const seen = new Map<string, number>();
  return findings.map(({ rule, path }) => {
    const key = `${rule}\n${path}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return createHash('sha256')
      .update(`${key}\n${seen.get(key)}`)
      .digest('hex');
  });
}

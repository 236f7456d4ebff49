import { fail } from '../base/errors.js';
import { quoted } from '../base/text.js';
import { SNAPSHOT_SUFFIX } from '../schema/resolver.js';
import type { Resource } from './model.js';

export { SNAPSHOT_SUFFIX };
export const RESTSPEC_SUFFIX = '.restspec.json';

export const isIdlFile = (name: string): boolean => name.endsWith(RESTSPEC_SUFFIX) || name.endsWith(SNAPSHOT_SUFFIX);

/** What a restspec's name and its snapshot's have in common. */
export const stemOf = (name: string): string => name.replace(/(?:\.restspec|\.snapshot)?\.json$/, '');

/** `[API-][NAMESPACE.]NAME`. The parts come from users' files, so one that is not a plain file name is refused. */
export function stemFor({ namespace, name, at }: Resource, apiName?: string): string {
  const stem = `${apiName ? `${apiName}-` : ''}${namespace ? `${namespace}.` : ''}${name}`;
  if (/[/\\:*?"<>|\p{Cc}]/u.test(stem))
    fail(at, `${quoted(stem)} cannot be part of a file name. Change the name or the namespace.`);
  return stem;
}

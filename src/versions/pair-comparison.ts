// Compares pairs of paths.
import { once } from '../base/lists.js';
import { pairRoots } from '../compat/pair-roots.js';
import { usersAmong } from '../compat/reach.js';
import type { Sides } from '../compat/subjects.js';
import { allTypes } from '../idl/snapshot.js';
import { sharedView } from '../schema/model.js';
import { reachable } from '../schema/navigate.js';
import { type Disk, openResolverPath, type Paths } from '../workspace/disk.js';
import { type LoadedPair, loadPair } from './pairs.js';
import type { Root } from './roots.js';
import { type LoadedRoot, offSentence, type Visitor, visitRoots, whyOff } from './visitor.js';

const withStems = (roots: ReadonlyMap<string, Root>): LoadedRoot[] =>
  [...roots].map(([stem, root]) => ({ ...root, stem }));

/** `keyPrefix` keeps apart the namesakes of several pairs. */
export function visitIdl(visitor: Visitor, sides: Sides<readonly LoadedRoot[]>, keyPrefix = ''): void {
  const pairing = pairRoots(sides);
  visitRoots(visitor, pairing, {}, keyPrefix);
  for (const { previous, current } of pairing.pairs) {
    const was = sharedView(previous.schemas);
    for (const name of reachable(allTypes(current.resource), sharedView(current.schemas)).keys())
      if (was.find(name)) visitor.account.cover('schema', name);
  }
}

function visitSchemas(visitor: Visitor, versions: LoadedPair & { kind: 'schemas' }, keyPrefix: string): void {
  const { previous, current } = versions;
  for (const { name, at } of [...previous.declared.values(), ...current.declared.values()]) {
    const reason = whyOff(visitor, [{ names: [name], files: [at.source.path] }]);
    if (reason) visitor.account.leaveOut({ kind: 'schema', path: name, reason }, keyPrefix + name);
    else visitor.account.cover('schema', keyPrefix + name);
  }
  const users = once(() => usersAmong(current.declared.values()));
  const isExtension = (name: string) => {
    const file = current.declared.get(name)?.at.source.path ?? '';
    const isTopLevel = new RegExp(`(?:^|[/.])${name.replace(/.*\./, '')}\\.\\w+$`).test(file);
    return isTopLevel && /(?:^|\/)(?:src\/[^/]+\/extensions|pegasusExtensionSchemaSnapshot)\//.test(file);
  };
  visitor.use({ ...versions, isExtension }, { surroundings: { moduleOfTwin: () => undefined, usersFrom: users } });
}

export async function comparePairs(
  disk: Disk,
  pairs: readonly Sides<string>[],
  paths: Paths | undefined,
  visitor: Visitor,
): Promise<void> {
  const { levels, account } = visitor;
  if (levels?.isAllOff) {
    for (const { current } of pairs)
      account.leaveOut({ kind: 'file', path: disk.label(current), reason: offSentence(levels.run) });
    return;
  }
  const resolverPath = await openResolverPath(disk, paths);
  for (const [index, pair] of pairs.entries()) {
    const versions = await loadPair(disk, pair, resolverPath);
    const keyPrefix = index === 0 ? '' : `${index} `;
    if (versions.kind === 'schemas') visitSchemas(visitor, versions, keyPrefix);
    else visitIdl(visitor, { previous: withStems(versions.previous), current: withStems(versions.current) }, keyPrefix);
  }
}

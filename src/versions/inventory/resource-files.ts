// Finds the files that declare resources, by their text.
import { collecting } from '../../base/errors.js';
import { folderOf, nameOf } from '../../base/file-tree.js';
import { remembered } from '../../base/lists.js';
import { mayDeclareResource } from '../../extract/restli/candidates.js';
import type { VersionTree } from '../../workspace/checkout.js';
import { decode } from '../../workspace/decode.js';
import type { Entry } from '../../workspace/listing.js';
import { packageOf, withoutComments, withoutCommentsOrStrings } from './code-text.js';

export interface ResourceFile {
  readonly path: string;
  /** The folder in which its package starts. */
  readonly root: string;
  readonly className: string;
  /** Its namespace and name, where the annotation spells them out. */
  readonly name?: string;
  readonly isSubresource: boolean;
  /** The simple name of its parent's class. */
  readonly parent?: string;
}

type Declaration = Pick<ResourceFile, 'name' | 'isSubresource' | 'parent'> & { readonly packageName: string };

export const CODE_ENDINGS = ['.java', '.kt', '.scala', '.groovy'];

export const isCode = (path: string): boolean => /\.(?:java|kt|scala|groovy)$/.test(path);

export const isJava = (path: string): boolean => path.endsWith('.java');

/** The folder in which a package or a namespace starts, if `folder` is where it says. */
export function rootOf(folder: string, namespace: string): string | undefined {
  if (namespace === '') return folder;
  const tail = `/${namespace.replaceAll('.', '/')}`;
  return `/${folder}`.endsWith(tail) ? folder.slice(0, Math.max(0, folder.length - tail.length)) : undefined;
}

/** For a file that is not where its package says, as Kotlin and Scala allow. */
export const usualRootOf = (folder: string): string => /^(?:.*\/)?src\/[^/]+\/[^/]+/.exec(folder)?.[0] ?? folder;

/** A file's text with no word about its encoding, since most files that are looked at are no concern of the run. */
export const glanceAt = (tree: VersionTree, path: string): string => decode(tree.peek(path), path, () => {}).text;

/** In UTF-16, or behind a Unicode escape, the word is not to be seen in the bytes. */
const mayHoldAnnotation = (bytes: Buffer) =>
  bytes.includes('RestLi') || bytes.includes('u00') || bytes.subarray(0, 4).includes(0);

function declarationIn(tree: VersionTree, path: string): Declaration | undefined {
  if (!mayHoldAnnotation(tree.peek(path))) return undefined;
  const text = glanceAt(tree, path);
  if (!mayDeclareResource(text) || !mayDeclareResource(withoutCommentsOrStrings(text))) return undefined;
  const attributes = /@[\w.]*RestLi(?:Coll|Assoc|Simple|Actions)\w*\s*\(((?:[^()]|\([^()]*\))*)/.exec(
    withoutComments(text),
  );
  const own = attributes?.[1]?.replace(/\([^()]*\)/g, '') ?? '';
  const literal = (key: string) => new RegExp(`\\b${key}\\s*=\\s*"([^"]*)"\\s*(?:,|$)`).exec(own)?.[1];
  const [namespace, name] = [/\bnamespace\s*=/.test(own) ? literal('namespace') : '', literal('name')];
  return {
    packageName: packageOf(text),
    name: name === undefined || namespace === undefined ? undefined : [namespace, name].filter(Boolean).join('.'),
    parent: /\bparent\s*=\s*(?:\w+\.)*?(\w+)(?:\.|::)class/.exec(own)?.[1],
    isSubresource: /\bparent\s*=(?![^,]*\bROOT\b)/.test(own),
  };
}

/** The versions of a repository share the entries of the files that they share, so each is read once. */
const declarations = new WeakMap<Entry, Declaration | undefined>();

/** The resource files among `paths`, and the files that could not be read to tell. */
export function findResourceFiles(tree: VersionTree, paths: readonly string[]) {
  const found: ResourceFile[] = [];
  const unreadable: string[] = [];
  for (const path of paths) {
    const entry = tree.files.get(path) as Entry;
    const read = collecting([], () => [remembered(declarations, entry, () => declarationIn(tree, path))]);
    if (!read) unreadable.push(path);
    if (!read?.[0]) continue;
    const { packageName, ...declaration } = read[0];
    const className = [packageName, nameOf(path).replace(/\.\w+$/, '')].filter(Boolean).join('.');
    const root = rootOf(folderOf(path), packageName) ?? usualRootOf(folderOf(path));
    found.push({ ...declaration, path, root, className });
  }
  return { found, unreadable };
}

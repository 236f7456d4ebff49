// What new IDL takes over from the files that are already published.
import { collecting } from '../base/errors.js';
import { type FileTree, listFiles } from '../base/file-tree.js';
import { SNAPSHOT_SUFFIX } from '../idl/file-names.js';
import { readIdl } from '../idl/reader.js';
import { type NamedSchema, simpleName } from '../schema/model.js';

/** Finds one of Rest.li's own types in published snapshots, where it has the docs that the built-in one lacks. */
export const publishedRestliTypes =
  (trees: readonly FileTree[]) =>
  (name: string): NamedSchema | undefined => {
    for (const tree of trees)
      for (const path of listFiles(tree, (file) => file.endsWith(SNAPSHOT_SUFFIX))) {
        // A file that cannot be read is for the check to report.
        const schema = collecting([], () => {
          const source = tree.read(path);
          return source.text.includes(`"${simpleName(name)}"`) ? readIdl(source).models.get(name) : undefined;
        });
        if (schema) return schema;
      }
    return undefined;
  };

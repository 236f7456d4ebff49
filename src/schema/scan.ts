import { collecting, fail, failIfAny, type Problem, type Warn } from '../base/errors.js';
import { type FileTree, listFiles } from '../base/file-tree.js';
import type { NamedSchema } from './model.js';
import { isSchemaFile, nameForPath, readSchemaFile, rootName } from './resolver.js';
import { indexSchemas } from './schema-set.js';
import { duplicateMessage } from './verify.js';

/** Every type that the schema files of a tree declare. A file whose path does not match its type gets a warning. */
export function scanSchemas(tree: FileTree, warn: Warn): Map<string, NamedSchema> {
  const problems: Problem[] = [];
  const files = listFiles(tree, isSchemaFile).flatMap((path) => {
    const document = collecting(problems, () => readSchemaFile(tree.read(path)));
    if (!document) return [];
    const declares = `.${rootName(document)}`;
    const expected = `.${nameForPath(path)}`;
    // The tree may start above the root of the namespaces, or below it.
    const isInPlace = expected.endsWith(declares) || declares.endsWith(expected);
    if (!isInPlace) warn(`This file declares ${rootName(document)}, which does not match its path.`, document.root.at);
    return [{ document, isInPlace }];
  });
  const all = new Map<string, NamedSchema>();
  for (const { document, isInPlace } of files.sort((a, b) => Number(b.isInPlace) - Number(a.isInPlace)))
    collecting(problems, () => {
      for (const [name, schema] of indexSchemas(document.declared)) {
        const first = all.get(name);
        if (!first) all.set(name, schema);
        else if (isInPlace && first.name === name && schema.name === name)
          fail(schema.at, duplicateMessage(`type ${name}`, first.at));
      }
    });
  failIfAny(problems);
  return all;
}

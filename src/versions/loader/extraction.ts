// Extracts root resources from Java. The extractor is loaded only here, so that a run with no Java does not pay for it.

import type { Warn } from '../../base/errors.js';
import type { FileTree } from '../../base/file-tree.js';
import { groupedBy, unlessEmpty } from '../../base/lists.js';
import type { Source } from '../../base/source.js';
import { sortedBy } from '../../base/text.js';
import type { ExtractionOptions } from '../../extract/index.js';
import { stemFor } from '../../idl/file-names.js';
import type { Resource } from '../../idl/model.js';
import { snapshotTypes, writeSnapshot } from '../../idl/snapshot.js';
import type { Schemas } from '../../schema/model.js';
import { createResolver, type SchemaResolver } from '../../schema/resolver.js';
import { requireSchemas } from '../../schema/verify.js';
import type { IdlFiles } from '../idl-files.js';
import { publishedStyles, publishedType } from '../published.js';
import type { LoadedRoot } from '../visitor.js';

export interface JavaSources extends Omit<ExtractionOptions, 'schemas' | 'onParse' | 'warn'> {
  readonly schemaTrees: readonly FileTree[];
  /** The API name. */
  readonly name?: string;
}

/** Resources, and the test of whether other schemas would give the same. */
export interface Extraction {
  readonly resources: readonly Resource[];
  /** The Java files that it parsed. */
  readonly parsed: ReadonlySet<string>;
  holdsWith(schemas: SchemaResolver): boolean;
}

export interface Extracting {
  /** What is published already, for the docs of Rest.li's own types and for the style. */
  readonly published: ReadonlyMap<string, IdlFiles>;
  readonly warn: Warn;
  /** Gets the name of each Java file that is parsed, even if the extraction then fails. */
  readonly parsed?: Set<string>;
  /** An extraction of the very same Java. */
  readonly earlier?: Extraction;
}

/** Notes each answer, so that another resolver can be asked the same questions. */
function recording(schemas: SchemaResolver): { resolver: SchemaResolver } & Pick<Extraction, 'holdsWith'> {
  const tests = new Map<string, (other: SchemaResolver) => boolean>();
  let isRecording = true;
  const noted =
    <Answer>(kind: string, ask: (resolver: SchemaResolver, name: string) => Answer) =>
    (name: string): Answer => {
      const answer = ask(schemas, name);
      const isSame = (again: unknown[], first: unknown[] = [answer].flat()) =>
        again.length === first.length && again.every((schema, index) => schema === first[index]);
      if (isRecording) tests.set(`${kind} ${name}`, (other) => isSame([ask(other, name)].flat()));
      return answer;
    };
  return {
    resolver: {
      names: schemas.names,
      find: noted('find', (resolver, name) => resolver.find(name)),
      lookUp: noted('lookUp', (resolver, name) => resolver.lookUp(name)),
      search: noted('search', (resolver, word) => resolver.search(word)),
    },
    holdsWith(other) {
      isRecording = false;
      return [...tests.values()].every((test) => test(other));
    },
  };
}

async function extractAnew(
  java: JavaSources,
  schemas: SchemaResolver,
  { warn, parsed = new Set() }: Extracting,
): Promise<Extraction> {
  const { extractResources } = await import('../../extract/index.js');
  const onParse = ({ path }: Source) => parsed.add(path);
  const { resolver, holdsWith } = recording(schemas);
  return { resources: extractResources({ ...java, schemas: resolver, onParse, warn }), parsed, holdsWith };
}

export async function extractRoots(
  java: JavaSources,
  extracting: Extracting,
): Promise<{ roots: LoadedRoot[]; extraction: Extraction }> {
  const { published, earlier } = extracting;
  const schemas = createResolver(java.schemaTrees, { published: publishedType(published) });
  const extraction = earlier?.holdsWith(schemas) ? earlier : await extractAnew(java, schemas, extracting);
  requireSchemas(extraction.resources.flatMap(snapshotTypes), schemas);
  const styleOf = publishedStyles(published);
  const roots = extraction.resources.map((resource): LoadedRoot => {
    const stem = stemFor(resource, java.name);
    const source = () => ({
      path: resource.at.source.path,
      text: writeSnapshot(resource, schemas, styleOf(published.get(stem)?.snapshot)),
    });
    return { stem, resource, parents: [], schemas, format: 'snapshot', source };
  });
  return { roots, extraction };
}

function withSubresourcesOfBoth(a: Resource, b: Resource): Resource {
  const all = [a, b].flatMap(({ entity }) => entity?.subresources ?? []);
  const merged = [...groupedBy(all, ({ name }) => name).values()].map((twins) => twins.reduce(withSubresourcesOfBoth));
  return a.entity
    ? { ...a, entity: { ...a.entity, subresources: unlessEmpty(sortedBy(merged, ({ name }) => name)) } }
    : a;
}

/** Each module that has sub-resources of a root exports that root, with only those below it. */
export function mergedRoots<Root extends LoadedRoot>(a: Root, b: Root): Root {
  const resource = withSubresourcesOfBoth(a.resource, b.resource);
  const schemas: Schemas = { find: (name) => a.schemas.find(name) ?? b.schemas.find(name), names: a.schemas.names };
  return {
    ...a,
    resource,
    schemas,
    source: () => ({ path: resource.at.source.path, text: writeSnapshot(resource, schemas) }),
  };
}

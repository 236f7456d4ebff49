import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { extract, RestliCompatError } from '../../dist/index.js';
import { sandbox } from '../support.js';

const IMPORTS = `com.linkedin.common.callback.Callback com.linkedin.data.ByteString com.linkedin.data.template.*
  com.linkedin.parseq.Task com.linkedin.restli.common.* com.linkedin.restli.common.validation.*
  com.linkedin.restli.restspec.RestSpecAnnotation com.linkedin.restli.server.* com.linkedin.restli.server.annotations.*
  com.linkedin.restli.server.annotations.AlternativeKey com.linkedin.restli.server.annotations.Key
  com.linkedin.restli.server.errors.ServiceError com.linkedin.restli.server.resources.* java.lang.annotation.*
  java.util.List java.util.Locale java.util.Map java.util.Objects java.util.Set`
  .split(/\s+/)
  .map((name) => `import ${name};`)
  .join(' ');

const SCHEMAS = {
  'shop/Item.pdl': 'record Item { name: string, price: record Price { pence: int }, tag: union[int, string] }',
  'shop/Query.pdl': 'record Query { colour: string, sizes: optional array[enum Size { SMALL, LARGE }] }',
  'shop/Pence.pdl': 'typeref Pence = int',
  'shop/Amount.pdl': 'typeref Amount = union[int, string]',
  'shop/Link.pdl': '@java.class = "java.net.URI" typeref Link = string',
};

/**
 * The files of a server. A Java class is given by its path without `.java`, such as `shop/Items`, and gets its package
 * and the usual imports on its first line. Any other path is a schema, which gets its namespace.
 */
export function serverFiles(files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries({ ...SCHEMAS, ...files }).map(([path, text]) => {
      const prefix = path.split('/').slice(0, -1).join('.');
      return path.endsWith('.pdl')
        ? [`pegasus/${path}`, `namespace ${prefix} ${text}`]
        : [`java/${path}.java`, `package ${prefix}; ${IMPORTS} ${text}`];
    }),
  );
}

export const collection = (members: string, before = ''): Record<string, string> => ({
  'shop/Items': `${before} @RestLiCollection(name = "items")
    public class Items extends CollectionResourceTemplate<Long, Item> { ${members} }`,
});

/** The restspecs by the name of their resource, and the warnings. */
export async function extracted(files: Record<string, string>, options = {}) {
  const box = sandbox(serverFiles(files));
  const { warnings } = await extract({
    cwd: box.root,
    sourcePath: 'java',
    resolverPath: 'pegasus',
    out: 'out',
    ...options,
  });
  const all = readdirSync(box.path('out/idl')).map((file) => JSON.parse(box.read(`out/idl/${file}`)));
  return { warnings, idl: Object.fromEntries(all.map((resource) => [resource.name, resource])) };
}

/** The faults for which the server is refused, each as `FILE:LINE:COLUMN: message`. */
export async function faults(files: Record<string, string>, options = {}): Promise<string[]> {
  const error = await extracted(files, options).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(RestliCompatError);
  return error.message.split('\n');
}

export async function expectFault(files: Record<string, string>, cause: string): Promise<void> {
  const [first, ...others] = await faults(files);
  expect(first).toMatch(/^java\/.*\.java:\d+:\d+: /);
  expect(first).toContain(cause);
  expect(others).toEqual([]);
}

/** A resource with one parameter, whose default is a constant expression. */
export const withDefault = (expression: string, members = '', before = '') =>
  collection(
    `${members} @Action(name = "a") public void a(@ActionParam("p") @Optional(${expression}) String p) {}`,
    before,
  );

export async function defaultOf(files: Record<string, string>): Promise<string> {
  return (await extracted(files)).idl.items.collection.actions[0].parameters[0].default;
}

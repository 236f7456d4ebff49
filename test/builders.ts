// Small APIs for tests, and the two ways to compare them.
import { zipSync } from 'fflate';
import { check } from '../dist/index.js';
import { sandbox } from './support.js';

export const record = (name, fields = [], more = {}) => ({
  type: 'record',
  name,
  namespace: 'com.example',
  fields,
  ...more,
});

export const PHOTO = record('Photo', [{ name: 'title', type: 'string' }]);

/** The `photos` collection, with keys of its body and of itself replaced. */
export const photos = (body = {}, resource = {}) => ({
  name: 'photos',
  path: '/photos',
  schema: 'com.example.Photo',
  collection: {
    identifier: { name: 'photoId', type: 'long' },
    supports: body.methods?.map(({ method }) => method) ?? ['get'],
    entity: { path: '/photos/{photoId}' },
    ...body,
  },
  ...resource,
});

export const snapshotOf = (schema = photos(), models = [PHOTO]) => ({ models, schema });

/** A snapshot in which a get and a create carry a Photo with these fields. */
export const withFields = (fields, ...models) =>
  snapshotOf(photos({ supports: ['create', 'get'] }), [record('Photo', fields), ...models]);

/** Checks the folders `old` and `new` among `files` through the library. */
export function compareFolders(files, options = {}) {
  return check({ cwd: sandbox(files).root, previous: 'old', current: 'new', compat: 'backwards', ...options });
}

export const compare = (previous, current, options) =>
  compareFolders({ 'old/photos.snapshot.json': previous, 'new/photos.snapshot.json': current }, options);

/** A report's findings as `rule path`. */
export const found = ({ findings }) => findings.map(({ rule, path }) => `${rule} ${path}`);

export const jarOf = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
      ]),
    ),
  );

export const RESOURCE = 'server/src/main/java/com/example/photos/server/PhotosResource.java';
export const PHOTO_PDL = 'api/src/main/pegasus/com/example/photos/Photo.pdl';
export const RESTSPEC = 'api/src/main/idl/com.example.photos.photos.restspec.json';
export const SNAPSHOT = 'api/src/main/snapshot/com.example.photos.photos.snapshot.json';

/** The sample project with no config and nothing left to publish, in `folder` of a new sandbox. */
export function publishedProject(folder = '.') {
  const box = sandbox()
    .copy('photos', folder)
    .remove(`${folder}/restli-compat.json`, `${folder}/server/src/mainGeneratedRest`);
  const { status, stderr } = box.run('-C', folder, 'publish', '--compat', 'ignore');
  if (status !== 0) throw new Error(stderr);
  return box;
}

export function commitAll(box, message = 'work') {
  box.git('add', '-A');
  box.git('commit', '--no-verify', '-m', message);
  return box;
}

export function committedProject(folder) {
  const box = publishedProject(folder);
  box.git('init', '-b', 'main');
  return commitAll(box);
}

export const lowerLimit = (box, folder = '.') => box.replace(`${folder}/${RESOURCE}`, 'value = 50', 'value = 10');

export const LIMIT_LOWERED = 'max-batch-size-lowered photos.batch_get';

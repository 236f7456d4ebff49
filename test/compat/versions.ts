// Turns a rule's example, or a few declarations, into the files of two versions, and checks them as a user would.
import { check } from '../../dist/index.js';
import { commitAll, compareFolders, PHOTO, photos, record, snapshotOf } from '../builders.js';
import { sandbox } from '../support.js';

const finder = (fragment) => ({ finders: [{ name: 'search', ...fragment }] });
const method = (fragment) => ({ methods: [{ method: 'get', ...fragment }] });
const KEYS = [
  { name: 'albumId', type: 'long' },
  { name: 'photoId', type: 'long' },
];
export const COMPLEX_KEY = {
  name: 'photoId',
  type: 'com.example.Key',
  params: 'com.linkedin.restli.common.EmptyRecord',
};
export const association = (body) =>
  photos({}, { collection: undefined, association: { assocKeys: KEYS, supports: ['get'], ...body } });

const RESOURCES = {
  api: (fragment) => fragment.name && photos({}, fragment),
  resource: (fragment) =>
    photos(
      { supports: ['create', 'get', 'partial_update'] },
      { ...(fragment.simple && { collection: undefined }), ...fragment },
    ),
  collection: photos,
  association,
  method: (fragment) => photos(method(fragment)),
  finder: (fragment) => association(finder(fragment)),
  'batch finder': (fragment) => photos({ batchFinders: [{ name: 'searchMany', ...fragment }] }),
  action: (fragment) => photos({ actions: [{ name: 'purge', ...fragment }] }),
  parameter: (fragment) => photos(finder({ parameters: [{ name: 'tag', type: 'string', ...fragment }] })),
  'service error': (fragment) => photos(method({ serviceErrors: [{ status: 429, code: 'QUOTA', ...fragment }] })),
};

// A canary is a harmless change in the very resource, type or field that an example is about.
// Its finding shows that the two sides were compared, and not passed over as equal.
function idlFiles(resource, withCanary) {
  const models = [PHOTO, record('Album', [{ name: 'cover', type: 'long' }])];
  const marked = withCanary ? { ...resource, annotations: { ...resource?.annotations, canary: {} } } : resource;
  return {
    'other.snapshot.json': snapshotOf(photos({}, { name: 'other', path: '/other' })),
    ...(resource && { 'photos.snapshot.json': snapshotOf(marked, models) }),
  };
}

const DECLARATION = /(?:record|enum|typeref|fixed) (\w+)/;

function schemaFile(folder, pdl, withCanary) {
  if (!pdl) return {};
  const text = withCanary ? pdl.replace(DECLARATION, '@canary $&').replace(/\w+:/, '@canary $&') : pdl;
  return { [`${folder}/com/example/${DECLARATION.exec(pdl)[1]}.pdl`]: `namespace com.example ${text}` };
}

const OTHER = schemaFile('pegasus', 'record Other {}');

const servedSchema = (pdl, name, withCanary) => ({
  ...OTHER,
  ...schemaFile('pegasus', pdl, withCanary),
  'photos.restspec.json': photos({ supports: ['create', 'get'] }, { schema: `com.example.${name}` }),
});

/** The places whose sides are two folders. */
const IN_FOLDERS = {
  ...Object.fromEntries(
    Object.entries(RESOURCES).map(([place, resourceOf]) => [
      place,
      (fragment, withCanary) => idlFiles(resourceOf(fragment), withCanary),
    ]),
  ),
  fields: (pdl, withCanary) => servedSchema(`record Photo { ${pdl} }`, 'Photo', withCanary),
  schema: (pdl, withCanary, { before }) => servedSchema(pdl, DECLARATION.exec(before)[1], withCanary),
  folder: (pdl, withCanary) => ({ ...OTHER, ...schemaFile('pegasus', pdl, withCanary) }),
  'complex key': (pdl, withCanary) => ({
    ...schemaFile('pegasus', `record Key { ${pdl} }`, withCanary),
    ...schemaFile('pegasus', 'record Photo {}'),
    'photos.restspec.json': photos({ identifier: COMPLEX_KEY }),
  }),
};

/** A project whose association has one finder with these Java parameters. */
export const projectWithFinder = (parameters, before = '') => ({
  'settings.gradle': "include 'api', 'server'",
  'api/build.gradle': "apply plugin: 'pegasus'",
  'server/build.gradle': "apply plugin: 'pegasus'\next.apiProject = project(':api')",
  ...schemaFile('api/src/main/pegasus', 'record Photo {}'),
  'server/src/main/java/com/example/Photos.java': `package com.example;
    import com.linkedin.restli.server.*;
    import com.linkedin.restli.server.annotations.*;
    import com.linkedin.restli.server.annotations.Key;
    @RestLiAssociation(name = "photos", namespace = "com.example",
      assocKeys = {@Key(name = "albumId", type = long.class), @Key(name = "photoId", type = long.class)})
    public class Photos extends com.linkedin.restli.server.resources.AssociationResourceTemplate<Photo> {
      ${before} @Finder("search") public java.util.List<Photo> search(${parameters}) { return null; }
    }`,
});

const CANARY_CLUSTER = { Birds: { services: { canary: { path: '/birds' } } } };

/** The places that only a project under git has. */
const IN_PROJECTS = {
  "finder's Java method": (java, withCanary) => projectWithFinder(java, withCanary ? '/** canary */' : ''),
  'Pegasus extension schema': (pdl, withCanary) => ({
    ...schemaFile('api/src/main/pegasus', 'record Photo {}'),
    ...schemaFile('api/src/main/extensions', `record PhotoExtensions includes Photo { ${pdl} }`, withCanary),
  }),
  'list of D2 clusters': (clusters, withCanary) => ({
    ...projectWithFinder(''),
    'config/d2Config.json': { d2Clusters: { ...clusters, ...(withCanary && CANARY_CLUSTER) } },
  }),
};

/** Commits `previous`, writes `current` over it, and checks that against the commit. */
export function compareWithCommit(previous, current, options = {}) {
  const box = sandbox(previous);
  box.git('init', '-b', 'main');
  commitAll(box)
    .remove(...Object.keys(previous))
    .write(current);
  return check({ cwd: box.root, against: 'HEAD', ...options });
}

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

function compareSides({ place }, previous, current, { profile, rules }) {
  const config = { 'restli-compat.json': { breakingProperties: ['Searchable'], rules } };
  if (place in IN_PROJECTS)
    return compareWithCommit({ ...previous, ...config }, { ...current, ...config }, { profile });
  return compareFolders({ ...inFolder('old', previous), ...inFolder('new', current), ...config }, { profile });
}

/** Checks two folders of schemas, each given as a list of PDL declarations, and the files that both have beside them. */
export function compareSchemas(previous, current, { beside = {}, config = {}, ...options } = {}) {
  const side = (declarations) => Object.assign({}, beside, ...declarations.map((pdl) => schemaFile('pegasus', pdl)));
  const files = { ...inFolder('old', side(previous)), ...inFolder('new', side(current)) };
  return compareFolders({ ...files, 'restli-compat.json': config }, options);
}

/** The same under a resource whose entity is Photo, so that only what it reaches is compared. */
export const compareServed = (previous, current, { body, ...options } = {}) =>
  compareSchemas(previous, current, {
    beside: { 'photos.restspec.json': photos({ supports: ['create', 'get'], ...body }) },
    ...options,
  });

const filesOf = (example, fragment, withCanary = false) =>
  (IN_FOLDERS[example.place] ?? IN_PROJECTS[example.place])(fragment, withCanary, example);

export async function findingsOfExample(example, profile) {
  const [previous, current] = [example.before, example.after].map((fragment) => filesOf(example, fragment));
  return (await compareSides(example, previous, current, { profile })).findings;
}

/** Compares one side of an example with a copy of itself that has canaries. */
export async function compareWithItself(example, fragment, profile) {
  const copy = filesOf(example, fragment, true);
  const rules = { 'property-changed': 'compatible', 'd2-service-added': 'compatible' };
  const { findings } = await compareSides(example, filesOf(example, fragment), copy, { profile, rules });
  const isOfACanary = ({ path, after }) => path.endsWith('canary') || after === 'canary';
  return {
    planted: JSON.stringify(copy).split('canary').length - 1,
    seen: findings.filter(isOfACanary).length,
    others: findings.filter((finding) => !isOfACanary(finding)),
  };
}

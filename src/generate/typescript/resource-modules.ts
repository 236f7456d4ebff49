// `resources/*.ts`: one module for each root resource, with its sub-resources.

import type { Resource } from '../../idl/model.js';
import { isKeyed } from '../../idl/model.js';
import type { Type } from '../../schema/model.js';
import { idlDeprecation } from '../deprecation.js';
import { pascalCase } from '../names.js';
import { type Callable, callablesOf, isUnstructured } from '../operations.js';
import { type Write, writeRules } from '../write-rules.js';
import { type Direction, type Export, moduleText, openScope, type Scope, type TypeIndex } from './modules.js';
import { isKeyless } from './runtime/spec.js';
import { operationMember, type ResourceTypes, TYPE_PARAMETERS } from './signatures.js';
import { namedSubresources, placeOf, resourceSpec } from './specs.js';
import { block, docComment, literal, propertyName } from './syntax.js';
import type { Module } from './type-modules.js';
import { argumentText, typeText } from './type-text.js';

const GLOBALS = ['Iterable', 'Pick', 'ReadonlySet', 'Response'];

/** A module that is being written. */
interface Draft {
  readonly scope: Scope;
  /** A resource has an interface for each kind of key that leads to it, and they share these. */
  readonly resourceTypes: Map<Resource, ResourceTypes>;
  /** Adds an exported type, and gives its name. */
  add(wish: string, declaration: (name: string) => string): string;
}

export const resourceDoc = (resource: Resource): string =>
  docComment({ text: resource.doc, deprecation: idlDeprecation(resource) });

/** Calls `make` once for each argument. */
function remembered<Key>(make: (key: Key) => string): (key: Key) => string {
  const made = new Map<Key, string>();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key) ?? '';
}

function keyText({ kind, identifier, assocKeys = [] }: Resource, scope: Scope, direction: Direction): string {
  const text = (type: Type) => (direction === 'write' ? argumentText(type, scope) : typeText(type, scope, 'read'));
  if (kind === 'association')
    return block(assocKeys.map(({ name, type }) => `${propertyName(name)}: ${text(type.type)};`));
  const key = identifier?.type ? text(identifier.type.type) : 'unknown';
  return identifier?.params && direction === 'write' ? `${key} & { $params?: ${text(identifier.params.type)} }` : key;
}

function entityText(resource: Resource, scope: Scope): string {
  if (isUnstructured(resource)) return 'Response';
  return resource.schema ? typeText(resource.schema.type, scope, 'read') : 'unknown';
}

function typesOf(resource: Resource, stem: string, { scope, add }: Draft): ResourceTypes {
  const alias = (suffix: string, text: string) => add(stem + suffix, (name) => `export type ${name} = ${text};`);
  const entity = resource.schema?.type;
  const key = remembered<void>(() => alias('Key', keyText(resource, scope, 'write')));
  return {
    key,
    createdKey: () => keyText(resource, scope, 'read'),
    entity: () => entityText(resource, scope),
    written: remembered((write: Write) => {
      if (isUnstructured(resource)) return '$.RawData';
      const text = entity
        ? typeText(entity, scope, 'write', writeRules(resource, write, scope.types.schemas))
        : 'unknown';
      return alias(pascalCase(write), write === 'patch' ? `$.Patch<${text}>` : text);
    }),
  };
}

function operationMembers(callables: readonly Callable[], types: ResourceTypes, scope: Scope): string[] {
  const members: string[] = [];
  const groups = new Map<string, Map<string, string>>();
  for (const callable of callables) {
    const [first, second] = placeOf(callable);
    const member = operationMember(second ?? first, callable, types, scope);
    if (second === undefined) members.push(member);
    else groups.set(first, (groups.get(first) ?? new Map()).set(second, member));
  }
  return [...members, ...[...groups].map(([group, inner]) => `readonly ${group}: ${block([...inner.values()])};`)];
}

const isEntityAction = ({ kind, onEntity }: Callable): boolean => kind === 'action' && onEntity;

/** A resource as one path reaches it. The server reads all the keys of a request as one kind, so the path matters. */
interface Visit {
  readonly resource: Resource;
  readonly stem: string;
  readonly isUnderKey: boolean;
  /** The kind of the keys in the path, unless they are the resources' own. */
  readonly alternativeKey?: string;
}

function typesFor({ resource, stem }: Visit, draft: Draft): ResourceTypes {
  const types = draft.resourceTypes.get(resource) ?? typesOf(resource, stem, draft);
  draft.resourceTypes.set(resource, types);
  return types;
}

const interfaceName = ({ stem, alternativeKey }: Visit, suffix: string): string =>
  stem + suffix + (alternativeKey === undefined ? '' : `By${pascalCase(alternativeKey)}`);

function declareInterface(visit: Visit, members: readonly string[], { add }: Draft): string {
  const doc = resourceDoc(visit.resource);
  return add(interfaceName(visit, 'Client'), (name) => `${doc}export interface ${name} ${block(members)}`);
}

/** Under an alternative key, a sub-resource of which nothing can be called is left out. */
function subresourceMembers(parent: Visit, draft: Draft): string[] {
  return namedSubresources(parent.resource).flatMap(([property, resource]) => {
    const visit = { ...parent, resource, stem: parent.stem + pascalCase(resource.name) };
    const members = clientMembers(visit, draft);
    if (members.length === 0 && visit.alternativeKey !== undefined) return [];
    return `${resourceDoc(resource)}readonly ${propertyName(property)}: ${declareInterface(visit, members, draft)};`;
  });
}

/** The member `entity`, unless there is nothing behind it. */
function entityMembers(visit: Visit, types: ResourceTypes, draft: Draft): string[] {
  const members = [
    ...operationMembers(callablesOf(visit.resource).filter(isEntityAction), types, draft.scope),
    ...subresourceMembers({ ...visit, isUnderKey: true }, draft),
  ];
  if (members.length === 0) return [];
  const entity = draft.add(interfaceName(visit, 'Entity'), (name) => `export interface ${name} ${block(members)}`);
  return [`/** The actions and sub-resources of one entity. */\nreadonly entity: (key: ${types.key()}) => ${entity};`];
}

function alternativeKeyMembers(visit: Visit, draft: Draft): string[] {
  const { resource, isUnderKey, alternativeKey } = visit;
  const { scope } = draft;
  const withKeys = callablesOf(resource).filter(
    ({ operation, kind }) => operation.kind === 'method' && kind !== 'get_all',
  );
  const usable = (resource.alternativeKeys ?? []).filter(({ name }) => !isUnderKey || name === alternativeKey);
  const views = usable.map(({ name, doc, type: { type } }) => {
    const types = {
      ...typesFor(visit, draft),
      key: () => argumentText(type, scope),
      createdKey: () => typeText(type, scope, 'read'),
    };
    const members = [
      ...operationMembers(withKeys, types, scope),
      ...entityMembers({ ...visit, alternativeKey: name }, types, draft),
    ];
    return { members, text: `${docComment({ text: doc })}readonly ${propertyName(name)}: ${block(members)};` };
  });
  if (views.length === 0) return [];
  // Below an alternative key there is no other kind to choose, so the methods also stand on the client itself.
  const direct = isUnderKey ? views.flatMap(({ members }) => members) : [];
  return [...direct, `readonly byAlternativeKey: ${block(views.map(({ text }) => text))};`];
}

function clientMembers(visit: Visit, draft: Draft): string[] {
  const types = typesFor(visit, draft);
  const onResource = callablesOf(visit.resource).filter((callable) => !isEntityAction(callable));
  if (!isKeyed(visit.resource))
    return [...operationMembers(onResource, types, draft.scope), ...subresourceMembers(visit, draft)];
  const own =
    visit.alternativeKey === undefined
      ? [...operationMembers(onResource, types, draft.scope), ...entityMembers(visit, types, draft)]
      : operationMembers(onResource.filter(isKeyless), types, draft.scope);
  return [...own, ...alternativeKeyMembers(visit, draft)];
}

const declareClient = (visit: Visit, draft: Draft): string =>
  declareInterface(visit, clientMembers(visit, draft), draft);

export interface ResourceModule extends Module {
  readonly resource: Resource;
  /** The names of the client's interface and of the function that makes one. */
  readonly client: string;
  readonly factory: string;
}

export function resourceModule(resource: Resource, path: string, types: TypeIndex): ResourceModule {
  const stem = pascalCase(resource.name);
  const factory = `create${stem}Client`;
  const scope = openScope(path, types, [...GLOBALS, ...TYPE_PARAMETERS, factory]);
  const declarations: string[] = [];
  const exports = [{ module: path, name: factory, isValue: true }] as Export[];

  function add(wish: string, declaration: (name: string) => string): string {
    const name = scope.declare(wish);
    declarations.push(declaration(name));
    exports.push({ module: path, name });
    return name;
  }

  const client = declareClient({ resource, stem, isUnderKey: false }, { scope, add, resourceTypes: new Map() });
  const imports = ["import * as $ from '../runtime/index.js';", "import { $schemas } from '../schemas.js';"];
  const text = moduleText(
    [...imports, ...scope.imports()],
    [
      ...declarations,
      `const $spec: $.ResourceSpec = ${literal(resourceSpec(resource, types.schemas))};`,
      `${resourceDoc(resource)}export function ${factory}(options: $.ClientOptions): ${client} ${block([
        `return $.createResource<${client}>($spec, $schemas, options);`,
      ])}`,
    ],
  );
  return { path, text, exports, resource, client, factory };
}

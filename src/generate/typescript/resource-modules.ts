// `resources/*.ts`: one module for each root resource, with its sub-resources.

import type { Resource } from '../../idl/model.js';
import { isKeyed } from '../../idl/model.js';
import type { Type } from '../../schema/model.js';
import { idlDeprecation } from '../deprecation.js';
import { pascalCase } from '../names.js';
import { type Callable, callablesOf, isUnstructured } from '../operations.js';
import { type Write, writeRules } from '../write-rules.js';
import { type Direction, type Export, moduleText, openScope, type Scope, type TypeIndex } from './modules.js';
import { operationMember, type ResourceTypes, TYPE_PARAMETERS } from './signatures.js';
import { namedSubresources, placeOf, resourceSpec } from './specs.js';
import { block, docComment, literal, propertyName } from './syntax.js';
import type { Module } from './type-modules.js';
import { argumentText, typeText } from './type-text.js';

const GLOBALS = ['Iterable', 'Pick', 'ReadonlySet', 'Response'];

/** A module that is being written. */
interface Draft {
  readonly scope: Scope;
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

function typesOf(resource: Resource, stem: string, { scope, add }: Draft): ResourceTypes {
  const alias = (suffix: string, text: string) => add(stem + suffix, (name) => `export type ${name} = ${text};`);
  const entity = resource.schema?.type;
  const key = remembered<void>(() => alias('Key', keyText(resource, scope, 'write')));
  return {
    key,
    createdKey: () => keyText(resource, scope, 'read'),
    entity: () => (isUnstructured(resource) ? 'Response' : entity ? typeText(entity, scope, 'read') : 'unknown'),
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

/** Declares the interface of a resource's client, and gives its name. */
function declareClient(resource: Resource, stem: string, draft: Draft): string {
  const { scope, add } = draft;
  const types = typesOf(resource, stem, draft);
  const callables = callablesOf(resource);
  const declareInterface = (suffix: string, doc: string, members: readonly string[]) =>
    add(stem + suffix, (name) => `${doc}export interface ${name} ${block(members)}`);
  const children = namedSubresources(resource).map(([property, child]) => {
    const client = declareClient(child, stem + pascalCase(child.name), draft);
    return `${resourceDoc(child)}readonly ${propertyName(property)}: ${client};`;
  });
  const onResource = callables.filter((callable) => !isEntityAction(callable));
  const members = operationMembers(onResource, types, scope);
  if (!isKeyed(resource)) return declareInterface('Client', resourceDoc(resource), [...members, ...children]);

  const onEntity = [...operationMembers(callables.filter(isEntityAction), types, scope), ...children];
  const entity = onEntity.length > 0 && declareInterface('Entity', '', onEntity);
  const entityMember = ({ key }: ResourceTypes) =>
    entity
      ? [`/** The actions and sub-resources of one entity. */\nreadonly entity: (key: ${key()}) => ${entity};`]
      : [];
  const withKeys = callables.filter(({ operation, kind }) => operation.kind === 'method' && kind !== 'get_all');
  const alternatives = (resource.alternativeKeys ?? []).map(({ name, doc, type: { type } }) => {
    const keyed = { ...types, key: () => argumentText(type, scope), createdKey: () => typeText(type, scope, 'read') };
    const view = block([...operationMembers(withKeys, keyed, scope), ...entityMember(keyed)]);
    return `${docComment({ text: doc })}readonly ${propertyName(name)}: ${view};`;
  });
  return declareInterface('Client', resourceDoc(resource), [
    ...members,
    ...entityMember(types),
    ...(alternatives.length > 0 ? [`readonly byAlternativeKey: ${block(alternatives)};`] : []),
  ]);
}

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

  const client = declareClient(resource, stem, { scope, add });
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

import type { Problem, Warn } from '../../base/errors.js';
import type { Position } from '../../base/source.js';
import type { Key, ResourceKind, TypeUse } from '../../idl/model.js';
import type { Schemas } from '../../schema/model.js';
import { type Annotation, asString, findAnnotation, optionalElement } from '../java/annotations.js';
import type { CompilationUnit, DeclaredClass, JavaType, Method } from '../java/model.js';
import { ANNOTATIONS, NOT_GIVEN } from './framework.js';

/** One run over the sources. */
export interface Extraction {
  readonly schemas: Schemas;
  readonly warn: Warn;
  /** Faults are gathered, so that one run reports them all. */
  readonly problems: Problem[];
  /** The files whose comments the exporter would read. */
  readonly documentedUnits: ReadonlySet<CompilationUnit>;
}

/** A Java type at the place that an error about it should point to. */
export interface Use {
  readonly type: JavaType;
  readonly at: Position;
  readonly unit: CompilationUnit;
}

export interface PrimaryKey {
  readonly name: string;
  readonly javaType: JavaType;
  /** A compound key has none. */
  readonly type?: TypeUse;
  readonly params?: TypeUse;
  readonly typeref?: JavaType | undefined;
}

/** The Java types of a resource's own keys and of its ancestors', by name. */
export type PathKeys = ReadonlyMap<string, JavaType>;

export interface AssocKey extends Key {
  readonly javaType: JavaType;
}

/** What a resource's methods need to know of it. */
export interface ResourceShape {
  readonly extraction: Extraction;
  readonly class: DeclaredClass;
  readonly annotations: readonly Annotation[];
  readonly kind: ResourceKind;
  readonly isUnstructured: boolean;
  readonly value?: { readonly javaType: JavaType; readonly schema: TypeUse };
  readonly key?: PrimaryKey;
  readonly assocKeys?: readonly AssocKey[];
  readonly pathKeys: PathKeys;
}

export interface ResourceMethod {
  readonly resource: ResourceShape;
  readonly method: Method;
  readonly annotations: readonly Annotation[];
}

/** One of Rest.li's server annotations, by its simple name. */
export const restli = (annotations: readonly Annotation[], name: string): Annotation | undefined =>
  findAnnotation(annotations, `${ANNOTATIONS}.${name}`);

/** A string element whose default is `RestAnnotations.DEFAULT`. */
export function givenString(annotation: Annotation | undefined, name: string): string | undefined {
  const value = optionalElement(annotation, name, asString);
  return value === NOT_GIVEN ? undefined : value;
}

/** The first item whose name an earlier one has. */
export function firstRepeat<T>(items: readonly T[], nameOf: (item: T) => string): T | undefined {
  const seen = new Set<string>();
  return items.find((item) => seen.size === seen.add(nameOf(item)).size);
}

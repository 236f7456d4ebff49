// Puts resources under their parents.

import { collecting, fail, problemAt } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import { unlessEmpty } from '../../base/lists.js';
import { sortedBy } from '../../base/text.js';
import type { Resource } from '../../idl/model.js';
import { asType, optionalElement, requiredElement } from '../java/annotations.js';
import { requireClass } from '../java/missing.js';
import { type DeclaredClass, isClass } from '../java/model.js';
import { positionOf } from '../java/syntax.js';
import type { Extraction, PathKeys } from './context.js';
import { shortName } from './data-types.js';
import { ANNOTATIONS } from './framework.js';
import { readResource } from './resource.js';
import { asResourceClass, type ResourceClass, shapeOf } from './shape.js';

interface Branch {
  readonly resource: Resource;
  readonly pathKeys: PathKeys;
  readonly children: Branch[];
}

function parentOf({ annotation, class: javaClass }: ResourceClass): ResourceClass | undefined {
  const type = optionalElement(annotation, 'parent', asType);
  if (!type || isClass(type, `${ANNOTATIONS}.RestAnnotations.ROOT`)) return undefined;
  const parent =
    type.kind === 'class' && requireClass(type.class, javaClass.unit, `is the parent of ${javaClass.simpleName}`);
  return (
    (parent && parent.origin === 'declared' ? asResourceClass(parent) : undefined) ??
    fail(
      positionOf(requiredElement(annotation, 'parent')),
      `The parent ${shortName(type)} is not a resource. Annotate it as one, or name another class.`,
    )
  );
}

/** The resource and its ancestors, root first. */
function lineageOf(resource: ResourceClass): ResourceClass[] {
  const lineage = [resource];
  for (let parent = parentOf(resource); parent; parent = parentOf(parent)) {
    const { class: javaClass, annotation } = parent;
    if (lineage.some((each) => each.class === javaClass))
      fail(annotation.at, `${javaClass.simpleName} is among its own parents. Break the cycle.`);
    if (lineage.unshift(parent) > limits.depth)
      fail(resource.annotation.at, `Sub-resources nest more than ${limits.depth} deep. Flatten them.`);
  }
  return lineage;
}

function assemble(siblings: readonly Branch[], extraction: Extraction): Resource[] {
  const sorted = sortedBy(siblings, ({ resource }) => resource.name);
  return sorted.map(({ resource, children }, index) => {
    const { name, at, entity, path } = resource;
    const rival = sorted[index - 1]?.resource;
    if (rival?.name === name)
      extraction.problems.push(
        problemAt(at, `${rival.resourceClass} has the path ${path} too, whatever the namespaces. Rename one.`),
      );
    if (path === '/symbolTable')
      extraction.problems.push(problemAt(at, 'Rest.li keeps the name symbolTable for itself. Rename the resource.'));
    if (entity)
      return { ...resource, entity: { ...entity, subresources: unlessEmpty(assemble(children, extraction)) } };
    for (const child of children)
      extraction.warn(
        `The parent is an action set, so ${child.resource.name} is left out of the IDL. Give it another parent.`,
        child.resource.at,
      );
    return resource;
  });
}

/** The root resources, and every class that was read: a parent is exported even if it was not asked for. */
export function readResourceTree(
  classes: readonly ResourceClass[],
  extraction: Extraction,
): { roots: Resource[]; reached: ReadonlySet<DeclaredClass> } {
  const branches = new Map<DeclaredClass, Branch | undefined>();
  const roots: Branch[] = [];

  function readBranch(each: ResourceClass, parent: Branch | undefined): Branch {
    const shape = shapeOf(each, parent?.pathKeys ?? new Map(), extraction);
    const resource = readResource(shape, each.annotation, parent?.resource.entity?.path ?? parent?.resource.path ?? '');
    const branch = { resource, pathKeys: shape.pathKeys, children: [] };
    (parent?.children ?? roots).push(branch);
    return branch;
  }

  for (const resource of classes) {
    let parent: Branch | undefined;
    for (const each of collecting(extraction.problems, () => lineageOf(resource)) ?? []) {
      if (!branches.has(each.class))
        branches.set(
          each.class,
          collecting(extraction.problems, () => readBranch(each, parent)),
        );
      parent = branches.get(each.class);
      // Without its parent's keys, a sub-resource would show faults that it does not have.
      if (!parent) break;
    }
  }
  return { roots: assemble(roots, extraction), reached: new Set(branches.keys()) };
}

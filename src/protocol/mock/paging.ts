// Which page a request asks for, and the `paging` of the answer.
import { type Data, type DataMap, dataMap, numeral } from '../../base/data.js';
import type { PagingDefaults } from '../../idl/model.js';
import type { Call } from '../call.js';
import { flatten } from '../dotted.js';
import { decodeForm, encodePercent } from '../escapes.js';
import { encodeValue } from '../notation.js';
import { readPaging } from '../parameters.js';
import type { Page, Task } from './task.js';

/** Also for an operation that does not page: Rest.li reads both numbers for its answer, and refuses bad ones then. */
export function rangeOf({ query, target }: Call): PagingDefaults {
  const { start, count } = readPaging(query);
  const defaults = target.operation.pagingDefaults ?? { start: 0, count: 10 };
  return { start: start ?? defaults.start, count: count ?? defaults.count };
}

export function pageOf(all: readonly Data[], call: Call): Page {
  const { start, count } = rangeOf(call);
  return { elements: call.target.operation.pagingSupported ? all.slice(start, start + count) : all, total: all.length };
}

function criterionPairs(name: string, criterion: Data, { protocol }: Call): string[] {
  if (protocol === 2) return [`${name}=${encodeValue([criterion])}`];
  return flatten([criterion], name).map((pair) => pair.map(encodePercent).join('='));
}

/** The request's own parameters but for the range. A link from a batch finder has one criterion alone. */
function pairsToKeep({ query, call, criterion }: Task): string[] {
  const { operation } = call.target;
  const batchParam = operation.kind === 'batchFinder' ? operation.batchParam : undefined;
  const kept = query.split('&').filter((pair) => {
    const [name] = decodeForm(pair.split('=')[0] ?? '').split(/[.[]/);
    return name && name !== 'start' && name !== 'count' && name !== batchParam;
  });
  return batchParam && criterion !== undefined ? [...kept, ...criterionPairs(batchParam, criterion, call)] : kept;
}

export function pagingOf(task: Task, { elements, total }: Page): DataMap {
  const { start, count } = rangeOf(task.call);
  const link = (rel: string, from: number) =>
    dataMap({
      rel,
      href: `${task.path}?${[...pairsToKeep(task), `start=${from}`, `count=${count}`].join('&')}`,
      type: 'application/json',
    });
  const end = start + elements.length;
  const links: Data[] = [];
  if (count > 0 && start > 0) links.push(link('prev', Math.max(0, start - count)));
  // As in Rest.li, a full page has a next one even where the total shows that to be empty.
  if (count > 0 && (elements.length === count || end < (total ?? 0))) links.push(link('next', end));
  return dataMap({
    start: numeral(start),
    count: numeral(count),
    total: total === undefined ? undefined : numeral(total),
    links,
  });
}

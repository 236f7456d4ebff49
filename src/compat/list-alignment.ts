// Pairs the items of two lists and finds the fewest moves between them, in O(n log n).
// The usual table of common subsequences is quadratic: most of a gigabyte for an enum of 10,000 symbols.
import { groupedBy } from '../base/lists.js';

export interface Move {
  readonly previousIndex: number;
  readonly currentIndex: number;
  /** Indexes in the list as it is after the removals and the earlier moves, and before any addition. */
  readonly from: number;
  readonly to: number;
}

export interface Alignment {
  /** For each current item, its previous index. A new item has none. */
  readonly origins: readonly (number | undefined)[];
  /** Previous indexes, ascending. */
  readonly removed: readonly number[];
  readonly moves: readonly Move[];
}

type Pair = Pick<Move, 'previousIndex' | 'currentIndex'>;

/** Items of one identity pair in their order. An unchanged start and end pair first, so that no twin there moves. */
function originsOf(previous: readonly string[], current: readonly string[]): (number | undefined)[] {
  const shorter = Math.min(previous.length, current.length);
  let head = 0;
  while (head < shorter && previous[head] === current[head]) head++;
  let tail = 0;
  while (head + tail < shorter && previous.at(-1 - tail) === current.at(-1 - tail)) tail++;
  const middle = [...previous.keys()].slice(head, previous.length - tail);
  const waiting = groupedBy(middle.reverse(), (index) => previous[index]);
  return current.map((identity, index) => {
    if (index < head) return index;
    if (index >= current.length - tail) return index + previous.length - current.length;
    return waiting.get(identity)?.pop();
  });
}

/** The most pairs that kept their order: a longest increasing subsequence, by patience sorting. */
function pairsInOrder(pairs: readonly Pair[]): Set<Pair> {
  const lastOfLength: Pair[] = [];
  const predecessors = new Map<Pair, Pair | undefined>();
  for (const pair of pairs) {
    let low = 0;
    let high = lastOfLength.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((lastOfLength[middle] as Pair).previousIndex < pair.previousIndex) low = middle + 1;
      else high = middle;
    }
    predecessors.set(pair, lastOfLength[low - 1]);
    lastOfLength[low] = pair;
  }
  const inOrder = new Set<Pair>();
  for (let pair = lastOfLength.at(-1); pair; pair = predecessors.get(pair)) inOrder.add(pair);
  return inOrder;
}

/** A Fenwick tree, which counts the items that stand in the slots before a given one. */
function slotCounter(size: number) {
  const sums = new Int32Array(size + 1);
  return {
    add(slot: number, amount: number): void {
      for (let node = slot + 1; node <= size; node += node & -node) sums[node] = (sums[node] ?? 0) + amount;
    },
    countBefore(slot: number): number {
      let count = 0;
      for (let node = slot; node > 0; node -= node & -node) count += sums[node] ?? 0;
      return count;
    },
  };
}

/**
 * Each previous index is a slot, and each move has another, just after the item that precedes it in the current list.
 * An item's index at any time is then the number of filled slots before its own.
 */
function movesOf(pairs: readonly Pair[], previousLength: number): Move[] {
  const inOrder = pairsInOrder(pairs);
  const arrivals: { pair: Pair; after: number }[] = [];
  let after = -1;
  for (const pair of pairs) {
    if (inOrder.has(pair)) after = pair.previousIndex;
    else arrivals.push({ pair, after });
  }
  if (arrivals.length === 0) return [];

  const arrivalsAfter = groupedBy(arrivals, (arrival) => arrival.after);
  const slots: number[] = [];
  for (let index = 0; index < previousLength; index++)
    slots.push((slots.at(-1) ?? -1) + 1 + (arrivalsAfter.get(index - 1)?.length ?? 0));
  const filled = slotCounter(previousLength + arrivals.length);
  for (const { previousIndex } of pairs) filled.add(slots[previousIndex] ?? 0, 1);

  return arrivals.map(({ pair, after }, earlierArrivals) => {
    const source = slots[pair.previousIndex] ?? 0;
    const target = after + 1 + earlierArrivals;
    const from = filled.countBefore(source);
    filled.add(source, -1);
    filled.add(target, 1);
    return { ...pair, from, to: filled.countBefore(target) };
  });
}

/** Takes the identity of each item. */
export function alignLists(previous: readonly string[], current: readonly string[]): Alignment {
  const origins = originsOf(previous, current);
  const pairs = origins.flatMap((previousIndex, currentIndex) =>
    previousIndex === undefined ? [] : { previousIndex, currentIndex },
  );
  const kept = new Set(origins);
  const removed = [...previous.keys()].filter((index) => !kept.has(index));
  return { origins, removed, moves: movesOf(pairs, previous.length) };
}

// Counts requests, with their dates and callers, in bounded memory.
import { compareText, shortened } from '../../base/text.js';
import type { Usage } from '../finding.js';
import type { LoggedRequest } from './logged-request.js';

const MOST_CALLERS = 4000;
const CALLERS_SHOWN = 5;

export const isoTime = (time: number): string => `${new Date(time).toISOString().slice(0, 19)}Z`;

/** A part of a string can keep the whole string in memory, and here that is a piece of a log. */
export const detached = (text: string): string => [...text].join('');

export class Period {
  requests = 0;
  first = Number.POSITIVE_INFINITY;
  last = Number.NEGATIVE_INFINITY;

  count({ time }: LoggedRequest): void {
    this.requests++;
    if (time === undefined) return;
    if (time < this.first) this.first = time;
    if (time > this.last) this.last = time;
  }

  include(other: Period): void {
    this.requests += other.requests;
    this.first = Math.min(this.first, other.first);
    this.last = Math.max(this.last, other.last);
  }

  get isDated(): boolean {
    return this.first <= this.last;
  }
}

export class Tally {
  private readonly period = new Period();
  private callers = new Map<string, { requests: number }>();

  count(request: LoggedRequest): void {
    this.period.count(request);
    if (request.caller !== undefined) this.credit(request.caller, 1);
  }

  include(other: Tally): void {
    this.period.include(other.period);
    for (const [name, { requests }] of other.callers) this.credit(name, requests);
  }

  toUsage(): Usage {
    const { requests, isDated, last } = this.period;
    const callers = this.busiest(CALLERS_SHOWN).map(([name, caller]) => ({ name: shortened(name, 120), ...caller }));
    return { requests, ...(isDated && { lastSeen: isoTime(last) }), callers };
  }

  private credit(name: string, requests: number): void {
    const caller = this.callers.get(name);
    if (caller) {
      caller.requests += requests;
      return;
    }
    // Where callers are addresses there is no end of them. The quiet ones go, so a count may fall short.
    if (this.callers.size >= MOST_CALLERS) this.callers = new Map(this.busiest(MOST_CALLERS / 4));
    this.callers.set(detached(name), { requests });
  }

  private busiest(count: number) {
    return [...this.callers].sort((a, b) => b[1].requests - a[1].requests || compareText(a[0], b[0])).slice(0, count);
  }
}

// The ways in which logs write a moment. One with no zone is taken as UTC, so that every machine gives the same report.

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const COMMON = /^(\d\d?)\/(\w{3})\/(\d{4}):(\d\d):(\d\d):(\d\d)(?:\.\d+)? ?([+-]\d\d:?\d\d)?$/;
const ISO = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:[.,]\d+)? ?(Z|UTC|[+-]\d\d:?\d\d)?$/;
const YEAR_5000 = 1e14;

function offsetOf(zone = ''): number {
  if (!/^[+-]/.test(zone)) return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(-2));
  return (zone.startsWith('-') ? -minutes : minutes) * 60_000;
}

/** A count of seconds, or of their thousandths, millionths or billionths. */
function fromEpoch(count: number): number {
  if (count < 1e9 || !Number.isFinite(count)) return Number.NaN;
  let time = count * 1000;
  while (time >= YEAR_5000) time /= 1000;
  return Math.round(time);
}

function fromText(text: string): number {
  const common = COMMON.exec(text);
  if (common) {
    const [, day, name = '', year, hour, minute, second, zone] = common;
    const month = MONTHS.indexOf(name.toLowerCase());
    if (month < 0) return Number.NaN;
    return Date.UTC(Number(year), month, Number(day), Number(hour), Number(minute), Number(second)) - offsetOf(zone);
  }
  const iso = ISO.exec(text);
  return iso ? Date.parse(`${iso[1]}T${iso[2]}Z`) - offsetOf(iso[3]) : fromEpoch(Number(text));
}

/** Gives milliseconds since 1970. It remembers its last answer, as the lines of a busy log share their second. */
export function createClock(): (written: unknown) => number | undefined {
  let last: unknown;
  let time = Number.NaN;
  return (written) => {
    if (written !== last) {
      last = written;
      time = typeof written === 'number' ? fromEpoch(written) : fromText(typeof written === 'string' ? written : '');
    }
    return Number.isNaN(time) ? undefined : time;
  };
}

export type Clock = ReturnType<typeof createClock>;

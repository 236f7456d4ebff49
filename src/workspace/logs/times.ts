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

/** A text's date, and its zone, which are what stands around the time of day. */
interface Day {
  readonly date: string;
  readonly zone: string;
  readonly midnight: number;
}

const AROUND_TIME = /^(.*[:T ])\d\d:\d\d:\d\d(?:[.,]\d+)?( ?(?:Z|UTC|[+-]\d\d:?\d\d)?)$/;
const TIME_OF_DAY = /\d\d:\d\d:\d\d(?:[.,]\d+)?/y;

const twoDigitsAt = (text: string, at: number) => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 11 * 0x30;

function dayOf(text: string): Day | undefined {
  const [, date, zone = ''] = AROUND_TIME.exec(text) ?? [];
  return date === undefined ? undefined : { date, zone, midnight: fromText(`${date}00:00:00${zone}`) };
}

function timeOn({ date, zone, midnight }: Day, text: string): number | undefined {
  const at = date.length;
  TIME_OF_DAY.lastIndex = at;
  if (!TIME_OF_DAY.test(text) || text.slice(TIME_OF_DAY.lastIndex) !== zone || text.slice(0, at) !== date)
    return undefined;
  return midnight + 1000 * (twoDigitsAt(text, at) * 3600 + twoDigitsAt(text, at + 3) * 60 + twoDigitsAt(text, at + 6));
}

/** Gives milliseconds since 1970. It remembers the last day, which most lines share with the line before. */
export function createClock(): (written: unknown) => number | undefined {
  let day: Day | undefined;

  function read(text: string): number {
    const time = day && timeOn(day, text);
    if (time !== undefined) return time;
    day = dayOf(text);
    return (day && timeOn(day, text)) ?? fromText(text);
  }

  return (written) => {
    const time = typeof written === 'number' ? fromEpoch(written) : read(typeof written === 'string' ? written : '');
    return Number.isNaN(time) ? undefined : time;
  };
}

export type Clock = ReturnType<typeof createClock>;

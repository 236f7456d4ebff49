/** The decoded text of a file, with `\n` line ends. `path` is how messages name it. */
export interface Source {
  readonly path: string;
  readonly text: string;
}

/** A place in a file. It stays an offset until it is reported, since counting lines costs time. */
export interface Position {
  readonly source: Source;
  readonly offset: number;
}

/** Lines and columns count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

const lineStartsOf = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let starts = lineStartsOf.get(source);
  if (!starts) {
    starts = [0];
    for (let end = source.text.indexOf('\n'); end >= 0; end = source.text.indexOf('\n', end + 1)) starts.push(end + 1);
    lineStartsOf.set(source, starts);
  }
  return starts;
}

export function locate({ source, offset }: Position): Location {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { file: source.path, line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

export const formatLocation = ({ file, line, column }: Location): string => `${file}:${line}:${column}`;

export const formatPosition = (at: Position): string => formatLocation(locate(at));

/** The position for a fault of a whole file. */
export const startOf = (path: string): Position => ({ source: { path, text: '' }, offset: 0 });

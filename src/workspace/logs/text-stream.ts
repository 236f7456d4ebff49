// The text of a file of any size, plain or gzipped, a piece at a time.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createGunzip } from 'node:zlib';
import { fail } from '../../base/errors.js';
import { startOf } from '../../base/source.js';
import { encodingOf } from '../decode.js';
import { codeOf, failToUse } from '../system-errors.js';

export interface LogFile {
  readonly path: string;
  /** How messages name it. */
  readonly label: string;
}

const PIECE_BYTES = 2 ** 16;

/** Joins the first pieces of a stream until they are long enough to tell its format by. A pipe cannot be read twice. */
export async function peek<Piece extends { length: number }>(
  stream: AsyncIterable<Piece>,
  length: number,
  join: (pieces: Piece[]) => Piece,
): Promise<{ head: Piece; whole: AsyncIterable<Piece> }> {
  const iterator = stream[Symbol.asyncIterator]();
  const pieces: Piece[] = [];
  for (let seen = 0; seen < length; ) {
    const next = await iterator.next();
    if (next.done) break;
    pieces.push(next.value);
    seen += next.value.length;
  }
  const head = join(pieces);
  async function* whole() {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, whole: whole() };
}

async function bytesOf(path: string): Promise<AsyncIterable<Buffer>> {
  const { head, whole } = await peek<Buffer>(createReadStream(path, { highWaterMark: PIECE_BYTES }), 2, Buffer.concat);
  if (head[0] !== 0x1f || head[1] !== 0x8b) return whole;
  // An error of either stream reaches the reader through the last one.
  return pipeline(whole, createGunzip({ chunkSize: PIECE_BYTES }), () => {});
}

function decoderFor(head: Buffer): (bytes: Buffer) => string {
  const encoding = encodingOf(head.subarray(0, 2));
  if (encoding === 'utf16le' || encoding === 'utf16be') {
    const wide = new TextDecoder(encoding === 'utf16le' ? 'utf-16le' : 'utf-16be');
    return (bytes) => wide.decode(bytes, { stream: true });
  }
  const decoder = new StringDecoder('utf8');
  return (bytes) => decoder.write(bytes);
}

export async function* textOf({ path, label }: LogFile): AsyncGenerator<string> {
  try {
    const { head, whole } = await peek(await bytesOf(path), 2, Buffer.concat);
    const decode = decoderFor(head);
    for await (const bytes of whole) yield decode(bytes);
  } catch (error) {
    if (codeOf(error)?.startsWith('Z_'))
      fail(startOf(label), 'This gzip file is damaged or cut short, so it may hide requests. Copy it again.');
    failToUse('read', label, error);
  }
}

const LONGEST_LINE = 2 ** 24;

/** The lines of a text, a batch at a time. One that is too long to hold is cut short. */
export async function* linesOf(text: AsyncIterable<string>): AsyncGenerator<string[]> {
  let rest = '';
  let hadReturn = false;
  for await (const piece of text) {
    const fresh: string = hadReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    hadReturn = piece.endsWith('\r');
    const lines = fresh.includes('\r') ? fresh.split(/\r\n?|\n/) : fresh.split('\n');
    lines[0] = rest.length < LONGEST_LINE ? rest + lines[0] : rest;
    rest = lines.pop() ?? '';
    yield lines;
  }
  yield [rest];
}

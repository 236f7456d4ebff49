import { isUtf8 } from 'node:buffer';
import type { Warn } from '../base/errors.js';
import type { Source } from '../base/source.js';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'windows-1252';

/** Bytes 0x80 to 0x9F. Node's own decoder reads them as Latin-1 in some versions. */
export const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function encodingOf(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  // With no byte-order mark, UTF-16 shows by the zero byte of its first character, which is ASCII in all our formats.
  if (bytes.length % 2 === 0 && ((first === 0xff && second === 0xfe) || (first && second === 0))) return 'utf16le';
  if (bytes.length % 2 === 0 && ((first === 0xfe && second === 0xff) || (second && first === 0))) return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : 'windows-1252';
}

/** The text exactly as stored, with its byte-order mark and line ends. */
export function decodeExactly(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf16be') return Buffer.from(bytes).swap16().toString('utf16le');
  if (encoding !== 'windows-1252') return bytes.toString(encoding);
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** Every file that is read passes through here. */
export function decode(bytes: Buffer, path: string, warn: Warn): Source {
  const encoding = encodingOf(bytes);
  if (encoding === 'windows-1252') warn(`${path} is not UTF-8, so it was read as Windows-1252. Save it as UTF-8.`);
  const exact = decodeExactly(bytes, encoding);
  const text = exact.charCodeAt(0) === 0xfeff ? exact.slice(1) : exact;
  return { path, text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text };
}

const withoutCarriageReturns = (bytes: Buffer) => bytes.toString('latin1').replaceAll('\r\n', '\n');

export const sameButForLineEnds = (a: Buffer, b: Buffer) =>
  a.equals(b) || withoutCarriageReturns(a) === withoutCarriageReturns(b);

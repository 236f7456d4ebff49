// Percent escapes, and the habits of Java's strings that decide what a URL means.
import { quoted } from '../base/text.js';
import { refuse } from './refusal.js';

const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

const decodeRun = (run: string): string =>
  UTF8.decode(Uint8Array.from(run.slice(1).split('%'), (hex) => Number.parseInt(hex, 16)));

export const BROKEN_ESCAPE = /%(?![0-9a-f]{2})/i;

/** Bytes that are not UTF-8 become U+FFFD, as in Java. */
export function decodePercent(text: string): string {
  if (!text.includes('%')) return text;
  if (BROKEN_ESCAPE.test(text))
    refuse({ kind: 'syntax', message: `${quoted(text)} has a % that starts no escape. Write it as %25.` });
  return text.replace(/(?:%..)+/g, decodeRun);
}

/** As in an HTML form, where `+` is a space. */
export const decodeForm = (text: string): string =>
  decodePercent(text.includes('+') ? text.replaceAll('+', ' ') : text);

export const percent = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

export const encodePercent = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')).replace(/[()'!*]/g, percent);

/** As Java's `URLEncoder`. */
export const encodeForm = (text: string): string =>
  encodePercent(text).replaceAll('%20', '+').replaceAll('%2A', '*').replaceAll('~', '%7E');

/** Java's `split` drops the empty pieces at the end. */
export function splitAsJava(text: string, separator: string): string[] {
  const pieces = text.split(separator);
  if (pieces.length > 1) while (pieces.at(-1) === '') pieces.pop();
  return pieces;
}

/** Java's `trim` drops control characters, and no Unicode space. */
export function trimAsJava(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (start < end && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

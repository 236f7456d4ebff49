// A witness as a caption and a line of text.
import { prettyJson } from '../base/data.js';
import { printable, shellWord } from '../base/text.js';
import type { Finding, Victim, Witness } from '../compat/finding.js';

const LONGEST = 240;

export const oneLine = (value: unknown): string => prettyJson(value).replace(/\n */g, ' ');

function cutInTheMiddle(text: string, longest: number): string {
  const characters = [...text];
  return characters.length <= longest
    ? text
    : `${characters.slice(0, longest - 41).join('')}…${characters.slice(-40).join('')}`;
}

function witnessLine(witness: Witness, shorten: (text: string) => string): string {
  if ('value' in witness) return shorten(oneLine(witness.value));
  if ('response' in witness) {
    const { status, headers = {}, body } = witness.response;
    const parts = [
      ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
      ...(body === undefined ? [] : [oneLine(body)]),
    ];
    return [`HTTP ${status}`, ...parts.map(shorten)].join(' ');
  }
  const { method, url, headers, body } = witness.request;
  const allHeaders = {
    'X-RestLi-Protocol-Version': '2.0.0',
    ...headers,
    ...(body !== undefined && { 'Content-Type': 'application/json' }),
  };
  const words = [
    ...(method === 'GET' ? [] : ['-X', method]),
    ...Object.entries(allHeaders).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    ...(body === undefined ? [] : ['--data-raw', shorten(oneLine(body))]),
    `http://localhost:8080${shorten(url)}`,
  ];
  return ['curl', ...words.map(shellWord)].join(' ');
}

function witnessCaption(witness: Witness, whoFails: readonly Victim[]): string {
  const validUnder = 'validUnder' in witness ? witness.validUnder : undefined;
  if ('value' in witness)
    return validUnder === 'previous'
      ? `A value of ${witness.type} that was valid and no longer is`
      : `A value of ${witness.type} that is now valid and was not`;
  const hurtsOld = validUnder !== 'current' && whoFails.includes('old-clients');
  if ('response' in witness)
    return hurtsOld
      ? 'A response that old clients were not told of'
      : "An old server's response that new clients cannot read";
  return hurtsOld ? 'A request that worked and now fails' : "A new client's request that an old server refuses";
}

/** A witness as one line that is safe to show and, for a request, to paste into a shell. */
export function describeWitness(
  { witness, whoFails = [] }: Finding,
  longest = LONGEST,
): { caption: string; line: string } | undefined {
  if (!witness) return undefined;
  const line = witnessLine(witness, (text) => cutInTheMiddle(text, longest));
  const notes: string[] = [];
  if (witness.needsValidation) notes.push('only on a server with RestLiValidationFilter');
  if (witness.hasPlaceholder) notes.push('a value for a Java coercer is a placeholder, so put a real one in');
  if (line !== witnessLine(witness, (text) => text)) notes.push('shortened; --format json has it whole');
  const caption = witnessCaption(witness, whoFails);
  return { caption: notes.length > 0 ? `${caption} (${notes.join('; ')})` : caption, line: printable(line) };
}

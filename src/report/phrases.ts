// The sentences that several formats share.

import { prettyJson } from '../base/data.js';
import { groupedBy } from '../base/lists.js';
import { listed, printable, shellWord } from '../base/text.js';
import type { Finding, Report, Victim, Witness } from '../compat/finding.js';
import { VERDICTS } from '../compat/levels.js';

const VICTIMS: Readonly<Record<Victim, string>> = {
  'old-clients': 'old clients calling the new server',
  'new-clients': 'new clients calling an old server during a rollout',
  'generated-code': 'code generated from the IDL, not running clients',
};

/** By resource, in the order of the findings, which puts the worst first. */
export const byResource = (findings: readonly Finding[]): [resource: string, findings: Finding[]][] => [
  ...groupedBy(findings, ({ resource }) => resource),
];

function tally({ findings }: Report): string {
  const count = (test: (finding: Finding) => boolean) => findings.filter(test).length;
  const parts = VERDICTS.toReversed().map(
    (verdict) => [count((finding) => finding.verdict === verdict), verdict] as const,
  );
  const waived = count(({ waiver }) => waiver !== undefined);
  return (
    parts
      .filter(([number]) => number > 0)
      .map((part) => part.join(' '))
      .join(', ') + (waived > 0 ? `; ${waived} waived` : '')
  );
}

export function verdictSentence(report: Report): string {
  const { level, verdict, findings, compared, baseline } = report;
  if (level === 'off') return 'Nothing was compared.';
  if (compared === 0)
    return baseline === 'staged' ? 'Nothing that is staged can change the API.' : 'Nothing was published before.';
  return `The verdict is ${verdict} (${findings.length > 0 ? tally(report) : `${compared} compared, no findings`}).`;
}

export const levelSentence = ({ level, levelSource, profile }: Report): string =>
  `The level is ${level}, ${levelSource === 'default' ? 'the default' : `from ${levelSource}`}${profile === 'default' ? '' : `, in profile ${profile}`}.`;

/** What is known of a finding beyond its message, as labels and values. */
export function factsOf({
  impact,
  whoFails = [],
  resources = [],
  carriedBy,
  waiver,
  expiredWaiver,
  noWitness,
}: Finding): [label: string, text: string][] {
  const facts: [string, string | undefined | false][] = [
    ['Waived', waiver && `${waiver.reason}${waiver.until ? ` (until ${waiver.until})` : ''}`],
    ['Waiver expired', !waiver && expiredWaiver && `after ${expiredWaiver.until} (${expiredWaiver.reason})`],
    ['Breaks', impact && `${whoFails.map((victim) => VICTIMS[victim]).join(', and ')} (${impact})`],
    ['Resources', resources.length > 1 && listed(resources, 12)],
    ['In requests of', impact && listed(carriedBy?.requests ?? [], 6)],
    ['In responses of', impact && listed(carriedBy?.responses ?? [], 6)],
    ['No example', noWitness?.message],
  ];
  return facts.flatMap(([label, text]) => (text ? [[label, text] as [string, string]] : []));
}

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
  if ('value' in witness)
    return witness.validUnder === 'previous'
      ? `A value of ${witness.type} that was valid and no longer is`
      : `A value of ${witness.type} that is now valid and was not`;
  const hurtsOld = whoFails.includes('old-clients');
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
  const isShortened = line !== witnessLine(witness, (text) => text);
  return {
    caption: witnessCaption(witness, whoFails) + (isShortened ? ' (shortened; --format json has it whole)' : ''),
    line: printable(line),
  };
}

/** A finding's file from the top of the repository, which is what CI services go by. */
export const repositoryPath = ({ folderInRepository }: Report, { location: { file } }: Finding): string =>
  folderInRepository && !/^(?:\/|\w:)/.test(file) ? `${folderInRepository}/${file}` : file;

/** For formats that have one text for a finding. */
export const wholeMessage = ({ message, waiver }: Finding): string =>
  waiver ? `${message} Waived: ${waiver.reason}` : message;

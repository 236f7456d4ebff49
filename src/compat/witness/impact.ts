// Says of a breaking change whom it breaks, and shows how.
import { toPlain } from '../../base/data.js';
import type { Change } from '../compare.js';
import type { Clue, Evidence } from '../evidence.js';
import type { Finding, NoWitnessReason, Victim, Witness } from '../finding.js';
import type { Side } from '../subjects.js';
import type { Obstacles } from './contrast.js';
import { errorResponse, findRequest, findValue } from './search.js';

type Impact = Pick<Finding, 'impact' | 'whoFails' | 'witness' | 'noWitness'>;
type CarriedBy = Finding['carriedBy'];

interface Proof {
  readonly witness: Witness;
  readonly victims: readonly Victim[];
}

/** In the order in which one is picked when several apply. */
const EXCUSES: Readonly<Record<NoWitnessReason, string>> = {
  'outside-http': 'The change is in how clients find the server, not in any request.',
  'over-budget': 'This type or resource has too many changes, or is too large, to search for an example of each.',
  'custom-validator': 'A custom validator or coercer decides what is valid, and it cannot be run here.',
  'unknown-type': 'A type that is needed has no definition.',
  'hard-regex': 'No string was found that satisfies the regular expressions and tells the two versions apart.',
  'too-large': 'No valid example of a reasonable size could be built.',
  'same-data': 'The two versions accept the same data: they differ in what they do with it.',
};

const SOURCE_ONLY: Impact = { impact: 'source', whoFails: ['generated-code'] };

/** What only the previous version accepts hurts old clients in a request, and new clients in a response. */
function victimsOf(validUnder: Side, inRequests: boolean, inResponses: boolean): Victim[] {
  const [writers, readers] =
    validUnder === 'previous' ? (['old-clients', 'new-clients'] as const) : (['new-clients', 'old-clients'] as const);
  return [...(inRequests ? [writers] : []), ...(inResponses ? [readers] : [])];
}

function victimsOfData(validUnder: Side, carriedBy: CarriedBy): Victim[] {
  const inRequests = Boolean(carriedBy?.requests.length);
  const inResponses = Boolean(carriedBy?.responses.length);
  return inRequests || inResponses ? victimsOf(validUnder, inRequests, inResponses) : ['old-clients', 'new-clients'];
}

function proofsOf(evidence: Evidence, clue: Clue | undefined, carriedBy: CarriedBy, obstacles: Obstacles): Proof[] {
  const onEachSide = (find: (side: Side) => Witness | undefined, victims: (side: Side) => Victim[]) =>
    (clue ? [clue.validUnder] : (['previous', 'current'] as const)).flatMap((side) => {
      const witness = find(side);
      return witness ? [{ witness, victims: victims(side) }] : [];
    });
  switch (evidence.kind) {
    case 'request':
      return onEachSide(
        // That an old server lacks a new route is true of every addition, and no part of a removal.
        (side) =>
          side === 'current' && evidence.cause.kind === 'route'
            ? undefined
            : findRequest(evidence, side, clue, obstacles),
        (side) => victimsOf(side, true, false),
      );
    case 'value':
      return onEachSide(
        (side) => findValue(evidence, side, clue, obstacles),
        (side) =>
          evidence.toBody || evidence.inHeader ? victimsOf(side, false, true) : victimsOfData(side, carriedBy),
      );
    case 'response': {
      const { status, body } = evidence;
      return [
        {
          witness: { response: body === undefined ? { status } : { status, body: toPlain(body) } },
          victims: ['old-clients'],
        },
      ];
    }
    case 'error':
      return [{ witness: errorResponse(evidence.error, evidence.schemas), victims: ['old-clients'] }];
    case 'projection':
      return [];
    case 'none':
      obstacles.add(evidence.reason);
      return [];
  }
}

export function assessImpact({ rule, hit, evidence, place }: Change, carriedBy: CarriedBy): Impact {
  if (rule.impact !== 'wire' && rule.impact !== 'either') return SOURCE_ONLY;
  const obstacles: Obstacles = new Set();
  const proofs = evidence.flatMap((item) => proofsOf(item, hit.clue, carriedBy, obstacles));
  const best = proofs.find(({ victims }) => victims.includes('old-clients')) ?? proofs[0];
  const whoFails = (['old-clients', 'new-clients'] as const).filter((victim) =>
    proofs.some(({ victims }) => victims.includes(victim)),
  );
  if (best) return { impact: 'wire', whoFails, witness: best.witness };
  if (rule.impact === 'either' && obstacles.size === 0) return SOURCE_ONLY;
  const reason =
    (Object.keys(EXCUSES) as NoWitnessReason[]).find((candidate) => obstacles.has(candidate)) ?? 'same-data';
  const guess =
    place.schema !== undefined && hit.clue ? victimsOfData(hit.clue.validUnder, carriedBy) : ['old-clients' as const];
  return { impact: 'wire', whoFails: guess, noWitness: { reason, message: EXCUSES[reason] } };
}

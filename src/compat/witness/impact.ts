// Says of a breaking change whom it breaks, and shows how.
import { toPlain } from '../../base/data.js';
import type { Change } from '../compare.js';
import type { Evidence, RequestEvidence, ValueEvidence } from '../evidence.js';
import type { Finding, NoWitnessReason, Victim, Witness } from '../finding.js';
import { type Endpoint, otherSide, type Side, type Sides } from '../subjects.js';
import { createBudget, type Search } from './budget.js';
import { findProjection } from './projection.js';
import { mustBeSent } from './read-only.js';
import { findRequest } from './requests.js';
import { errorResponse, findValue } from './values.js';

export type Impact = Pick<Finding, 'impact' | 'whoFails' | 'witness' | 'noWitness'>;

/** A change with all the root resources from which it was seen. */
export interface Break {
  readonly change: Change;
  readonly roots: readonly Sides<Endpoint>[];
  readonly carriedBy: Finding['carriedBy'];
}

/** That somebody fails may be known where no example can show it. */
interface Proof {
  readonly witness?: Witness;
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

const CLIENTS = ['old-clients', 'new-clients'] as const;
const SOURCE_ONLY: Impact = { impact: 'source', whoFails: ['generated-code'] };

/** What only one version accepts hurts that version's clients in a request, and the other's in a response. */
const clientsOf = (side: Side): Victim => (side === 'previous' ? 'old-clients' : 'new-clients');

function victimsOfData({ change, roots, carriedBy }: Break, validUnder: Side, missingField?: string): Victim[] {
  const { requests = [], responses = [] } = carriedBy ?? {};
  if (requests.length + responses.length === 0) return [...CLIENTS];
  const record = change.place.schema;
  const isExcused =
    record !== undefined &&
    missingField !== undefined &&
    !roots.some((root) => mustBeSent(record, missingField, root[otherSide(validUnder)]));
  const [writers, readers] = [clientsOf(validUnder), clientsOf(otherSide(validUnder))];
  if (requests.length === 0 || isExcused) return [readers];
  return responses.length > 0 ? [writers, readers] : [writers];
}

const sidesOf = ({ hit }: Change): Side[] => (hit.clue ? [hit.clue.validUnder] : ['previous', 'current']);

function proofsByRequest(evidence: RequestEvidence, { change }: Break, search: Search): Proof[] {
  // That an old server lacks a new route is true of every addition, and no part of a removal.
  const sides = sidesOf(change).filter((side) => side === 'previous' || evidence.cause.kind !== 'route');
  return sides.flatMap((side) => {
    const difference = findRequest(evidence, { validUnder: side, clue: change.hit.clue }, search);
    return difference ? [{ witness: difference.witness, victims: [clientsOf(side)] }] : [];
  });
}

function proofsByValue(evidence: ValueEvidence, found: Break, search: Search): Proof[] {
  return sidesOf(found.change).flatMap((side) => {
    const difference = findValue(evidence, { validUnder: side, clue: found.change.hit.clue }, search);
    if (!difference) return [];
    const isResponse = evidence.toBody || evidence.inHeader;
    const victims = isResponse ? [clientsOf(otherSide(side))] : victimsOfData(found, side, difference.missingField);
    return [{ witness: difference.witness, victims }];
  });
}

function proofsByProjection(field: string, { change, roots: allRoots }: Break, search: Search): Proof[] {
  for (const roots of allRoots) {
    const witness = findProjection({ record: change.place.schema ?? '', field, roots }, search);
    if (witness) return [{ witness, victims: ['old-clients'] }];
  }
  return [];
}

function proofsOf(evidence: Evidence, found: Break, search: Search): Proof[] {
  switch (evidence.kind) {
    case 'request':
      return proofsByRequest(evidence, found, search);
    case 'value':
      return proofsByValue(evidence, found, search);
    case 'projection':
      return proofsByProjection(evidence.field, found, search);
    case 'response': {
      const { status, body } = evidence;
      const response = body === undefined ? { status } : { status, body: toPlain(body) };
      return [{ witness: { response }, victims: ['old-clients'] }];
    }
    case 'error':
      return [{ witness: errorResponse(evidence.error, evidence.schemas, search), victims: ['old-clients'] }];
    case 'none':
      search.obstacles.add(evidence.reason);
      return [];
  }
}

/** Who fails where nothing was proved. */
function presumedVictims(found: Break): Victim[] {
  const { place, hit } = found.change;
  return place.schema !== undefined && hit.clue ? victimsOfData(found, hit.clue.validUnder) : ['old-clients'];
}

function assessImpact(found: Break, search: Search): Impact {
  const { rule, evidence } = found.change;
  if (rule.impact !== 'wire' && rule.impact !== 'either') return SOURCE_ONLY;
  const proofs = evidence.flatMap((item) => proofsOf(item, found, search));
  if (rule.impact === 'either' && proofs.length + search.obstacles.size === 0) return SOURCE_ONLY;
  const victims = proofs.length > 0 ? proofs.flatMap((proof) => proof.victims) : presumedVictims(found);
  const whoFails = CLIENTS.filter((victim) => victims.includes(victim));
  const shown = proofs.filter(({ witness }) => witness);
  const best = shown.find((proof) => proof.victims.includes('old-clients')) ?? shown[0];
  if (best) return { impact: 'wire', whoFails, witness: best.witness };
  const reasons = Object.keys(EXCUSES) as NoWitnessReason[];
  const reason = reasons.find((candidate) => search.obstacles.has(candidate)) ?? 'same-data';
  return { impact: 'wire', whoFails, noWitness: { reason, message: EXCUSES[reason] } };
}

export type Assessor = (broken: Break) => Impact;

/** The breaks of one run share a budget. */
export function createAssessor(): Assessor {
  const startSearch = createBudget();
  return (broken) => assessImpact(broken, startSearch(broken.change.place.schema ?? broken.change.place.resource));
}

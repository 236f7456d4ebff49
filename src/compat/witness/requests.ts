// Finds a request that the server of one version takes, and that of the other refuses.
import { cached, groupedBy } from '../../base/lists.js';
import { type Operation, operationsOf, type Resource } from '../../idl/model.js';
import { stepsOf } from '../../protocol/field-paths.js';
import type { Fault, RefusalKind } from '../../protocol/refusal.js';
import { validateData } from '../../schema/data/validate.js';
import type { Cause, Clue, RequestEvidence } from '../evidence.js';
import type { Witness } from '../finding.js';
import { sameOperation, writesEntity } from '../operations.js';
import { type Endpoint, otherSide, type Side, withDescendants } from '../subjects.js';
import { resourceId } from '../wording.js';
import { bounded, type Search, stepsToCheck } from './budget.js';
import { type Aim, type Draft, smallestDraft } from './draft.js';
import { type Guess, guessesFrom } from './guesses.js';
import { faultsIn, send, type Trial, toWitness } from './servers.js';
import { obstacleFor } from './values.js';
import { asReadFromUrl, mentions } from './visit-data.js';

/** With no witness, the other version refuses nothing, but ignores or misreads what is sent. */
export interface RequestDifference {
  readonly witness?: Witness;
}

const REFUSALS: Readonly<Record<Cause['kind'], readonly RefusalKind[]>> = {
  route: ['resource', 'operation', 'key'],
  key: ['resource', 'operation', 'key'],
  alternativeKey: ['alternative-key', 'key'],
  parameter: ['parameter', 'missing-parameter'],
  batch: ['batch-size'],
  entity: ['entity', 'missing-field'],
  field: ['read-only', 'create-only', 'missing-field'],
};

function isFor(cause: Cause, { kind, name, dataPath = [] }: Fault): boolean {
  if (!REFUSALS[cause.kind].includes(kind)) return false;
  if (cause.kind === 'parameter') return name === cause.name;
  if (cause.kind !== 'field') return true;
  const steps = kind === 'missing-field' ? dataPath : stepsOf(name ?? '');
  return stepsOf(cause.name).every((step, index) => step === '*' || step === steps[index]);
}

const operationsByName = cached((resource: Resource) => groupedBy(operationsOf(resource), ({ name }) => name));

export const counterpartOf = (operation: Operation, { resource }: Endpoint): Operation | undefined =>
  operationsByName(resource)
    .get(operation.name)
    ?.find((other) => sameOperation(operation, other));

const templateOf = ({ resource }: Endpoint) => resource.path.replace(/\{[^}]*\}/g, '{}');

/** The resources whose requests a change bears on. A key stands in the paths of sub-resources too. */
export function affectedBy({ endpoints, operation, cause }: RequestEvidence, side: Side): readonly Endpoint[] {
  if (operation || (cause.kind !== 'key' && cause.kind !== 'alternativeKey')) return endpoints[side];
  const all = endpoints[side].flatMap(withDescendants);
  return [...new Map(all.map((endpoint) => [endpoint.resource, endpoint])).values()];
}

/** The resource that gets the other version's requests to `endpoint`. Where the keys have changed, so may its template. */
function rivalOf(endpoint: Endpoint, rivals: readonly Endpoint[], cause: Cause): Endpoint | undefined {
  const atSamePath = rivals.find((other) => templateOf(other) === templateOf(endpoint));
  if (atSamePath || cause.kind !== 'key') return atSamePath;
  return rivals.find((other) => resourceId(other) === resourceId(endpoint));
}

/** The server lets much through that does not fit its type: any text is a boolean, and any object a record. */
function isMisread({ varied }: Guess, side: Side, search: Search): boolean {
  if (!varied) return false;
  const { value, readAs, inUrl } = varied;
  // That an old server ignores something new is true of every addition.
  if (!readAs) return side === 'previous';
  if (!search.spend(stepsToCheck(value, readAs))) return false;
  const { type, schemas } = readAs;
  const { faults, skipped } = validateData(inUrl ? asReadFromUrl(value, type, schemas) : value, type, schemas);
  for (const name of skipped) search.obstacles.add(obstacleFor(name));
  return faults.length > 0;
}

/** The draft with what the other version demands besides, so that another change does not hide this one. */
function suitedTo(rival: Aim, draft: Draft, cause: Cause, search: Search): Draft[] {
  const theirs = smallestDraft(rival, search);
  if (!theirs) return [];
  const extra = [...theirs.parameters].filter(([name]) => cause.kind !== 'parameter' || name !== cause.name);
  const withParameters = { ...draft, parameters: new Map([...draft.parameters, ...extra]) };
  if (cause.kind === 'key' || cause.kind === 'alternativeKey') return [withParameters];
  return [withParameters, { ...withParameters, keys: theirs.keys, parentKeys: theirs.parentKeys }];
}

interface Quest {
  readonly cause: Cause;
  readonly side: Side;
  readonly clue?: Clue;
}

/** What the guesses at one operation came to. */
interface Result {
  proof?: Trial;
  /** Refused by the other version, but for another of its changes. */
  hidden?: Trial;
  isAnyTaken?: boolean;
  isAnyShared?: boolean;
  isMisread?: boolean;
}

function tryGuesses(guesses: Iterable<Guess>, rival: Endpoint | undefined, quest: Quest, search: Search): Result {
  const { cause, side, clue } = quest;
  const validates = cause.kind === 'entity' || cause.kind === 'field';
  const result: Result = {};
  for (const guess of bounded(guesses, search)) {
    if (clue?.holds !== undefined && !mentions(guess.varied?.value ?? [], clue.holds)) continue;
    const trial = send(guess.draft, { rival, validates }, search);
    if (search.obstacles.has('over-budget')) break;
    if (!trial) continue;
    result.isAnyTaken = true;
    if (trial.own.unchecked.some(({ kind }) => kind === 'validator')) search.obstacles.add('custom-validator');
    else if (faultsIn(trial).some((fault) => isFor(cause, fault))) return { ...result, proof: trial };
    else if (trial.other.refusal) result.hidden ??= trial;
    if (trial.other.refusal) continue;
    result.isAnyShared = true;
    // Whether an ill-typed item is refused depends on the parameter's Java type, which the IDL does not record.
    if (trial.other.unchecked.some(({ kind }) => kind === 'array-parameter')) search.obstacles.add('custom-validator');
    // A removed operation's request may reach another one, as the default finder's reaches get_all.
    const isAstray = !sameOperation(trial.other.target.operation, guess.draft.operation);
    result.isMisread ||= isAstray || isMisread(guess, side, search);
  }
  return result;
}

function tryOperation(aim: Aim, rival: Endpoint | undefined, quest: Quest, search: Search): Result[] {
  const { cause, clue } = quest;
  const counterpart = rival && counterpartOf(aim.operation, rival);
  if (cause.kind !== 'route' && !counterpart) return [];
  const draft = smallestDraft(aim, search);
  if (!draft || (aim.alternativeKey !== undefined && draft.keys.length + draft.parentKeys.length === 0)) return [];
  if (!rival || !counterpart) return [tryGuesses([{ draft }], rival, quest, search)];
  const rivalAim = { ...aim, endpoint: rival, operation: counterpart };
  const from = (start: Draft) =>
    tryGuesses(
      guessesFrom({ draft: start, rival: rivalAim, preferred: clue?.holds }, cause, search),
      rival,
      quest,
      search,
    );
  const first = from(draft);
  if (first.proof || !first.hidden) return [first];
  return [first, ...suitedTo(rivalAim, draft, cause, search).map(from)];
}

function operationsToTry(endpoint: Endpoint, { operation: wanted, cause }: RequestEvidence, search: Search) {
  if (wanted) return [counterpartOf(wanted, endpoint)].filter((operation) => operation !== undefined);
  const operations = operationsOf(endpoint.resource);
  if (!search.spend(operations.length)) return [];
  if (cause.kind === 'entity' || cause.kind === 'field') return operations.filter(writesEntity);
  // A get makes the shortest witness.
  return operations.sort((a, b) => Number(b.name === 'get') - Number(a.name === 'get'));
}

export function findRequest(
  evidence: RequestEvidence,
  { validUnder: side, clue }: { validUnder: Side; clue?: Clue },
  search: Search,
): RequestDifference | undefined {
  const { cause } = evidence;
  const rivals = affectedBy(evidence, otherSide(side));
  const alternativeKey = cause.kind === 'alternativeKey' ? cause.name : undefined;
  const batchSize = cause.kind === 'batch' ? cause.size : undefined;
  const witnessOf = (trial: Trial) => ({ ...toWitness(trial), ...(side === 'current' && { validUnder: side }) });
  const results: Result[] = [];
  for (const endpoint of affectedBy(evidence, side)) {
    if (!search.spend(rivals.length)) break;
    const rival = rivalOf(endpoint, rivals, cause);
    for (const operation of operationsToTry(endpoint, evidence, search)) {
      const own = tryOperation(
        { endpoint, operation, alternativeKey, batchSize },
        rival,
        { cause, side, clue },
        search,
      );
      const proof = own.find((result) => result.proof)?.proof;
      if (proof) return { witness: witnessOf(proof) };
      results.push(...own);
    }
  }
  if (results.some((result) => result.isMisread)) return {};
  if (results.length > 0 && !results.some((result) => result.isAnyTaken)) search.obstacles.add('too-large');
  // With no request that both versions take, this change cannot be told from the others, nor called harmless.
  const hidden = results.some((result) => result.isAnyShared)
    ? undefined
    : results.find((result) => result.hidden)?.hidden;
  return hidden && { witness: witnessOf(hidden) };
}

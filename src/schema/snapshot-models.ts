// Reads the `models` of snapshots. The files of an API, and its two versions, repeat most of them word for word, so
// each distinct text is read once.
import { collecting, failIfAny, type Problem } from '../base/errors.js';
import { type JsonNode, type JsonSpan, type Outer, parseJson, parseValue } from '../base/json-parser.js';
import { asNode, listOf, Members } from '../base/json-shape.js';
import { RepeatedKeys } from '../base/repeated-keys.js';
import type { Position, Source } from '../base/source.js';
import type { NamedSchema } from './model.js';
import { readJsonTypes } from './pdsc-reader.js';

/** One item of `models`, as it was read in the first file that had it. */
interface Model {
  readonly at: Position;
  readonly text: string;
  readonly valueCount: number;
  readonly declared: readonly NamedSchema[];
}

/** The models read so far, by how their text starts. */
export type ModelPool = Map<string, Model[]>;

/** A model that a file shares with an earlier one. Its positions are that file's, and `at` is where this one has it. */
export interface Loan {
  readonly model: Model;
  readonly at: Position;
}

export interface SnapshotModels {
  readonly declared: readonly NamedSchema[];
  readonly loans: readonly Loan[];
}

/** Enough to hold the name. */
const START_LENGTH = 96;
/** Bounds the search, however many models start alike. */
const MOST_ALIKE = 16;

const MODELS = 'models';

/** The JSON of a restspec or a snapshot. Where a property repeats a key of a model, the first value stands. */
export const parseIdlJson = (source: Source): JsonNode =>
  parseJson(source, { key: MODELS, read: (at, outer) => parseValue(at, { outer, repeats: new RepeatedKeys() }) });

/**
 * The JSON of a restspec or a snapshot, without what its models hold, which `models` gives or fails on. The caller
 * can thus first see what kind of file it is.
 */
export function parseWithModels(source: Source, pool?: ModelPool): { root: JsonNode; models(): SnapshotModels } {
  const { text } = source;
  const groups: (readonly NamedSchema[])[] = [];
  const loans: Loan[] = [];
  const problems: Problem[] = [];
  const startAt = (offset: number) => text.slice(offset, offset + START_LENGTH);

  function borrow(at: Position): Model | undefined {
    // A model is a whole JSON object, so a text that starts with it holds no more and no less.
    const model = pool
      ?.get(startAt(at.offset))
      ?.find((known) => text.slice(at.offset, at.offset + known.text.length) === known.text);
    if (!model || model.at.source === source) return undefined;
    loans.push({ model, at });
    return model;
  }

  function read(at: Position, outer: Outer): Model {
    const repeats = new RepeatedKeys();
    const { node, end, count } = parseValue(at, { outer, repeats });
    const declared = collecting(problems, () => readJsonTypes([node], 'snapshot', repeats).declared);
    const model = { at, text: text.slice(at.offset, end), valueCount: count, declared: declared ?? [] };
    const start = startAt(at.offset);
    if (declared) pool?.set(start, [model, ...(pool.get(start) ?? [])].slice(0, MOST_ALIKE));
    return model;
  }

  function item(at: Position, outer: Outer): JsonSpan {
    const model = borrow(at) ?? read(at, outer);
    groups.push(model.declared);
    // What is left in the list is the name of a type that declares nothing.
    return { node: { ...at, value: 'null' }, end: at.offset + model.text.length, count: model.valueCount };
  }

  const root = parseJson(source, { key: MODELS, read: item });

  function models(): SnapshotModels {
    failIfAny(problems.slice(0, 1));
    const others = new Members(root, 'snapshot').optional(MODELS, listOf(asNode)) ?? [];
    return { declared: [...groups.flat(), ...readJsonTypes(others, 'snapshot').declared], loans };
  }

  return { root, models };
}

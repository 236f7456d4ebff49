// A method's bytecode as a list of instructions. Opcodes that differ only in a type or an operand become one kind.
import { floating, integral, NULL, type Value } from '../evaluator/values.js';
import type { PrimitiveName } from '../model.js';
import { ByteReader, failDamaged } from './bytes.js';
import type { MemberReference } from './constant-pool.js';
import { parseClassConstant, type TypeSignature } from './signatures.js';
import type { ClassFile } from './structure.js';

export type Operation =
  | { readonly kind: 'push'; readonly value: Value }
  | { readonly kind: 'pushClass' | 'new' | 'newArray'; readonly type: TypeSignature }
  | { readonly kind: 'load' | 'store'; readonly slot: number }
  | { readonly kind: 'operator'; readonly operator: string }
  | { readonly kind: 'convert'; readonly to: PrimitiveName }
  | { readonly kind: 'getStatic' | 'putStatic' | 'getField' | 'putField'; readonly member: MemberReference }
  | { readonly kind: 'callVirtual' | 'callSpecial' | 'callStatic'; readonly member: MemberReference }
  /** In the recipe, U+0001 stands for an argument and U+0002 for a constant. */
  | { readonly kind: 'concat'; readonly descriptor: string; readonly recipe: string; readonly constants: Value[] }
  /** A lambda or the like, with the members that it is made from. */
  | { readonly kind: 'callDynamic'; readonly descriptor: string; readonly members: readonly MemberReference[] }
  /** `operands` is how many values the condition takes. */
  | { readonly kind: 'branch'; readonly targets: readonly number[]; readonly operands?: number }
  | { readonly kind: 'loadItem' | 'storeItem' | 'length' | 'negate' | 'pop' | 'duplicate' | 'duplicateUnder' | 'swap' }
  | { readonly kind: 'nothing' | 'return' | 'returnValue' | 'throw' | 'other' };

export type Instruction = Operation & { readonly offset: number };

export interface Code {
  readonly instructions: readonly Instruction[];
  /** The offsets at which a `try` starts. */
  readonly tryStarts: readonly number[];
}

const ARITHMETIC = ['+', '-', '*', '/', '%'];
const BITWISE = ['<<', '>>', '>>>', '&', '|', '^'];
const CONVERSIONS = 'long float double int float double int long double int long float byte char short'.split(' ');
const ARRAY_ELEMENTS = 'boolean char float double byte short int long'.split(' ');
const FIELD_ACCESSES = ['getStatic', 'putStatic', 'getField', 'putField'] as const;
const WIDE = 196;

const WITHOUT_OPERANDS = new Map<number, Operation>([
  [0, { kind: 'nothing' }],
  [1, { kind: 'push', value: NULL }],
  [87, { kind: 'pop' }],
  [89, { kind: 'duplicate' }],
  [90, { kind: 'duplicateUnder' }],
  [95, { kind: 'swap' }],
  [177, { kind: 'return' }],
  [190, { kind: 'length' }],
  [191, { kind: 'throw' }],
]);

/** The instructions of one byte that come in a run, with one opcode for each type or value. */
function inRun(opcode: number): Operation | undefined {
  const within = (first: number, last: number) => opcode >= first && opcode <= last;
  if (within(2, 8)) return { kind: 'push', value: integral('int', opcode - 3) };
  if (within(9, 10)) return { kind: 'push', value: integral('long', opcode - 9) };
  if (within(11, 13)) return { kind: 'push', value: floating('float', opcode - 11) };
  if (within(14, 15)) return { kind: 'push', value: floating('double', opcode - 14) };
  if (within(26, 45)) return { kind: 'load', slot: (opcode - 26) % 4 };
  if (within(46, 53)) return { kind: 'loadItem' };
  if (within(59, 78)) return { kind: 'store', slot: (opcode - 59) % 4 };
  if (within(79, 86)) return { kind: 'storeItem' };
  if (within(96, 115)) return { kind: 'operator', operator: ARITHMETIC[(opcode - 96) >> 2] ?? '' };
  if (within(116, 119)) return { kind: 'negate' };
  if (within(120, 131)) return { kind: 'operator', operator: BITWISE[(opcode - 120) >> 1] ?? '' };
  if (within(133, 147)) return { kind: 'convert', to: CONVERSIONS[opcode - 133] as PrimitiveName };
  if (within(172, 176)) return { kind: 'returnValue' };
  // Moves of wide values, comparisons and monitors.
  return within(88, 94) || within(148, 152) || within(194, 195) ? { kind: 'other' } : undefined;
}

function constantAt(index: number, { pool, path }: ClassFile): Operation {
  const kind = pool.kindOf(index);
  if (kind === 'class') return { kind: 'pushClass', type: parseClassConstant(pool.className(index), path) };
  if (kind === 'handle' || kind === 'dynamic' || kind === 'other') return { kind: 'other' };
  return { kind: 'push', value: pool.literal(index) };
}

function dynamicCall(index: number, { pool, bootstraps, path }: ClassFile): Operation {
  const { bootstrap, descriptor } = pool.callSite(index);
  const { method, args } = bootstraps[bootstrap] ?? failDamaged(path, 'a call has no bootstrap method');
  if (method.owner === 'java/lang/invoke/StringConcatFactory' && method.name === 'makeConcatWithConstants') {
    const [recipe, ...constants] = args.map((arg) => pool.literal(arg));
    if (recipe?.kind === 'string') return { kind: 'concat', descriptor, recipe: recipe.value, constants };
  }
  const members = args.filter((arg) => pool.kindOf(arg) === 'handle').map((arg) => pool.handle(arg));
  return { kind: 'callDynamic', descriptor, members };
}

function readSwitch(reader: ByteReader, isTable: boolean): Operation {
  const start = reader.offset - 1;
  reader.skip(3 - (start % 4));
  const fallback = reader.s4();
  const first = reader.s4();
  const readCase = () => {
    if (!isTable) reader.skip(4);
    return reader.s4();
  };
  const jumps = reader.list(readCase, isTable ? reader.s4() - first + 1 : first);
  return { kind: 'branch', targets: [fallback, ...jumps].map((jump) => start + jump) };
}

function readBranch(opcode: number, reader: ByteReader): Operation | undefined {
  const start = reader.offset - 1;
  if ((opcode >= 153 && opcode <= 158) || opcode === 198 || opcode === 199)
    return { kind: 'branch', targets: [start + reader.s2()], operands: 1 };
  if (opcode >= 159 && opcode <= 166) return { kind: 'branch', targets: [start + reader.s2()], operands: 2 };
  if (opcode === 167 || opcode === 168) return { kind: 'branch', targets: [start + reader.s2()] };
  if (opcode === 200 || opcode === 201) return { kind: 'branch', targets: [start + reader.s4()] };
  return opcode === 170 || opcode === 171 ? readSwitch(reader, opcode === 170) : undefined;
}

function readOnVariable(first: number, reader: ByteReader): Operation | undefined {
  const opcode = first === WIDE ? reader.u1() : first;
  const operand = () => (first === WIDE ? reader.u2() : reader.u1());
  if (opcode >= 21 && opcode <= 25) return { kind: 'load', slot: operand() };
  if (opcode >= 54 && opcode <= 58) return { kind: 'store', slot: operand() };
  // An increment, and the return from a subroutine.
  if (opcode !== 132 && opcode !== 169) return undefined;
  reader.list(operand, opcode === 132 ? 2 : 1);
  return { kind: 'other' };
}

function readWithOperands(opcode: number, reader: ByteReader, file: ClassFile): Operation | undefined {
  const { pool, path } = file;
  const skipping = (count: number, operation: Operation) => {
    reader.skip(count);
    return operation;
  };
  const fieldAccess = FIELD_ACCESSES[opcode - 178];
  if (fieldAccess) return { kind: fieldAccess, member: pool.member(reader.u2()) };
  switch (opcode) {
    case 16:
      return { kind: 'push', value: integral('int', reader.s1()) };
    case 17:
      return { kind: 'push', value: integral('int', reader.s2()) };
    case 18:
      return constantAt(reader.u1(), file);
    case 19:
    case 20:
      return constantAt(reader.u2(), file);
    case 182:
      return { kind: 'callVirtual', member: pool.member(reader.u2()) };
    case 183:
      return { kind: 'callSpecial', member: pool.member(reader.u2()) };
    case 184:
      return { kind: 'callStatic', member: pool.member(reader.u2()) };
    case 185:
      return skipping(2, { kind: 'callVirtual', member: pool.member(reader.u2()) });
    case 186:
      return skipping(2, dynamicCall(reader.u2(), file));
    case 187:
    case 189:
      return { kind: opcode === 187 ? 'new' : 'newArray', type: parseClassConstant(pool.className(reader.u2()), path) };
    case 188: {
      const name = ARRAY_ELEMENTS[reader.u1() - 4] as PrimitiveName | undefined;
      return name && { kind: 'newArray', type: { kind: 'primitive', name } };
    }
    // A cast changes no value.
    case 192:
      return skipping(2, { kind: 'nothing' });
    case 193:
      return skipping(2, { kind: 'other' });
    case 197:
      return skipping(3, { kind: 'other' });
    default:
      return readBranch(opcode, reader) ?? readOnVariable(opcode, reader);
  }
}

/** `attribute` is a method's `Code`. */
export function readCode(attribute: ByteReader, file: ClassFile): Code {
  attribute.skip(4);
  const reader = new ByteReader(attribute.take(attribute.s4()), file.path);
  const instructions: Instruction[] = [];
  while (!reader.isAtEnd) {
    const { offset } = reader;
    const opcode = reader.u1();
    const operation = WITHOUT_OPERANDS.get(opcode) ?? inRun(opcode) ?? readWithOperands(opcode, reader, file);
    instructions.push({ ...(operation ?? failDamaged(file.path, `${opcode} is no instruction`)), offset });
  }
  const tryStarts = attribute.list(() => {
    const start = attribute.u2();
    attribute.skip(6);
    return start;
  });
  return { instructions, tryStarts };
}

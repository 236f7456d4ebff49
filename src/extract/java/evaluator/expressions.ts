import type { Position } from '../../../base/source.js';
import { shortened } from '../../../base/text.js';
import { isConstantNode } from '../model.js';
import { resolveType } from '../names.js';
import { descendantsOf, fieldOf, part, positionOf, type SyntaxNode, textOf } from '../syntax.js';
import { evaluateCall, evaluateNew, stringOf } from './calls.js';
import { type Frame, step } from './frame.js';
import { literalValue } from './literals.js';
import { binary, promotedKind, unary } from './operators.js';
import { runSwitch } from './statements.js';
import { limitedText } from './strings.js';
import {
  attempt,
  broken,
  castNumber,
  convert,
  forgetContents,
  integral,
  isIntegral,
  isNumeric,
  known,
  type Unknown,
  unsupported,
  type Value,
} from './values.js';
import { assignedBy, assignVariable, readStaticMember, readVariable } from './variables.js';

export const evaluate = (node: SyntaxNode, frame: Frame): Value => step(node, frame, () => evaluateNode(node, frame));

/** Java would run all of `node`, so whatever it may change is not known any more. */
function passOver(node: SyntaxNode, { locals, scope, machine }: Frame, reason: Unknown): void {
  machine.skipped.addSyntax({ node, scope }, reason);
  if (locals.size === 0) return;
  const localAt = (name: SyntaxNode | undefined) =>
    name?.type === 'identifier' ? locals.get(textOf(name)) : undefined;
  for (const each of descendantsOf(node)) {
    const [named, assigned] = [localAt(each), localAt(assignedBy(each))];
    if (named) forgetContents([named.value], reason);
    if (assigned) assigned.value = reason;
  }
  for (const { value } of locals.values()) machine.skipped.checkContents(value);
}

/** Runs `work`, which runs `node`. If it cannot be followed to its end, the result is unknown. */
export const orPassOver = <T>(node: SyntaxNode, frame: Frame, work: () => T): T | Unknown =>
  attempt(work, (reason) => passOver(node, frame, reason));

/** For a value that is only stored or passed on, and that the IDL may never need. */
export const evaluateLazily = (node: SyntaxNode, frame: Frame): Value =>
  orPassOver(node, frame, () => evaluate(node, frame));

export function isTrue(node: SyntaxNode, frame: Frame): boolean {
  const value = known(evaluate(node, frame));
  return value.kind === 'boolean' ? value.value : broken(positionOf(node), 'this condition is not a boolean');
}

function operate(operator: string, left: Value, right: Value, at: Position, frame: Frame): Value {
  if (operator === '+' && !(isNumeric(left) && isNumeric(right)))
    return limitedText(stringOf(left, at, frame) + stringOf(right, at, frame), at);
  return binary(operator, known(left), known(right), at);
}

function evaluateBinary(node: SyntaxNode, frame: Frame): Value {
  const chain: SyntaxNode[] = [];
  let leftmost = node;
  for (; leftmost.type === 'binary_expression'; leftmost = part(leftmost, 'left')) chain.push(leftmost);
  return chain.reduceRight(
    (left, link) => {
      const [operator = '', right] = [link.tokens[0], part(link, 'right')];
      const isDecided = left.kind === 'boolean' && operator === (left.value ? '||' : '&&');
      return isDecided ? left : operate(operator, left, evaluate(right, frame), positionOf(right), frame);
    },
    evaluate(leftmost, frame),
  );
}

/** Two numeric branches share one type, so `true ? 1 : 2.0` is `1.0`. */
function evaluateTernary(node: SyntaxNode, frame: Frame): Value {
  const branches = [part(node, 'consequence'), part(node, 'alternative')] as const;
  const [taken, other] = isTrue(part(node, 'condition'), frame) ? branches : [branches[1], branches[0]];
  const value = evaluate(taken, frame);
  const mayHaveEffects = /\w\s*\(|\+\+|--|[^=!<>]=[^=]/;
  const unused = isNumeric(value) && !mayHaveEffects.test(textOf(other)) ? evaluateLazily(other, frame) : value;
  if (!isNumeric(value) || !isNumeric(unused) || value.kind === unused.kind) return value;
  const [narrow, wide] = value.kind === 'int' ? [unused, value] : [value, unused];
  const isConstant = !frame.locals.has(textOf(wide === value ? taken : other));
  const staysChar = narrow.kind === 'char' && wide.kind === 'int' && wide.value >= 0 && wide.value <= 0xffff;
  return castNumber(value, staysChar && isConstant ? 'char' : promotedKind(value, unused));
}

/** `a += b` and `a++` narrow the result back to the type of `a`. */
function update(target: SyntaxNode, operator: string, operand: Value, frame: Frame): { was: Value; now: Value } {
  const was = evaluateLazily(target, frame);
  const result = attempt(() => operate(operator, was, operand, positionOf(target), frame));
  const now = isNumeric(was) && isNumeric(result) ? castNumber(result, was.kind) : result;
  return { was, now: assignVariable(target, now, frame) };
}

function evaluateNode(node: SyntaxNode, frame: Frame): Value {
  if (isConstantNode(node)) return node.constant;
  const operator = node.tokens[0] ?? '';
  switch (node.type) {
    case 'parenthesized_expression':
      return evaluate(part(node, 0), frame);
    case 'identifier':
    case 'field_access':
      return readVariable(node, frame);
    case 'this':
      return frame.self ?? unsupported(positionOf(node), 'an object');
    case 'class_literal':
      return { kind: 'class', type: resolveType(part(node, 0), frame.scope) };
    case 'compiled_enum_constant': {
      const type = resolveType(part(node, 0), frame.scope);
      if (type.kind !== 'class') broken(positionOf(node), 'it takes a constant from what is no enum');
      return readStaticMember(type.class, textOf(node), positionOf(node), frame);
    }
    case 'cast_expression':
      return convert(evaluate(part(node, 'value'), frame), resolveType(part(node, 'type'), frame.scope));
    case 'unary_expression':
      return unary(operator, known(evaluate(part(node, 'operand'), frame)), positionOf(node));
    case 'binary_expression':
      return evaluateBinary(node, frame);
    case 'ternary_expression':
      return evaluateTernary(node, frame);
    case 'assignment_expression': {
      const target = part(node, 'left');
      const value = evaluateLazily(part(node, 'right'), frame);
      if (operator === '=') return assignVariable(target, value, frame);
      return update(target, operator.slice(0, -1), value, frame).now;
    }
    case 'update_expression': {
      const { was, now } = update(part(node, 0), operator.slice(1), integral('int', 1), frame);
      return part(node, 0).start === node.start ? was : now;
    }
    case 'array_initializer':
      return { kind: 'array', items: node.children.map((item) => evaluateLazily(item, frame)) };
    case 'array_creation_expression':
      return evaluate(fieldOf(node, 'value') ?? unsupported(positionOf(node), 'an array that is filled later'), frame);
    case 'array_access': {
      const array = known(evaluate(part(node, 'array'), frame));
      const index = known(evaluate(part(node, 'index'), frame));
      const item = array.kind === 'array' && isIntegral(index) ? array.items[Number(index.value)] : undefined;
      return item ?? broken(positionOf(node), 'this index is out of bounds');
    }
    case 'method_invocation':
      return evaluateCall(node, frame);
    case 'object_creation_expression':
      return evaluateNew(node, frame);
    case 'switch_expression':
      return runSwitch(node, frame, 'expression')?.value ?? broken(positionOf(node), 'no case of this switch applies');
    default:
      return literalValue(node) ?? unsupported(positionOf(node), shortened(textOf(node).replace(/\s+/g, ' '), 40));
  }
}

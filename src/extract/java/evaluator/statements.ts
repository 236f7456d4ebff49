import { countDimensions } from '../declarations.js';
import { resolveDeclaredType } from '../names.js';
import { childOfType, fieldOf, fieldsOf, part, positionOf, type SyntaxNode, textOf, wordsOf } from '../syntax.js';
import { evaluate, evaluateLazily, isTrue, orPassOver } from './expressions.js';
import { type Frame, step } from './frame.js';
import { binary } from './operators.js';
import { broken, convert, type Known, known, NULL, truth, unsupported, type Value } from './values.js';

/** How a statement ended, if it did not just run to its end. */
export interface Jump {
  readonly kind: 'return' | 'yield' | 'break' | 'continue';
  readonly value?: Value;
}

/** Forgets the variables that `work` declares, so that the fields that they hid show again. */
function inBlock(frame: Frame, work: () => Jump | undefined): Jump | undefined {
  const outerCount = frame.locals.size;
  const jump = work();
  for (const name of [...frame.locals.keys()].slice(outerCount)) frame.locals.delete(name);
  return jump;
}

export const runAll = (statements: readonly SyntaxNode[], frame: Frame): Jump | undefined =>
  inBlock(frame, () => {
    for (const statement of statements) {
      const jump = run(statement, frame);
      if (jump) return jump;
    }
    return undefined;
  });

function declare(declaration: SyntaxNode, declarator: SyntaxNode, value: Value, frame: Frame): void {
  const written = { node: part(declaration, 'type'), dimensions: countDimensions(declarator) };
  const type = textOf(written.node) === 'var' ? undefined : resolveDeclaredType(written, frame.scope);
  frame.locals.set(textOf(part(declarator, 'name')), { type, value: convert(value, type) });
}

function matches(label: SyntaxNode, subject: Known, frame: Frame): boolean {
  if (childOfType(label, 'pattern')) unsupported(positionOf(label), 'a pattern');
  const symbol = subject.kind === 'symbol' ? subject.name : subject.kind === 'object' && subject.constant?.name;
  return label.children.some((option) => {
    if (symbol) return wordsOf(option).at(-1) === symbol;
    const equal = binary('==', subject, known(evaluate(option, frame)), positionOf(option));
    return equal.kind === 'boolean' && equal.value;
  });
}

export function runSwitch(node: SyntaxNode, frame: Frame, role: 'statement' | 'expression'): Jump | undefined {
  const subject = known(evaluate(part(node, 'condition'), frame));
  const arms = part(node, 'body').children;
  const armWhere = (test: (label: SyntaxNode) => boolean) =>
    arms.find((arm) => arm.children.some((child) => child.type === 'switch_label' && test(child)));
  const arm =
    armWhere((label) => matches(label, subject, frame)) ?? armWhere(({ tokens }) => tokens.includes('default'));
  if (!arm) return undefined;
  const last = part(arm, -1);
  if (role === 'expression' && arm.type === 'switch_rule' && last.type === 'expression_statement')
    return { kind: 'yield', value: evaluate(part(last, 0), frame) };
  const reached = arm.type === 'switch_rule' ? [arm] : arms.slice(arms.indexOf(arm));
  const statements = reached.flatMap(({ children }) => children.filter(({ type }) => type !== 'switch_label'));
  const jump = runAll(statements, frame);
  return jump?.kind === 'break' ? undefined : jump;
}

/** Runs the body of a loop for as long as `advance` says so. */
function loop(node: SyntaxNode, frame: Frame, advance: (round: number) => boolean): Jump | undefined {
  for (let round = 0; step(node, frame, () => advance(round)); round++) {
    const body = fieldOf(node, 'body');
    const jump = body && run(body, frame);
    if (jump && jump.kind !== 'continue') return jump.kind === 'break' ? undefined : jump;
  }
  return undefined;
}

function runFor(node: SyntaxNode, frame: Frame): Jump | undefined {
  for (const init of fieldsOf(node, 'init')) (init.type.endsWith('declaration') ? run : evaluate)(init, frame);
  const condition = fieldOf(node, 'condition');
  return loop(node, frame, (round) => {
    if (round > 0) for (const update of fieldsOf(node, 'update')) evaluate(update, frame);
    return !condition || (round === 0 && node.type === 'do_statement') || isTrue(condition, frame);
  });
}

function runForEach(node: SyntaxNode, frame: Frame): Jump | undefined {
  const array = known(evaluate(part(node, 'value'), frame));
  if (array.kind !== 'array') unsupported(positionOf(node), 'a loop over a collection');
  return loop(node, frame, (round) => {
    const item = array.items[round];
    if (item) declare(node, node, item, frame);
    return item !== undefined;
  });
}

const onlyThrows = (node: SyntaxNode | undefined): boolean =>
  node?.type === 'throw_statement' || (node?.type === 'block' && onlyThrows(node.children[0]));

function runIf(node: SyntaxNode, frame: Frame): Jump | undefined {
  const consequence = fieldOf(node, 'consequence');
  const alternative = fieldOf(node, 'alternative');
  const test = part(node, 'condition');
  const condition = orPassOver(test, frame, () => truth(isTrue(test, frame)));
  // A guard that we cannot follow must pass, or the server could not start.
  if (!onlyThrows(consequence)) known(condition);
  const branch = condition.kind === 'boolean' && condition.value ? consequence : alternative;
  return branch && run(branch, frame);
}

function runStatement(node: SyntaxNode, frame: Frame): Jump | undefined {
  const [operand] = node.children;
  switch (node.type) {
    case 'block':
      return runAll(node.children, frame);
    case 'expression_statement':
      evaluate(part(node, 0), frame);
      return undefined;
    case 'local_variable_declaration':
      for (const declarator of fieldsOf(node, 'declarator')) {
        const value = fieldOf(declarator, 'value');
        declare(node, declarator, value ? evaluateLazily(value, frame) : NULL, frame);
      }
      return undefined;
    case 'return_statement':
      return { kind: 'return', value: operand && evaluate(operand, frame) };
    case 'yield_statement':
      return { kind: 'yield', value: evaluate(part(node, 0), frame) };
    case 'break_statement':
    case 'continue_statement':
      if (operand) unsupported(positionOf(node), 'a label');
      return { kind: node.type === 'break_statement' ? 'break' : 'continue' };
    case 'if_statement':
      return runIf(node, frame);
    case 'switch_expression':
      return runSwitch(node, frame, 'statement');
    case 'for_statement':
    case 'while_statement':
    case 'do_statement':
      return inBlock(frame, () => runFor(node, frame));
    case 'enhanced_for_statement':
      return inBlock(frame, () => runForEach(node, frame));
    case 'throw_statement':
      return broken(positionOf(node), 'it throws an exception');
    case 'empty_statement':
    case 'assert_statement':
      return undefined;
    default:
      return unsupported(positionOf(node), `this ${node.type.replaceAll('_', ' ')}`);
  }
}

export const run = (node: SyntaxNode, frame: Frame): Jump | undefined =>
  step(node, frame, () => runStatement(node, frame));

// The statements that don't start with a directive.
import { NONE } from '../source/compact';
import { lowerArgument, lowerReceiver } from './lower-flags';
import { isOldTypeName, lowerKeyed, lowerName, lowerOperand, lowerQuoted } from './lower-operands';
import { lowerTarget, lowerTypeName, lowerValue, refuse, wordAt } from './lower-operands';
import type { Lowering } from './lowering';
import type { SyntaxNode, TextRange } from './parser';
import { afterSign, touchingSignWarning } from './signed-numbers';
import type { CallStatement, Condition, Keyed, Name, Operand, Operator } from './statement';
import type { BinaryStatement, InstructionStatement, Receiver, Statement, Target, Value } from './statement';
import { WrittenOperator } from './written-words';

type OperatorTable = Readonly<Record<string, string>>;

const UNARY_OPS: OperatorTable = { '!': 'not', '~': 'bnot', '-': 'neg' };
const COMPARISON_OPS: OperatorTable = {
  '==': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
};
const BINARY_OPS: OperatorTable = {
  ...{ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '%': 'mod', '//': 'fdiv', '**': 'pow', '.': 'concat' },
  ...{ '<<': 'shl', '>>': 'shr', '>>>': 'lsr', '&': 'band', '|': 'bor', '~': 'bxor' },
  ...{ '&&': 'and', '||': 'or', '~~': 'xor' },
  ...Object.fromEntries(Object.entries(COMPARISON_OPS).map(([text, op]) => [text, `is${op}`])),
};
const COMPOUND_OPS: OperatorTable = Object.fromEntries(
  Object.entries(BINARY_OPS).map(([text, op]) => [`${text}=`, op]),
);

/** The ops that took a type written as `.Integer`. */
const TYPE_TAKING_OPS = new Set(['new', 'morph', 'isa', 'subclass', 'getclass']);

/** The operator is all that stands between two nodes. */
function operatorIn(lowering: Lowering, gap: TextRange, table: OperatorTable): Operator {
  const padded = lowering.textOf(gap);
  const text = padded.replace(/[^!-~]/g, '');
  const start = gap.start + padded.indexOf(text);
  const origin = lowering.originOf({ start, end: start + text.length });
  return origin.text === text ? new WrittenOperator(origin, table[text]) : { text, op: table[text], origin };
}

function between(left: TextRange, right: TextRange): TextRange {
  return { start: left.end, end: right.start };
}

function isSpacedDot(lowering: Lowering, gap: TextRange): boolean {
  return /^\s+\.\s+$/.test(lowering.textOf(gap));
}

export function lowerInstruction(lowering: Lowering, node: SyntaxNode): Statement {
  return instruction(lowering, node, undefined, node.children);
}

function instruction(
  lowering: Lowering,
  line: TextRange,
  result: Target | undefined,
  [opNode, ...operandNodes]: readonly SyntaxNode[],
): InstructionStatement {
  if (opNode.type !== 'op_name') refuse(lowering, opNode, 'an op');
  let op = wordAt(lowering, opNode);
  if (result && (op.text === 'if' || op.text === 'unless')) {
    const parrotMessage = `syntax error, unexpected ${op.text.toUpperCase()} ('${op.text}')`;
    lowering.fail(
      opNode,
      `'${op.text}' gives no result. The form is ${op.text} CONDITION goto LABEL`,
      parrotMessage,
    );
  }
  if (op.text === 'global' && result) op = modernGlobalOp(lowering, opNode, 'get_global');
  const operands = operandNodes.map((node): Operand => {
    const isType = TYPE_TAKING_OPS.has(op.text) && isOldTypeName(lowering, node);
    return isType ? lowerTypeName(lowering, node) : lowerOperand(lowering, node);
  });
  return { kind: 'instruction', result, op, operands, origin: lowering.originOf(line) };
}

function modernGlobalOp(lowering: Lowering, node: TextRange, text: string): Name {
  lowering.reportOldForm(node, `Parrot 8 reads a global with ${text}.`, text);
  return { kind: 'name', text, origin: lowering.originOf(node) };
}

export function lowerGlobalAssignment(lowering: Lowering, node: SyntaxNode): Statement {
  const [word, name, value] = node.children;
  if (word.type !== 'op_name') refuse(lowering, word, 'a register or name');
  if (lowering.textOf(word) !== 'global') {
    lowering.fail({ start: word.start, end: name.end }, "Only one register or name can stand before '='.");
  }
  const operands = [lowerValue(lowering, name), lowerValue(lowering, value)];
  const modern = `set_global ${lowering.textOf(name)}, ${lowering.textOf(value)}`;
  lowering.reportOldForm(node, 'Parrot 8 writes a global with set_global.', modern);
  const op: Name = { kind: 'name', text: 'set_global', origin: lowering.originOf(word) };
  return { kind: 'instruction', result: undefined, op, operands, origin: lowering.originOf(node) };
}

export function lowerAssignment(lowering: Lowering, node: SyntaxNode): Statement {
  const [left, right] = node.children;
  const origin = lowering.originOf(node);
  if (left.type === 'keyed') {
    return { kind: 'assign', target: lowerKeyed(lowering, left), value: lowerValue(lowering, right), origin };
  }
  if (left.type === 'receiver_list') {
    const results = left.children.map((receiver) => lowerReceiver(lowering, receiver));
    return lowerCall(lowering, right, { line: node, results });
  }

  const target = lowerTarget(lowering, left);
  const [first, second] = right.children;
  switch (right.type) {
    case 'call':
      return lowerCall(lowering, right, {
        line: node,
        results: [{ target, flags: NONE, passedAs: undefined }],
      });
    case 'op_expression':
      return lowerOpExpression(lowering, node, target, right.children);
    case 'unary_expression': {
      const operator = operatorIn(lowering, { start: right.start, end: first.start }, UNARY_OPS);
      return { kind: 'unary', target, operator, operand: lowerValue(lowering, first), origin };
    }
    case 'binary_expression': {
      const gap = between(first, second);
      const operator = operatorIn(lowering, gap, BINARY_OPS);
      const leftValue = lowerValue(lowering, first);
      const rightValue = lowerValue(lowering, second);
      if (operator.text === '.' && !isSpacedDot(lowering, gap)) {
        lowering.fail(gap, "To join strings, put a space on each side of '.'. To call a method, add '()'.");
      }
      const warning = touchingSignWarning(lowering, node, second);
      if (warning) lowering.report(warning);
      return { kind: 'binary', target, operator, left: leftValue, right: rightValue, origin };
    }
    default:
      return { kind: 'assign', target, value: assignedValue(lowering, right), origin };
  }
}

function lowerOpExpression(
  lowering: Lowering,
  line: TextRange,
  target: Target,
  nodes: readonly SyntaxNode[],
): InstructionStatement {
  const asOp = instruction(lowering, line, target, nodes);
  const digits = nodes.length === 2 ? afterSign(lowering, nodes[1]) : undefined;
  const warning = digits && touchingSignWarning(lowering, line, digits);
  if (digits === undefined || warning === undefined) return asOp;
  const statement: BinaryStatement = {
    kind: 'binary',
    target,
    left: asOp.op,
    operator: operatorIn(lowering, between(nodes[0], digits), BINARY_OPS),
    right: lowerValue(lowering, digits),
    origin: asOp.origin,
  };
  return { ...asOp, asArithmetic: { statement, warning } };
}

function assignedValue(lowering: Lowering, node: SyntaxNode): Value | Keyed {
  if (node.type === 'keyed') return lowerKeyed(lowering, node);
  return lowering.textOf(node) === 'null' ? wordAt(lowering, node) : lowerValue(lowering, node);
}

export function lowerCompoundAssignment(lowering: Lowering, node: SyntaxNode): Statement {
  const [target, value] = node.children;
  return {
    kind: 'compound',
    target: lowerTarget(lowering, target),
    operator: operatorIn(lowering, between(target, value), COMPOUND_OPS),
    value: lowerValue(lowering, value),
    origin: lowering.originOf(node),
  };
}

export function lowerGoto(lowering: Lowering, node: SyntaxNode): Statement {
  return { kind: 'goto', label: lowerName(lowering, node.children[0]), origin: lowering.originOf(node) };
}

export function lowerConditional(lowering: Lowering, node: SyntaxNode): Statement {
  const [test, label] = node.children;
  const origin = lowering.originOf(node);
  const isUnless = lowering.input.text[node.start] === 'u';
  const gap = between(test, label);
  const hasComma = lowering.textOf(gap).includes(',');
  if (hasComma && (test.type === 'comparison' || test.type === 'null_test')) {
    lowering.fail(gap, "Expected 'goto' here.");
  }
  if (lowering.input.language === 'pasm') {
    if (!hasComma) lowering.fail(node, 'PASM has no goto: write the op and its operands.');
    const op = wordAt(lowering, { start: node.start, end: node.start + (isUnless ? 'unless' : 'if').length });
    const operands = [lowerValue(lowering, test), lowerValue(lowering, label)];
    return { kind: 'instruction', result: undefined, op, operands, origin };
  }
  const condition = lowerCondition(lowering, test);
  return { kind: 'conditional', isUnless, condition, label: lowerName(lowering, label), origin };
}

function lowerCondition(lowering: Lowering, node: SyntaxNode): Condition {
  const [left, right] = node.children;
  if (node.type === 'null_test') return { kind: 'null', value: lowerValue(lowering, left) };
  if (node.type !== 'comparison') return { kind: 'truth', value: lowerValue(lowering, node) };
  const operator = operatorIn(lowering, between(left, right), COMPARISON_OPS);
  return {
    kind: 'comparison',
    left: lowerValue(lowering, left),
    operator,
    right: lowerValue(lowering, right),
  };
}

interface CallPlace {
  /** The whole statement, where the call is only a part of it. */
  readonly line?: TextRange;
  readonly results?: readonly Receiver[];
  readonly isTail?: boolean;
}

export function lowerCall(lowering: Lowering, node: SyntaxNode, place: CallPlace = {}): CallStatement {
  if (node.type !== 'call') refuse(lowering, node, 'a call');
  const isMethodCall = node.children.length === 3;
  const [calleeNode, argumentList] = node.children.slice(-2);
  if (isMethodCall) checkMethodDot(lowering, between(node.children[0], calleeNode));
  return {
    kind: 'call',
    isTail: place.isTail ?? false,
    results: place.results ?? NONE,
    invocant: isMethodCall ? lowerTarget(lowering, node.children[0]) : undefined,
    callee:
      calleeNode.type === 'string' ? lowerQuoted(lowering, calleeNode) : lowerTarget(lowering, calleeNode),
    args: argumentList.children.map((argument) => lowerArgument(lowering, argument)),
    origin: lowering.originOf(place.line ?? node),
  };
}

function checkMethodDot(lowering: Lowering, gap: TextRange): void {
  if (isSpacedDot(lowering, gap)) {
    lowering.fail(gap, "With a space on each side, '.' joins strings. Remove the spaces to call a method.");
  }
  if (lowering.textOf(gap).includes('->'))
    lowering.reportOldForm(gap, "Parrot 8 calls a method with '.'.", '.');
}

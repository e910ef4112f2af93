// The directives of the calling conventions.
import { RENAMED_DIRECTIVES } from './directives';
import { lowerArgument, lowerReceiver } from './lower-flags';
import { lowerCall } from './lower-instructions';
import { lowerValue } from './lower-operands';
import type { Lowering } from './lowering';
import type { SyntaxNode, TextRange } from './parser';
import type { BlockStatement, SetValueStatement, Statement } from './statement';

const BLOCK_KINDS: Readonly<Record<string, BlockStatement['kind']>> = {
  '.begin_call': 'beginCall',
  '.end_call': 'endCall',
  '.begin_return': 'beginReturn',
  '.end_return': 'endReturn',
  '.begin_yield': 'beginYield',
  '.end_yield': 'endYield',
};

const SET_KINDS: Readonly<Record<string, SetValueStatement['kind']>> = {
  '.set_arg': 'setArg',
  '.set_return': 'setReturn',
  '.set_yield': 'setYield',
};

/** The directive that starts a statement. */
export function keywordRange(lowering: Lowering, node: SyntaxNode): TextRange {
  const length = /^\.\w+/.exec(lowering.textOf(node))?.[0].length ?? 0;
  return { start: node.start, end: node.start + length };
}

function modernKeyword(lowering: Lowering, node: SyntaxNode): string {
  const keyword = lowering.textOf(keywordRange(lowering, node));
  return RENAMED_DIRECTIVES.get(keyword) ?? keyword;
}

export function lowerReturn(lowering: Lowering, node: SyntaxNode): Statement {
  const [content] = node.children;
  const keyword = keywordRange(lowering, node);
  const kind = lowering.textOf(keyword) === '.return' ? 'return' : 'yield';
  const origin = lowering.originOf(node);
  if (content.type === 'argument_list') {
    return { kind, values: content.children.map((value) => lowerArgument(lowering, value)), origin };
  }
  if (content.type === 'call') {
    if (kind === 'yield') lowering.fail(content, '.yield takes values in parentheses, not a call.');
    const call = lowerCall(lowering, content, { line: node, isTail: true });
    lowering.reportOldForm(keyword, 'Parrot 8 wants .tailcall before a call.', '.tailcall');
    return call;
  }
  const argument = lowerArgument(lowering, content);
  const modern = `.set_${kind}`;
  const message = `Parrot 8 wants ${modern} after .begin_${kind}, and parentheses anywhere else.`;
  lowering.reportOldForm(keyword, message, isInLongReturn(lowering) ? modern : undefined);
  return { kind: SET_KINDS[modern], argument, origin };
}

function isInLongReturn({ output }: Lowering): boolean {
  const previous = output.statements.findLast(({ kind }) => kind !== 'setReturn' && kind !== 'setYield');
  return previous?.kind === 'beginReturn' || previous?.kind === 'beginYield';
}

export function lowerTailcall(lowering: Lowering, node: SyntaxNode): Statement {
  return lowerCall(lowering, node.children[0], { line: node, isTail: true });
}

export function lowerGetResults(lowering: Lowering, node: SyntaxNode): Statement {
  const results = node.children[0].children.map((receiver) => lowerReceiver(lowering, receiver));
  return { kind: 'getResults', results, origin: lowering.originOf(node) };
}

export function lowerBlockDirective(lowering: Lowering, node: SyntaxNode): Statement {
  return { kind: BLOCK_KINDS[modernKeyword(lowering, node)], origin: lowering.originOf(node) };
}

export function lowerSetDirective(lowering: Lowering, node: SyntaxNode): Statement {
  const argument = lowerArgument(lowering, node.children[0]);
  return { kind: SET_KINDS[modernKeyword(lowering, node)], argument, origin: lowering.originOf(node) };
}

export function lowerInvocant(lowering: Lowering, node: SyntaxNode): Statement {
  return { kind: 'invocant', value: lowerValue(lowering, node.children[0]), origin: lowering.originOf(node) };
}

export function lowerLongCall(lowering: Lowering, node: SyntaxNode): Statement {
  const [callee, continuation] = node.children.map((child) => lowerValue(lowering, child));
  return { kind: 'longCall', callee, continuation, origin: lowering.originOf(node) };
}

export function lowerGetResult(lowering: Lowering, node: SyntaxNode): Statement {
  const result = lowerReceiver(lowering, node.children[0]);
  return { kind: 'getResult', result, origin: lowering.originOf(node) };
}

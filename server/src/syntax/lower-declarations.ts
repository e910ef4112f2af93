// The directives that declare something or describe the file.
import { errorAt } from '../source/diagnostic';
import { impliedString } from './literals';
import { LOCAL_FLAGS, lowerFlags, lowerReceiver, SUB_FLAGS } from './lower-flags';
import { lowerLiteral, lowerName, lowerQuoted, lowerTarget, lowerTypeName } from './lower-operands';
import { refuse, wordAt } from './lower-operands';
import { BrokenLine, type Lowering } from './lowering';
import type { SyntaxNode } from './parser';
import { closestSpelling, didYouMean } from './spelling';
import type { LabelStatement, RegisterType, Statement } from './statement';

export const TYPES: ReadonlyMap<string, RegisterType> = new Map([
  ['int', 'I'],
  ['num', 'N'],
  ['string', 'S'],
  ['pmc', 'P'],
]);

function lowerType(lowering: Lowering, node: SyntaxNode): RegisterType {
  if (node.type !== 'type') refuse(lowering, node, 'int, num, string or pmc');
  const text = lowering.textOf(node);
  const type = TYPES.get(text);
  if (type !== undefined) return type;

  // In old PIR, any class name could be the type of a PMC variable.
  if (text === 'float' || text === 'object' || /^[A-Z]/.test(text)) {
    const modern = text === 'float' ? 'num' : 'pmc';
    lowering.reportOldForm(node, `Parrot 8 wants ${modern} in place of ${text}.`, modern);
    return text === 'float' ? 'N' : 'P';
  }
  const meant = closestSpelling(text, TYPES.keys());
  const message = `${text} is not int, num, string or pmc.${didYouMean(meant)}`;
  const parrotMessage = 'syntax error, unexpected IDENTIFIER, expecting INTV or FLOATV or STRINGV or PMCV';
  throw new BrokenLine({
    ...errorAt(lowering.originOf(node), 'unknown-type', message, parrotMessage),
    meant,
  });
}

export function lowerSubHeader(lowering: Lowering, node: SyntaxNode): Statement {
  const origin = lowering.originOf(node);
  if (node.children.length === 0) {
    lowering.reportOldForm(node, 'Parrot 8 has no .emit: put PASM in a .pasm file, or rewrite it as a .sub.');
    return { kind: 'sub', name: impliedString(lowering, node, ''), flags: [], isBroken: false, origin };
  }
  if (lowering.textOf(node).startsWith('.pcc_sub')) {
    const keyword = { start: node.start, end: node.start + '.pcc_sub'.length };
    lowering.reportOldForm(keyword, 'Parrot 8 starts a sub with .sub, outside PASM.', '.sub');
  }
  const [nameNode, ...flagNodes] = node.children;
  const name = nameNode.type === 'string' ? lowerQuoted(lowering, nameNode) : lowerName(lowering, nameNode);
  const { diagnostics } = lowering.output;
  const reportedBefore = diagnostics.length;
  const flags = lowerFlags(lowering, flagNodes, SUB_FLAGS);
  node.children.forEach((child, index) => {
    const gap = { start: child.end, end: node.children[index + 1]?.start ?? node.end };
    if (lowering.textOf(gap).includes(',')) {
      lowering.reportOldForm(gap, "Parrot 8 wants no comma between a sub's flags.", ' ');
    }
  });
  const isBroken = diagnostics.slice(reportedBefore).some(({ severity }) => severity === 'error');
  return { kind: 'sub', name, flags, isBroken, origin };
}

export function lowerPccSub(lowering: Lowering, node: SyntaxNode): Statement {
  const flags = lowerFlags(lowering, node.children.slice(0, -1), SUB_FLAGS);
  const { name } = lowerLabel(lowering, node.children[node.children.length - 1]);
  return { kind: 'pccSub', name, flags, origin: lowering.originOf(node) };
}

export function lowerLabel(lowering: Lowering, node: SyntaxNode): LabelStatement {
  const [name] = node.children;
  if (name.type !== 'identifier') refuse(lowering, name, 'a name');
  return { kind: 'label', name: wordAt(lowering, name), origin: lowering.originOf(node) };
}

export function lowerParam(lowering: Lowering, node: SyntaxNode): Statement {
  const [typeNode, receiver] = node.children;
  const type = lowerType(lowering, typeNode);
  const { target, flags, passedAs } = lowerReceiver(lowering, receiver);
  if (target.kind !== 'name') lowering.fail(receiver, 'A parameter needs a name, not a register.');
  const [first, second] = receiver.children;
  if (first.type === 'string') {
    const modern = `${target.text} :named(${lowering.textOf(first)})`;
    lowering.reportOldForm({ start: first.start, end: second.end }, `Parrot 8 wants ${modern}.`, modern);
  }
  return { kind: 'param', type, target, flags, passedAs, origin: lowering.originOf(node) };
}

export function lowerLocal(lowering: Lowering, node: SyntaxNode): Statement {
  if (lowering.textOf(node).startsWith('.macro_local'))
    lowering.fail(node, '.macro_local belongs in a macro.');
  const [typeNode, ...rest] = node.children;
  const type = lowerType(lowering, typeNode);
  const names = rest.filter((child) => child.type !== 'flag').map((name) => lowerName(lowering, name));
  const flags = rest.filter((child) => child.type === 'flag');
  lowerFlags(lowering, flags, LOCAL_FLAGS);
  return { kind: 'local', type, names, origin: lowering.originOf(node) };
}

export function lowerLex(lowering: Lowering, node: SyntaxNode): Statement {
  const [name, target] = node.children;
  const origin = lowering.originOf(node);
  return { kind: 'lex', name: lowerQuoted(lowering, name), target: lowerTarget(lowering, target), origin };
}

export function lowerConst(lowering: Lowering, node: SyntaxNode): Statement {
  const [typeNode, name, value] = node.children;
  const origin = lowering.originOf(node);
  const isGlobal = lowering.textOf(node).startsWith('.globalconst');
  if (typeNode.type === 'type' || isGlobal) {
    const type = lowerType(lowering, typeNode);
    if (lowering.input.language === 'pasm')
      lowering.fail(node, 'PASM has no typed constants: use .macro_const.');
    return {
      kind: 'const',
      isGlobal,
      type,
      name: lowerName(lowering, name),
      value: lowerLiteral(lowering, value),
      origin,
    };
  }
  const typeName = lowerTypeName(lowering, typeNode);
  return {
    kind: 'pmcConst',
    typeName,
    target: lowerTarget(lowering, name),
    value: lowerQuoted(lowering, value),
    origin,
  };
}

export function lowerNamespace(lowering: Lowering, node: SyntaxNode): Statement {
  const key = node.children.at(0);
  if (!key) lowering.reportOldForm(node, 'Parrot 8 wants brackets for the root namespace.', '.namespace []');
  else if (key.type !== 'key') refuse(lowering, key, 'a list in brackets');
  const path = key?.children.map((part) => lowerQuoted(lowering, part)) ?? [];
  return { kind: 'namespace', path, origin: lowering.originOf(node) };
}

export function lowerHll(lowering: Lowering, node: SyntaxNode): Statement[] {
  const [name, library] = node.children.map((child) => lowerQuoted(lowering, child));
  const origin = lowering.originOf(node);
  const hll: Statement = { kind: 'hll', name, origin };
  if (node.children.length === 1) return [hll];

  const [nameNode, libraryNode] = node.children;
  const modern = library.value === '' ? '' : `\n.loadlib ${lowering.textOf(libraryNode)}`;
  const message = 'Parrot 8 wants only a name after .HLL. A library is loaded with .loadlib.';
  lowering.reportOldForm({ start: nameNode.end, end: node.end }, message, modern);
  return library.value === '' ? [hll] : [hll, { kind: 'loadlib', name: library, origin }];
}

export function lowerHllMap(lowering: Lowering, node: SyntaxNode): Statement {
  const [coreType, hllType] = node.children.map((child) => lowerTypeName(lowering, child));
  lowering.reportOldForm(node, "Parrot 8 has no .HLL_map: call the interpreter's hll_map method.");
  return { kind: 'hllMap', coreType, hllType, origin: lowering.originOf(node) };
}

export function lowerPragma(lowering: Lowering, node: SyntaxNode): Statement {
  const name = lowerName(lowering, node.children[0]);
  const value = lowerLiteral(lowering, node.children[1]);
  lowering.reportOldForm(node, 'Parrot 8 has no .pragma. Its operators always make a new PMC.');
  return { kind: 'pragma', name, value, origin: lowering.originOf(node) };
}

export function lowerLoadlib(lowering: Lowering, node: SyntaxNode): Statement {
  return { kind: 'loadlib', name: lowerQuoted(lowering, node.children[0]), origin: lowering.originOf(node) };
}

export function lowerAnnotate(lowering: Lowering, node: SyntaxNode): Statement {
  const [keyNode, valueNode] = node.children;
  const key = lowerQuoted(lowering, keyNode);
  const value = lowerLiteral(lowering, valueNode);
  if (!lowering.textOf({ start: keyNode.end, end: valueNode.start }).includes(',')) {
    lowering.reportOldForm(keyNode, 'Parrot 8 wants a comma after the key.', `${lowering.textOf(keyNode)},`);
  }
  return { kind: 'annotate', key, value, origin: lowering.originOf(node) };
}

/** `.file "name"`, `.line 3` or `.line 3, "name"`. No fix, as `.annotate` can't stand outside a sub. */
export function lowerFileOrLine(lowering: Lowering, node: SyntaxNode): Statement[] {
  const keys = node.type === 'file_directive' ? ['file'] : ['line', 'file'];
  const statements = node.children.map((child, index): Statement => {
    const key = impliedString(lowering, node, keys[index]);
    const value = key.value === 'file' ? lowerQuoted(lowering, child) : lowerLiteral(lowering, child);
    if (key.value === 'line' && value.kind !== 'int') refuse(lowering, child, 'a line number');
    return { kind: 'annotate', key, value, origin: key.origin };
  });
  lowering.reportOldForm(node, `Parrot 8 has no .${keys[0]}: use .annotate '${keys[0]}' inside a sub.`);
  return statements;
}

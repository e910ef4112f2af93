import { errorAt } from '../source/diagnostic';
import { impliedString, lowerHeredoc, lowerInteger, lowerString } from './literals';
import { BrokenLine, type Lowering, UNKNOWN_MACRO } from './lowering';
import type { Key, Keyed, Literal, Name, Operand, RegisterOperand } from './operand';
import type { StringLiteral, Target, Value } from './operand';
import type { SyntaxNode, TextRange } from './parser';
import { isBuiltInTypeName, TYPE_NUMBERS } from './type-numbers';
import { physicalNumberOf, registerTypeOf, WrittenName, WrittenRegister } from './written-words';

const RESERVED_WORDS = new Set(['goto', 'if', 'unless', 'null', 'int', 'num', 'pmc', 'string']);

export function lowerOperand(lowering: Lowering, node: SyntaxNode): Operand {
  if (node.type === 'key') return lowerKey(lowering, node);
  return node.type === 'keyed' ? lowerKeyed(lowering, node) : lowerValue(lowering, node);
}

export function lowerKeyed(lowering: Lowering, node: SyntaxNode): Keyed {
  const [base, key] = node.children;
  const origin = lowering.originOf(node);
  return { kind: 'keyed', base: lowerTarget(lowering, base), key: lowerKey(lowering, key), origin };
}

export function lowerKey(lowering: Lowering, node: SyntaxNode): Key {
  if (node.children.length === 0) lowering.fail(node, "A key can't be empty.");
  const parts = node.children.map((part) => lowerValue(lowering, part));
  return { kind: 'key', parts, origin: lowering.originOf(node) };
}

export function lowerValue(lowering: Lowering, node: SyntaxNode): Value {
  switch (node.type) {
    case 'register':
      return lowerRegister(lowering, node);
    case 'identifier':
      return lowerName(lowering, node);
    case 'string':
      return lowerString(lowering, node);
    case 'heredoc_start':
      return lowerHeredoc(lowering, node);
    case 'integer':
      return lowerInteger(lowering, node);
    case 'float':
      return { kind: 'num', value: Number(lowering.textOf(node)), origin: lowering.originOf(node) };
    case 'macro_reference':
      return lowerOldConstant(lowering, node);
    case 'slice':
      throw new BrokenLine(lowering.notSupported(node, 'Key slices are not supported. Loop over the keys.'));
    default:
      return refuse(lowering, node, 'a register, name or constant');
  }
}

/** Constants that old libraries use and that Parrot 8's includes lack. Some have no meaning left. */
const DROPPED_CONSTANTS = new Map<string, { value?: number; advice: string }>([
  ['.PARROT_ERRORS_GLOBALS_FLAG', { value: 1, advice: 'A missing global is always null.' }],
  ['.INTERPINFO_CURRENT_OBJECT', { advice: 'Use self in a :method.' }],
  ['.INTERPINFO_NAMESPACE_ROOT', { advice: 'Use get_root_namespace.' }],
]);

function lowerOldConstant(lowering: Lowering, node: SyntaxNode): Literal {
  const name = lowering.textOf(node);
  const dropped = DROPPED_CONSTANTS.get(name);
  if (dropped === undefined) return lowerTypeNumber(lowering, node);
  const { value, advice } = dropped;
  if (value === undefined)
    throw new BrokenLine(lowering.notSupported(node, `${name} is not supported. ${advice}`));
  lowering.reportOldForm(node, `Parrot 8 has no ${name}. ${advice}`);
  return { kind: 'int', value, origin: lowering.originOf(node) };
}

function lowerTypeNumber(lowering: Lowering, node: SyntaxNode): Literal {
  const name = lowering.textOf(node).slice(1);
  if (!isBuiltInTypeName(name)) throw unknownMacro(lowering, node);
  const value = TYPE_NUMBERS.get(name);
  if (value === undefined) {
    const message = `Parrot 8 has no type ${name}, so its number is not supported.`;
    throw new BrokenLine(lowering.notSupported(node, message));
  }
  const message = `Parrot 8 has .${name} only after .include 'pmctypes.pasm'. It tells types apart by name.`;
  lowering.reportOldForm(node, message, undefined, "syntax error, unexpected DOT ('.')");
  return { kind: 'int', value, origin: lowering.originOf(node) };
}

export function lowerTarget(lowering: Lowering, node: SyntaxNode): Target {
  if (node.type === 'register') return lowerRegister(lowering, node);
  return node.type === 'identifier'
    ? lowerName(lowering, node)
    : refuse(lowering, node, 'a register or name');
}

export function lowerLiteral(lowering: Lowering, node: SyntaxNode): Literal {
  const value = lowerValue(lowering, node);
  return value.kind === 'name' || value.kind === 'register' ? refuse(lowering, node, 'a constant') : value;
}

export function lowerQuoted(lowering: Lowering, node: SyntaxNode): StringLiteral {
  const value = lowerValue(lowering, node);
  return value.kind === 'string' ? value : refuse(lowering, node, 'a quoted string');
}

export function lowerName(lowering: Lowering, node: SyntaxNode): Name {
  if (node.type !== 'identifier') refuse(lowering, node, 'a name');
  const name = wordAt(lowering, node);
  if (RESERVED_WORDS.has(name.text) && lowering.input.language === 'pir') {
    lowering.fail(node, `'${name.text}' is a reserved word, so it can't be used as a name.`);
  }
  if (name.text.includes('::')) lowering.reportOldForm(node, "Parrot 8 does not allow '::' in a name.");
  return name;
}

export function wordAt(lowering: Lowering, range: TextRange): Name {
  const text = lowering.textOf(range);
  const origin = lowering.originOf(range);
  // A macro may make a word that is written nowhere.
  return origin.text === text ? new WrittenName(origin) : { kind: 'name', text, origin };
}

export function registerAt(lowering: Lowering, range: TextRange): RegisterOperand {
  const text = lowering.textOf(range);
  const origin = lowering.originOf(range);
  if (origin.text === text) return new WrittenRegister(origin);
  return { kind: 'register', text, type: registerTypeOf(text), physical: physicalNumberOf(text), origin };
}

function lowerRegister(lowering: Lowering, node: TextRange): RegisterOperand {
  const register = registerAt(lowering, node);
  const { text, physical } = register;
  if (lowering.input.language === 'pasm' && physical === undefined) {
    const parrotMessage = `'${text}' is not a valid register name in pasm mode`;
    lowering.fail(node, `A PASM register has no $: write ${text.slice(1)}.`, parrotMessage);
  }
  if (lowering.input.language === 'pir' && physical !== undefined) {
    // No fix, as the sub may use both spellings for different registers.
    const message = `Parrot 8 allows ${text} only in PASM. In PIR, write $${text}.`;
    lowering.reportOldForm(node, message, undefined, `'${text}' is only a valid register name in PASM mode`);
  }
  return register;
}

/** `.Integer` where a type is wanted, which is how PIR once named built-in types. */
export function isOldTypeName(lowering: Lowering, node: SyntaxNode): boolean {
  return node.type === 'macro_reference' && /^\.[A-Z]\w*$/.test(lowering.textOf(node));
}

export function lowerTypeName(lowering: Lowering, node: SyntaxNode): StringLiteral {
  if (!isOldTypeName(lowering, node)) return lowerQuoted(lowering, node);
  const name = lowering.textOf(node).slice(1);
  lowering.reportOldForm(node, `Parrot 8 names a type with a string: '${name}'.`, `'${name}'`);
  return impliedString(lowering, node, name);
}

export function unknownMacro(lowering: Lowering, range: TextRange): BrokenLine {
  const message = `${lowering.textOf(range)} is not a directive, macro or constant.`;
  const parrotMessage = "syntax error, unexpected DOT ('.')";
  return new BrokenLine(errorAt(lowering.originOf(range), UNKNOWN_MACRO, message, parrotMessage));
}

/** Rejects a node that is not valid in its position. Any macro that is still unexpanded here is unknown. */
export function refuse(lowering: Lowering, node: SyntaxNode, wanted: string): never {
  if (node.type === 'macro_reference') throw unknownMacro(lowering, node);
  if (node.type === 'macro_call') throw unknownMacro(lowering, node.children[0]);
  if (node.type === 'macro_label_reference' || node.type === 'macro_label_name') {
    return lowering.fail(node, 'A label with $ belongs in a macro.', 'Invalid LABEL outside of macro');
  }
  return lowering.fail(node, `Expected ${wanted} here.`);
}

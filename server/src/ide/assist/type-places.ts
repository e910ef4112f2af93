// The places on a line at which a string names a class or an attribute.
import { openCallIn, openInstructionIn, passedName, type Tokens, unquoted } from './line-shape';

/** By op, the operand that names a class. */
const CLASS_OPERANDS = new Map(
  Object.entries({ new: 1, root_new: 1, subclass: 1, get_class: 1, isa: 2, fetch: 3, vivify: 3 }),
);

/** Whether a string after these tokens names a class. */
export function namesClassAfter(before: Tokens): boolean {
  const call = openCallIn(before);
  if (call) return call.kind === 'flag' && (call.name === 'multi' || call.name === 'instanceof');
  if (before.length === 1 && before[0].text === '.const') return true;
  const instruction = openInstructionIn(before);
  return (
    instruction !== undefined && CLASS_OPERANDS.get(instruction.name) === instruction.operands.length - 1
  );
}

/** The parts of a class's name that come before the string after these tokens, as `'A'` does in `['A'; 'B']`. */
export function classPartsBefore(before: Tokens): string[] {
  const bracket = before.findLastIndex(({ text }) => text === '[' || text === ']');
  const parts = before.at(bracket)?.text === '[' ? stringsIn(before.slice(bracket)) : [];
  // The key of `root_new` starts with a language.
  return openInstructionIn(before)?.name === 'root_new' ? parts.slice(1) : parts;
}

/** Whether a string after these tokens is the name or the parent that P6object's `new_class` is given. */
export function namesP6classAfter(before: Tokens): boolean {
  const call = openCallIn(before);
  if (call?.kind !== 'method' || call.name !== 'new_class') return false;
  const argument = call.args[call.args.length - 1];
  return argument.length === 0 ? call.args.length === 1 : passedName(argument) === 'parent';
}

/** Whose attribute is meant: that of the class in a key, or else that of the object in a variable. */
export interface AttributePlace {
  readonly object: string | undefined;
  readonly classKey: readonly string[];
}

/** By op, the operand that holds the object. */
const OBJECT_OPERANDS = new Map(Object.entries({ getattribute: 1, setattribute: 0 }));

/** Undefined unless a string after these tokens names an attribute to get or set. */
export function attributePlaceAfter(before: Tokens): AttributePlace | undefined {
  const { name = '', operands = [] } = openInstructionIn(before) ?? {};
  const objectIndex = OBJECT_OPERANDS.get(name);
  if (objectIndex === undefined || operands.at(-1)?.length !== 0) return undefined;
  const [object, key] = operands.slice(objectIndex);
  const countBefore = operands.length - 1 - objectIndex;
  if (countBefore === 1) return { object: object.at(0)?.text, classKey: [] };
  const hasKey = countBefore === 2 && key.at(0)?.text === '[';
  return hasKey ? { object: object.at(0)?.text, classKey: stringsIn(key) } : undefined;
}

function stringsIn(tokens: Tokens): string[] {
  return tokens.filter(({ kind }) => kind === 'string').map(unquoted);
}

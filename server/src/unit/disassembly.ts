// A unit as text, for `pir disasm` and the debugger. It reads like PASM, but is not meant to be compiled.
import { CallFlag, type Constant, type Operand, type StringConstant } from './operand';
import type { Annotations, CompiledSub, Instruction, MultiType, Unit } from './unit';

function quoted({ value, encoding }: StringConstant): string {
  return `${encoding === 'ascii' ? '' : `${encoding}:`}${JSON.stringify(value)}`;
}

function constantText(constant: Constant): string {
  if (constant.kind === 'string') return quoted(constant);
  const digits = String(constant.value);
  return constant.kind === 'num' && /^-?\d+$/.test(digits) ? `${digits}.0` : digits;
}

export function operandText(operand: Operand, unit: Unit): string {
  switch (operand.kind) {
    case 'register':
      return `${operand.type}${operand.index}`;
    case 'int':
    case 'num':
    case 'string':
      return constantText(operand);
    case 'key':
      return `[${operand.parts.map((part) => operandText(part, unit)).join('; ')}]`;
    case 'label':
      return operand.sub === undefined
        ? `L${operand.target}`
        : `<sub ${quoted(unit.subs[operand.sub].name)}>`;
    case 'sub':
      return `<sub ${quoted(unit.subs[operand.index].name)}>`;
    case 'pmc':
      return `<${operand.typeName} ${quoted(operand.initializer)}>`;
    default:
      return `<${operand.kind}>`;
  }
}

function callFlagsText(flags: number, isReceiving: boolean): string {
  const words: [number, string][] = [
    [CallFlag.Spread, isReceiving ? ' :slurpy' : ' :flat'],
    [CallFlag.Named, ' :named'],
    [CallFlag.Optional, ' :optional'],
    [CallFlag.OptFlag, ' :opt_flag'],
    [CallFlag.CallSig, ' :call_sig'],
  ];
  return words.flatMap(([bit, word]) => (flags & bit ? [word] : [])).join('');
}

/** `show` gives the text of each operand. */
export function instructionText({ op, operands }: Instruction, show: (operand: Operand) => string): string {
  const { name } = op.form;
  const [first, ...values] = operands;
  if (first?.kind !== 'signature') {
    const shown = operands.map((operand, index) => {
      const { type } = op.form.parameters[index];
      if (type !== 'KEY' && type !== 'INTKEY') return `${index === 0 ? ' ' : ', '}${show(operand)}`;
      return operand.kind === 'key' ? show(operand) : `[${show(operand)}]`;
    });
    return name + shown.join('');
  }
  const list = values.map((value, index) => {
    const flags = first.flags[index];
    const isName = (flags & (CallFlag.Named | CallFlag.Spread)) === CallFlag.Named;
    const separator = index < values.length - 1 ? ', ' : '';
    return show(value) + (isName ? ' => ' : callFlagsText(flags, name.startsWith('get_')) + separator);
  });
  return `${name} (${list.join('')})`;
}

/** One line for each instruction, with a label where a branch leads to it. */
export function instructionLines(sub: CompiledSub, unit: Unit): string[] {
  const operands = sub.instructions.flatMap((instruction) => instruction.operands);
  const targets = new Set(
    operands.map((operand) => (operand.kind === 'label' && operand.sub === undefined ? operand.target : -1)),
  );
  return sub.instructions.map((instruction, index) => {
    const label = targets.has(index) ? `L${index}: ` : '';
    return label.padEnd(8) + instructionText(instruction, (operand) => operandText(operand, unit));
  });
}

const NATIVE_TYPES = { I: 'int', N: 'num', S: 'string', P: 'pmc' } as const;

function multiTypeText(type: MultiType): string {
  if (type.kind !== 'class') return type.kind === 'any' ? '_' : NATIVE_TYPES[type.type];
  const path = type.path.map((part) => JSON.stringify(part)).join('; ');
  return type.keyed ? `[${path}]` : path;
}

function headerLine(sub: CompiledSub, unit: Unit): string {
  const named: [string, string | undefined][] = [
    ['subid', sub.id === sub.name.value ? undefined : sub.id],
    ['method', sub.methodName],
    ['vtable', sub.vtableName],
    ['nsentry', sub.namespaceEntry],
    ['instanceof', sub.instanceOf],
    ['outer', sub.outer === undefined ? sub.outerName : unit.subs[sub.outer].id],
    ...sub.tags.map((tag): [string, string] => ['tag', tag]),
  ];
  return [
    `.sub ${quoted(sub.name)}`,
    ...[...sub.flags].map((flag) => `:${flag}`),
    ...named.flatMap(([flag, value]) => (value === undefined ? [] : [`:${flag}(${JSON.stringify(value)})`])),
    ...(sub.multi === undefined ? [] : [`:multi(${sub.multi.map(multiTypeText).join(', ')})`]),
  ].join(' ');
}

function changedAnnotations(before: Annotations, now: Annotations): string[] {
  return [...now]
    .filter(([key, constant]) => before.get(key)?.value !== constant.value)
    .map(([key, constant]) => `.annotate ${JSON.stringify(key)}, ${constantText(constant)}`);
}

/** The lines of the whole unit, sub by sub. */
export function* disassemble(unit: Unit): Generator<string> {
  let hll = 'parrot';
  let namespace = '';
  let annotations: Annotations = new Map();
  yield* unit.libraries.map((library) => `.loadlib ${JSON.stringify(library)}`);
  for (const sub of unit.subs) {
    const path = sub.namespace.map(quoted).join('; ');
    if (sub.hll !== hll) yield `.HLL ${JSON.stringify(sub.hll)}`;
    if (sub.hll !== hll || path !== namespace) yield `.namespace [${path}]`;
    [hll, namespace] = [sub.hll, path];
    yield headerLine(sub, unit);
    for (const { name, register } of sub.lexicals)
      yield `.lex ${JSON.stringify(name)}, ${operandText(register, unit)}`;
    for (const [index, line] of instructionLines(sub, unit).entries()) {
      const { origin, annotations: now } = sub.instructions[index];
      yield* changedAnnotations(annotations, now);
      annotations = now;
      yield `${line.padEnd(60)} # ${origin.file.name}:${origin.range.start.line + 1}`;
    }
    yield* ['.end', ''];
  }
}

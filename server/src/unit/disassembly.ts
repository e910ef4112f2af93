// A unit as text, for `pir disasm`, the editor and the debugger. It reads like PASM, but is not meant to be compiled.
import { CallFlag, type Constant, namePositions, type Operand, type StringConstant } from './operand';
import type { Annotations, CompiledSub, Instruction, MultiType, Origin, SourceFile, Unit } from './unit';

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
    case 'frozen':
      return `<frozen ${operand.root.typeName}>`;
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
  const names = namePositions(first.flags);
  const list = values.map((value, index) => {
    const isName = names.includes(index);
    // Parrot flags a named parameter as well as its name.
    const flags = names.includes(index - 1) ? first.flags[index] & ~CallFlag.Named : first.flags[index];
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

/** A place in a line of the listing that names a source. */
export interface SourceReference {
  /** The columns of the text that names it. */
  readonly start: number;
  readonly end: number;
  /** The instruction's PIR file. */
  readonly pirFile: SourceFile;
  /** Set if the text names the source that the PIR was generated from, and not the PIR itself. */
  readonly annotatedFile?: string;
  /** From 0. */
  readonly line: number;
}

export interface ListingLine {
  readonly text: string;
  readonly reference?: SourceReference;
}

const COMMENT_COLUMN = 60;

/** A line whose end names a source. */
function referringLine(
  head: string,
  tail: string,
  target: Omit<SourceReference, 'start' | 'end'>,
): ListingLine {
  const text = head + tail;
  return { text, reference: { ...target, start: head.length, end: text.length } };
}

function annotationLine(key: string, constant: Constant, { annotations, origin }: Instruction): ListingLine {
  const head = `.annotate ${JSON.stringify(key)}, `;
  const file = annotations.get('file');
  if (file === undefined || (key !== 'file' && key !== 'line'))
    return { text: head + constantText(constant) };
  const line = Math.trunc(Number(annotations.get('line')?.value));
  return referringLine(head, constantText(constant), {
    pirFile: origin.file,
    annotatedFile: String(file.value),
    line: line >= 1 ? line - 1 : 0,
  });
}

function* annotationLines(before: Annotations, instruction: Instruction): Generator<ListingLine> {
  const now = instruction.annotations;
  for (const key of before.keys()) {
    if (!now.has(key)) yield { text: `# The annotation ${JSON.stringify(key)} ends here.` };
  }
  for (const [key, constant] of now) {
    if (before.get(key)?.value !== constant.value) yield annotationLine(key, constant, instruction);
  }
}

function placedLine(code: string, { file, range }: Origin): ListingLine {
  // A line break in the name would end the comment.
  const name = /\p{Cc}/u.test(file.name) ? JSON.stringify(file.name) : file.name;
  const { line } = range.start;
  return referringLine(`${code.padEnd(COMMENT_COLUMN)} # `, `${name}:${line + 1}`, { pirFile: file, line });
}

/** The lines of the whole unit, sub by sub. */
export function* disassemble(unit: Unit): Generator<ListingLine> {
  let hll = 'parrot';
  let namespace = '';
  let annotations: Annotations = new Map();
  for (const library of unit.libraries) yield { text: `.loadlib ${JSON.stringify(library)}` };
  for (const sub of unit.subs) {
    const path = sub.namespace.map(quoted).join('; ');
    if (sub.hll !== hll) yield { text: `.HLL ${JSON.stringify(sub.hll)}` };
    if (sub.hll !== hll || path !== namespace) yield { text: `.namespace [${path}]` };
    [hll, namespace] = [sub.hll, path];
    yield { text: headerLine(sub, unit) };
    for (const { name, register } of sub.lexicals)
      yield { text: `.lex ${JSON.stringify(name)}, ${operandText(register, unit)}` };
    for (const [index, code] of instructionLines(sub, unit).entries()) {
      const instruction = sub.instructions[index];
      // The annotations of a damaged instruction are unknown.
      if (instruction.damage === undefined) {
        yield* annotationLines(annotations, instruction);
        annotations = instruction.annotations;
      }
      yield placedLine(code, instruction.origin);
    }
    yield { text: '.end' };
    yield { text: '' };
  }
}

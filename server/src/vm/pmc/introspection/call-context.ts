import type { RegisterType } from '../../../unit/operand';
import type { Arguments } from '../../calls/signature';
import { vm } from '../../current';
import { ExceptionType, outOfBounds, ParrotError } from '../../errors';
import { Trace, traceArray } from '../../exceptions/backtrace';
import { callChain, type Frame } from '../../frame';
import type { Int } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import { convert, defaultValue, type Value, type ValueOf } from '../../values/value';
import { Continuation } from '../control/continuation';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { keyByString } from '../vtable-slots';
import { lexPadOf } from './lex-pad';

interface Cell {
  readonly type: RegisterType;
  readonly value: Value;
}

function valueAs<Type extends RegisterType>(type: Type, cell: Cell | undefined): ValueOf[Type] {
  return cell === undefined ? (defaultValue(type) as ValueOf[Type]) : convert(cell.value, cell.type, type);
}

function handlersOf(frame: Frame): Pmc {
  const handlers = frame.extras?.handlers ?? [];
  if (handlers.length === 0) return PMCNULL;
  const array = vm.newPmc('ResizablePMCArray');
  for (const handler of handlers.toReversed()) array.pushPmc(handler);
  return array;
}

const FRAME_ATTRIBUTES = new Map<string, (frame: Frame) => Pmc>([
  ['caller_ctx', (frame) => contextOf(callChain(frame.previous).next().value ?? null)],
  ['outer_ctx', (frame) => contextOf(frame.outer)],
  ['lex_pad', lexPadOf],
  ['current_sub', (frame) => frame.sub],
  ['current_cont', (frame) => Continuation.returningFrom(frame)],
  ['current_namespace', (frame) => frame.routine.namespace.pmc],
  ['current_HLL', (frame) => vm.boxInteger(frame.routine.hll.id)],
  ['current_hll', (frame) => vm.boxString(fromText(frame.routine.hll.name))],
  ['handlers', handlersOf],
]);

function noSuchAttribute(name: string): ParrotError {
  return new ParrotError(ExceptionType.AttribNotFound, `No such attribute '${name}'`);
}

/** The arguments of a call as a PMC, and the program's handle on a frame. */
export class CallContext extends Pmc {
  positional: Cell[] = [];
  named = new Map<string, Cell>();
  private flags = new Map([
    ['arg_flags', PMCNULL],
    ['return_flags', PMCNULL],
  ]);
  private shortSignature: Str = null;
  private typeTuple = PMCNULL;

  constructor(readonly frame: Frame | null = null) {
    super();
  }

  static holding({ signature, values }: Arguments, frame: Frame | null = null): CallContext {
    const context = new CallContext(frame);
    signature.types.forEach((type, index) => {
      const cell = { type, value: values[index] };
      if (index < signature.positionalCount) context.positional.push(cell);
      else context.named.set(signature.names[index - signature.positionalCount], cell);
    });
    return context;
  }

  override clone(): Pmc {
    const copy = new CallContext();
    copy.positional = [...this.positional];
    copy.named = new Map(this.named);
    copy.flags = new Map(this.flags);
    copy.shortSignature = this.shortSignature;
    copy.typeTuple = this.typeTuple;
    return copy;
  }

  /** Empties it, whatever the type. */
  override morph(): void {
    this.positional = [];
    this.named = new Map();
    this.shortSignature = null;
  }

  override getString(): Str {
    return this.shortSignature ?? this.positional.map(({ type }) => type).join('');
  }

  override setStringNative(value: Str): void {
    this.shortSignature = value;
  }

  override getPmc(): Pmc {
    return this.typeTuple;
  }

  override setPmc(value: Pmc): void {
    this.typeTuple = value;
  }

  override getAttrStr(attribute: Str): Pmc {
    const name = textOf(attribute);
    if (name === 'named') return this.names();
    const ofFrame = FRAME_ATTRIBUTES.get(name);
    if (ofFrame !== undefined) return this.frame === null ? PMCNULL : ofFrame(this.frame);
    const flags = this.flags.get(name);
    if (flags === undefined) throw noSuchAttribute(name);
    return flags;
  }

  override setAttrStr(attribute: Str, value: Pmc): void {
    if (!this.flags.has(textOf(attribute))) throw noSuchAttribute(textOf(attribute));
    this.flags.set(textOf(attribute), value);
  }

  override elements(): number {
    return this.positional.length;
  }

  override existsKeyedInt(index: Int): boolean {
    return index >= 0 && index < this.positional.length;
  }

  override existsKeyedStr(name: Str): boolean {
    return this.named.has(textOf(name));
  }

  override getIntegerKeyedInt(index: Int): Int {
    return valueAs('I', this.positional[Number(index)]);
  }

  override getIntegerKeyedStr(name: Str): Int {
    return valueAs('I', this.named.get(textOf(name)));
  }

  override setIntegerKeyedInt(index: Int, value: Int): void {
    this.setPositional(Number(index), { type: 'I', value });
  }

  override setIntegerKeyedStr(name: Str, value: Int): void {
    this.named.set(textOf(name), { type: 'I', value });
  }

  override pushInteger(value: Int): void {
    this.positional.push({ type: 'I', value });
  }

  override getNumberKeyedInt(index: Int): number {
    return valueAs('N', this.positional[Number(index)]);
  }

  override getNumberKeyedStr(name: Str): number {
    return valueAs('N', this.named.get(textOf(name)));
  }

  override setNumberKeyedInt(index: Int, value: number): void {
    this.setPositional(Number(index), { type: 'N', value });
  }

  override setNumberKeyedStr(name: Str, value: number): void {
    this.named.set(textOf(name), { type: 'N', value });
  }

  override pushFloat(value: number): void {
    this.positional.push({ type: 'N', value });
  }

  override getStringKeyedInt(index: Int): Str {
    return valueAs('S', this.positional[Number(index)]);
  }

  override getStringKeyedStr(name: Str): Str {
    return valueAs('S', this.named.get(textOf(name)));
  }

  override setStringKeyedInt(index: Int, value: Str): void {
    this.setPositional(Number(index), { type: 'S', value });
  }

  override setStringKeyedStr(name: Str, value: Str): void {
    this.named.set(textOf(name), { type: 'S', value });
  }

  override pushString(value: Str): void {
    this.positional.push({ type: 'S', value });
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return valueAs('P', this.positional[Number(index)]);
  }

  override getPmcKeyedStr(name: Str): Pmc {
    return valueAs('P', this.named.get(textOf(name)));
  }

  override setPmcKeyedInt(index: Int, value: Pmc): void {
    this.setPositional(Number(index), { type: 'P', value });
  }

  override setPmcKeyedStr(name: Str, value: Pmc): void {
    this.named.set(textOf(name), { type: 'P', value });
  }

  override pushPmc(value: Pmc): void {
    this.positional.push({ type: 'P', value });
  }

  override unshiftPmc(value: Pmc): void {
    this.positional.unshift({ type: 'P', value });
  }

  override shiftPmc(): Pmc {
    return valueAs('P', this.shiftCell());
  }

  override shiftString(): Str {
    // A conversion that throws leaves the argument in place.
    const text = valueAs('S', this.positional[0]);
    this.shiftCell();
    return text;
  }

  private shiftCell(): Cell | undefined {
    if (this.positional.length === 0) throw outOfBounds("CallContext: Can't shift from an empty array");
    return this.positional.shift();
  }

  private setPositional(index: number, cell: Cell): void {
    if (index < 0) throw outOfBounds('index out of bounds');
    while (this.positional.length < index) this.positional.push({ type: 'P', value: PMCNULL });
    this.positional[index] = cell;
  }

  private names(): Pmc {
    if (this.named.size === 0) return PMCNULL;
    const names = vm.newPmc('FixedStringArray');
    names.setIntegerNative(this.named.size);
    [...this.named.keys()].forEach((name, index) => names.setStringKeyedInt(index, fromText(name)));
    return names;
  }
}

keyByString(CallContext.prototype);

export function contextOf(frame: Frame | null): Pmc {
  if (frame === null) return PMCNULL;
  return (frame.ensureExtras().context ??= newContext(frame));
}

function newContext(frame: Frame): CallContext {
  // It leads to the frame's continuation and handlers, at any later time.
  frame.markReenterable();
  const lacksArguments = frame !== vm.frame && frame.routine.overwritesArguments(frame);
  return lacksArguments ? new CallContext(frame) : CallContext.holding(frame, frame);
}

export const callContextType = definePmc(CallContext, {
  name: 'CallContext',
  provides: ['array', 'hash'],
  methods: {
    backtrace: method(['P?'], 'P', (self) =>
      traceArray(self.frame === null ? undefined : new Trace(self.frame)),
    ),
  },
});

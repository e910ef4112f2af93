import { opNames } from '../opcodes/catalogue';
import type { Frame } from '../vm/frame';
import { Buffer } from '../vm/host/platform';
import { hexAddress } from '../vm/native/memory';
import type { Controller, Stopped } from './controller';
import { entryAt, type FrameAddress } from './inspection/call-chain';
import { childrenOf } from './inspection/children';
import { memoryWithId } from './inspection/memory';
import { wholeText } from './inspection/preview';
import { variablesInScope } from './inspection/scopes';
import type { NamedValue, TypedValue } from './inspection/values';
import { valueAt, type ValuePath } from './inspection/variable-tree';
import { Tape } from './replay/recording';
import type * as protocol from './value-protocol';

const LONGEST_MEMORY_READ = 2 ** 24;

/** Answers the adapter's requests that read and set values. */
export class ValueRequests implements protocol.ValueTarget {
  constructor(protected readonly controller: Controller) {}

  variables(reference: number, page: protocol.Page): protocol.VariableInfo[] {
    const { inspection, frame } = this.stopped();
    return inspection.tree.variables(reference, page, frame);
  }

  setVariable(reference: number, name: string, expression: string): protocol.ValueInfo {
    const { inspection, frame } = this.stopped();
    const { child, origin } = inspection.tree.childNamed(reference, name, frame);
    const { path } = origin;
    if (child.set === undefined || path === undefined) throw new Error(`${name} can't be set here.`);
    const value = this.edit((top) => this.assign(top, path, expression));
    return inspection.tree.describe(value, origin);
  }

  setExpression(target: string, expression: string, frameId: number): protocol.ValueInfo {
    const { inspection } = this.stopped();
    const { evaluator } = this.controller;
    const { address } = inspection.frameWithId(frameId);
    const value = this.edit((top) => evaluator.assign(target, expression, entryAt(top, address).frame));
    return this.describeResult(value, target, address);
  }

  evaluate(text: string, frameId: number, context: protocol.EvaluationContext): protocol.ValueInfo | null {
    const { frame, address } = this.stopped().inspection.frameWithId(frameId);
    const { evaluator } = this.controller;
    const tape = new Tape();
    const isEdit = context === 'repl' && !this.variablesIn(frame).some(({ name }) => name === text.trim());
    const value = isEdit
      ? this.edit((top) => evaluator.execute(text, entryAt(top, address).frame, tape))
      : evaluator.valueOf(text, frame, context === 'hover' ? 'hover' : 'value');
    if (value === undefined) return null;
    const result = this.describeResult(value, text, address);
    return context === 'clipboard' ? { ...result, value: wholeText(value) } : result;
  }

  readMemory(memoryId: number, offset: number, count: number): protocol.MemoryContents {
    if (count > LONGEST_MEMORY_READ)
      throw new Error(`At most ${LONGEST_MEMORY_READ} bytes can be read at a time.`);
    this.stopped();
    const region = memoryWithId(memoryId);
    const bytes = region.read(offset, count);
    return {
      address: hexAddress(region.address + offset),
      data: Buffer.from(bytes).toString('base64'),
      unreadableBytes: count - bytes.length,
    };
  }

  completions(frameId: number): protocol.Completion[] {
    const { frame } = this.stopped().inspection.frameWithId(frameId);
    const { namespace, hll } = frame.routine;
    const globals = new Set([...namespace.globals.keys(), ...hll.namespace.globals.keys()]);
    return [
      ...this.variablesIn(frame).map(({ name }) => ({ label: name, kind: 'variable' as const })),
      ...[...globals].map((label) => ({ label, kind: 'function' as const })),
      ...[...opNames()].map((label) => ({ label, kind: 'keyword' as const })),
    ];
  }

  dataIdOf(reference: number, name: string, frameId: number): string | null {
    const { inspection, frame } = this.stopped();
    const variable =
      reference > 0
        ? inspection.tree.childNamed(reference, name, frame).child
        : this.variablesIn(inspection.frameWithId(frameId).frame).find((each) => each.name === name);
    return variable?.home === undefined ? null : this.controller.conditions.watches.idFor(variable.home);
  }

  protected stopped(): Stopped {
    if (this.controller.stopped === undefined) throw new Error('The program is not stopped.');
    return this.controller.stopped;
  }

  private variablesIn(frame: Frame): NamedValue[] {
    return variablesInScope(frame, this.controller.sourceMap);
  }

  private describeResult(value: TypedValue, text: string, address: FrameAddress): protocol.ValueInfo {
    const { inspection, frame: top } = this.stopped();
    if (childrenOf(value) === undefined) return inspection.tree.describe(value, {});
    const expression = this.controller.evaluator.asOperand(text, entryAt(top, address).frame);
    // Its children can be set only if a replay can find it again without running code.
    const scope = { address, valuesIn: (from: Frame) => this.readAgain(text, entryAt(from, address).frame) };
    const isFoundAgain = scope.valuesIn(top).at(0)?.value === value.value;
    return inspection.tree.describe(value, {
      expression,
      path: isFoundAgain ? { scope, indexes: [0] } : undefined,
    });
  }

  /** The value of the text, or none if that takes a call. */
  private readAgain(text: string, frame: Frame): NamedValue[] {
    try {
      return [{ ...this.controller.evaluator.valueOf(text, frame, 'hover'), name: text }];
    } catch {
      return [];
    }
  }

  /** Applies a change, and records it for replays. A failed change is recorded too, as it may have had side effects. */
  private edit<Result>(change: (top: Frame) => Result): Result {
    const { frame, moment } = this.stopped();
    const repeat = (top: Frame): void => {
      try {
        change(top);
      } catch {
        // The user saw this error when the edit was first made.
      }
    };
    this.controller.edits.add({ moment, isJump: false, repeat }, true);
    return change(frame);
  }

  private assign(top: Frame, path: ValuePath, expression: string): TypedValue {
    const variable = valueAt(top, path);
    if (variable?.set === undefined) throw new Error('That variable is gone.');
    const { type } = variable;
    const value = this.controller.evaluator.valueAs(type, expression, entryAt(top, path.scope.address).frame);
    variable.set(value);
    return { type, value };
  }
}

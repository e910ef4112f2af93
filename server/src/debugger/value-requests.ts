import { opNames } from '../opcodes/catalogue';
import type { Frame } from '../vm/frame';
import type { Controller, Stopped } from './controller';
import { entryAtLevel } from './inspection/call-chain';
import { variablesInScope } from './inspection/scopes';
import type { TypedValue } from './inspection/values';
import { valueAt, type ValuePath } from './inspection/variable-tree';
import { Tape } from './replay/recording';
import type * as protocol from './value-protocol';

/** Answers the adapter's requests that read and set values. */
export class ValueRequests implements protocol.ValueTarget {
  constructor(protected readonly controller: Controller) {}

  variables(reference: number, page: protocol.Page): protocol.VariableInfo[] {
    return this.stopped().inspection.tree.variables(reference, page);
  }

  setVariable(reference: number, name: string, expression: string): protocol.ValueInfo {
    const { inspection } = this.stopped();
    const { child, path } = inspection.tree.childNamed(reference, name);
    if (child.set === undefined || path === undefined) throw new Error(`${name} can't be set here.`);
    const value = this.edit((top) => this.assign(top, path, expression));
    return inspection.tree.describe(value, path);
  }

  evaluate(text: string, frameId: number, mayChangeState: boolean): protocol.ValueInfo | null {
    const { inspection } = this.stopped();
    const { evaluator } = this.controller;
    const { frame, level } = inspection.frameWithId(frameId);
    const tape = new Tape();
    const isEdit = mayChangeState && !variablesInScope(frame).some(({ name }) => name === text.trim());
    const value = isEdit
      ? this.edit((top) => evaluator.execute(text, entryAtLevel(top, level).frame, tape))
      : evaluator.valueOf(text, frame);
    return value === undefined ? null : inspection.tree.describe(value);
  }

  completions(frameId: number): protocol.Completion[] {
    const { frame } = this.stopped().inspection.frameWithId(frameId);
    const { namespace, hll } = frame.routine;
    const globals = new Set([...namespace.globals.keys(), ...hll.namespace.globals.keys()]);
    return [
      ...variablesInScope(frame).map(({ name }) => ({ label: name, kind: 'variable' as const })),
      ...[...globals].map((label) => ({ label, kind: 'function' as const })),
      ...[...opNames()].map((label) => ({ label, kind: 'keyword' as const })),
    ];
  }

  dataIdOf(reference: number, name: string, frameId: number): string | null {
    const { inspection } = this.stopped();
    const variable =
      reference > 0
        ? inspection.tree.childNamed(reference, name).child
        : variablesInScope(inspection.frameWithId(frameId).frame).find((each) => each.name === name);
    return variable?.home === undefined ? null : this.controller.conditions.watches.idFor(variable.home);
  }

  protected stopped(): Stopped {
    if (this.controller.stopped === undefined) throw new Error('The program is not stopped.');
    return this.controller.stopped;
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
    const value = this.controller.evaluator.valueAs(
      type,
      expression,
      entryAtLevel(top, path.scope.level).frame,
    );
    variable.set(value);
    return { type, value };
  }
}

import type { UnitLoader } from '../../unit/loader';
import type { RegisterType } from '../../unit/operand';
import { vm } from '../../vm/current';
import { Signal, Termination } from '../../vm/errors';
import type { Frame } from '../../vm/frame';
import type { Value } from '../../vm/values/value';
import { barrierFrame } from '../expressions/barrier';
import { converted, Evaluation, HOVER_REFUSAL, type Permission } from '../expressions/evaluation';
import { Names } from '../expressions/names';
import { flag, isTrue } from '../expressions/operands';
import type { Usage } from '../expressions/pir-form';
import { ExpressionReader } from '../expressions/reading';
import type { Expression } from '../expressions/syntax-tree';
import type { Clock } from '../replay/clock';
import type { Recording, Tape } from '../replay/recording';
import type { SourceMap } from '../sources/source-map';
import { variablesInScope } from './scopes';
import type { TypedValue } from './values';

const INSTRUCTION_LIMIT = 20_000_000;
/** The kinds of expression that a member or a subscript can follow without parentheses. */
const OPERAND_KINDS: readonly Expression['kind'][] = ['name', 'member', 'subscript', 'child', 'call'];

/** Evaluates what the user types, in a frame of the stopped program. Whatever goes wrong, the program can go on. */
export class Evaluator {
  isRunning = false;
  private instructionLimit = INSTRUCTION_LIMIT;
  private readonly reader: ExpressionReader;

  constructor(
    loader: UnitLoader,
    private readonly sourceMap: SourceMap,
    private readonly clock: Clock,
    private readonly recording: Recording,
  ) {
    this.reader = new ExpressionReader(loader);
  }

  /** It may neither set a variable nor do input or output. A hover runs none of the program's code. */
  valueOf(text: string, frame: Frame, usage: 'value' | 'condition' | 'hover' = 'value'): TypedValue {
    const isHover = usage === 'hover';
    const { root, evaluation } = this.prepare(
      text,
      frame,
      isHover ? 'value' : usage,
      isHover ? 'read' : 'call',
    );
    return this.apart(frame, undefined, isHover ? 0 : INSTRUCTION_LIMIT, () => {
      const value = evaluation.valueOf(root);
      return usage === 'condition' ? flag(isTrue(value)) : value;
    });
  }

  /** Converts as a call would, and so may run an override. */
  valueAs(type: RegisterType, text: string, frame: Frame): Value {
    const found = this.valueOf(text, frame);
    return this.apart(frame, undefined, INSTRUCTION_LIMIT, () => converted(found, type).value);
  }

  /** Puts the value of `text` in the place that `target` names, and gives it as it is stored. */
  assign(target: string, text: string, frame: Frame): TypedValue {
    const { root, evaluation } = this.prepare(target, frame, 'value', 'call');
    const value = this.valueOf(text, frame);
    return this.apart(frame, undefined, INSTRUCTION_LIMIT, () => evaluation.store(root, value));
  }

  /** For the console. Gives nothing for a statement. */
  execute(text: string, frame: Frame, tape: Tape): TypedValue | undefined {
    const { root, evaluation } = this.prepare(text, frame, 'value-or-statement', 'assign');
    return this.apart(frame, tape, INSTRUCTION_LIMIT, () => evaluation.run(root));
  }

  /** The text, in parentheses if it needs them before a member or a subscript. */
  asOperand(text: string, frame: Frame): string {
    const { root } = this.prepare(text, frame, 'value-or-statement', 'read');
    return OPERAND_KINDS.includes(root.kind) ? text.trim() : `(${text.trim()})`;
  }

  /** To be called when the evaluation has used up its budget. */
  abort(): never {
    if (this.instructionLimit === 0) throw new Signal(HOVER_REFUSAL);
    throw new Signal(
      `The evaluation was stopped after ${INSTRUCTION_LIMIT.toLocaleString('en-US')} instructions.`,
    );
  }

  private prepare(
    text: string,
    frame: Frame,
    usage: Usage,
    permission: Permission,
  ): { root: Expression; evaluation: Evaluation } {
    const scope = variablesInScope(frame, this.sourceMap);
    const { root, hasSigils } = this.reader.read(text, usage, scope, frame.routine.compiled);
    return { root, evaluation: new Evaluation(new Names(frame, scope), permission, hasSigils) };
  }

  /** Runs something off the program's clock, and puts the running frame and its slice back as they were. */
  private apart<Result>(selected: Frame, tape: Tape | undefined, limit: number, run: () => Result): Result {
    const { frame, dynamicTop } = vm.task;
    const { pc, signature: handed, values: handedValues } = frame;
    const { isConcurrent, slices } = vm.scheduler;
    const sliceLeft = slices.left;
    this.isRunning = true;
    this.instructionLimit = limit;
    vm.task.frame = barrierFrame(frame, selected);
    try {
      return this.recording.using(tape, () => this.clock.whileStopped(limit, run));
    } catch (error) {
      throw error instanceof Termination ? new Error('The evaluation would have ended the program.') : error;
    } finally {
      this.isRunning = false;
      vm.task.frame = frame.resumeAt(pc, handed, handedValues);
      vm.task.dynamicTop = dynamicTop;
      if (vm.scheduler.isConcurrent === isConcurrent) slices.left = sliceLeft;
    }
  }
}

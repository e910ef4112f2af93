import type { UnitLoader } from '../../unit/loader';
import type { RegisterType } from '../../unit/operand';
import type { CompiledSub } from '../../unit/unit';
import { Signature } from '../../vm/calls/signature';
import { LoadedUnit } from '../../vm/code/loaded-unit';
import { perInterpreter, vm } from '../../vm/current';
import { Signal, Termination } from '../../vm/errors';
import { exceptionState } from '../../vm/exceptions/throw';
import type { Frame } from '../../vm/frame';
import type { Sub } from '../../vm/pmc/control/sub';
import type { Pmc } from '../../vm/pmc/pmc';
import { textOf } from '../../vm/values/string';
import { convert, defaultValue, type Value } from '../../vm/values/value';
import type { Clock } from '../replay/clock';
import { compileExpression, type Expression, type Usage } from './expression';
import type { Recording, Tape } from '../replay/recording';
import { variablesInScope } from './scopes';
import type { TypedValue } from './values';

const INSTRUCTION_LIMIT = 20_000_000;

const loadedExpressions = perInterpreter(() => new WeakMap<Expression, Sub>());

function subFor(expression: Expression): Sub {
  let sub = loadedExpressions().get(expression);
  if (sub === undefined) {
    [sub] = new LoadedUnit(expression.unit).subs;
    // The program's code must get the same addresses whether or not anything was evaluated.
    vm.addresses.release(sub.routine.baseAddress);
    loadedExpressions().set(expression, sub);
  }
  return sub;
}

/** Runs PIR in a frame of the stopped program. Whatever goes wrong, the program can go on. */
export class Evaluator {
  isRunning = false;
  private readonly compiled = new WeakMap<CompiledSub, Map<string, Expression>>();

  constructor(
    private readonly loader: UnitLoader,
    private readonly clock: Clock,
    private readonly recording: Recording,
  ) {}

  /** It may neither set a variable nor do input or output. */
  valueOf(text: string, frame: Frame, usage: 'value' | 'condition' = 'value'): TypedValue {
    return this.evaluate(text, frame, usage, undefined) as TypedValue;
  }

  /** Converts as a call would, and so may run an override. */
  valueAs(type: RegisterType, text: string, frame: Frame): Value {
    if (text.trim() === 'null') return defaultValue(type);
    const found = this.valueOf(text, frame);
    return this.apart(undefined, () => convert(found.value, found.type, type));
  }

  /** For the console. Gives nothing for a statement. */
  execute(text: string, frame: Frame, tape: Tape): TypedValue | undefined {
    return this.evaluate(text, frame, 'value-or-statement', tape);
  }

  /** To be called when the evaluation has used up its budget. */
  abort(): never {
    throw new Signal(
      `The evaluation was stopped after ${INSTRUCTION_LIMIT.toLocaleString('en-US')} instructions.`,
    );
  }

  private evaluate(text: string, frame: Frame, usage: Usage, tape: Tape | undefined): TypedValue | undefined {
    const scope = variablesInScope(frame);
    const named = usage === 'condition' ? undefined : scope.find(({ name }) => name === text.trim());
    if (named !== undefined) return named;

    const expression = this.compile(text, usage, frame);
    const variables = expression.names.flatMap((wanted) => scope.find(({ name }) => name === wanted) ?? []);
    const sub = subFor(expression);
    sub.outerFrame = frame;
    const types = Signature.of(variables.map(({ type }) => type).join(''));
    const passed = variables.map(({ value }) => value);
    const { signature, values } = this.apart(tape, () => vm.call(sub, types, passed));
    if (values.length < 2) throw new Error('The evaluation did not return.');
    if (values[0] === 0)
      throw new Error(
        textOf(exceptionState(values[1] as Pmc).message) || 'It threw an exception with no message.',
      );
    variables.forEach((variable, index) => {
      if (tape !== undefined && values[index + 2] !== variable.value) variable.set?.(values[index + 2]);
    });
    return expression.hasValue ? { type: signature.types[1], value: values[1] } : undefined;
  }

  private compile(text: string, usage: Usage, frame: Frame): Expression {
    const { compiled } = frame.routine;
    const known = this.compiled.get(compiled) ?? new Map<string, Expression>();
    this.compiled.set(compiled, known);
    const key = `${usage} ${text}`;
    const expression =
      known.get(key) ?? compileExpression(text, usage, variablesInScope(frame), compiled, this.loader);
    known.set(key, expression);
    return expression;
  }

  /** Runs something off the program's clock, and puts the running frame back as it was. */
  private apart<Result>(tape: Tape | undefined, run: () => Result): Result {
    const { frame, dynamicTop } = vm.task;
    const { pc, signature: handed, values: handedValues } = frame;
    this.isRunning = true;
    try {
      return this.recording.using(tape, () => this.clock.whileStopped(INSTRUCTION_LIMIT, run));
    } catch (error) {
      throw error instanceof Termination ? new Error('The evaluation would have ended the program.') : error;
    } finally {
      this.isRunning = false;
      vm.task.frame = frame.resumeAt(pc, handed, handedValues);
      vm.task.dynamicTop = dynamicTop;
    }
  }
}

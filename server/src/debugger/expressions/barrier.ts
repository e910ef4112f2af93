import type { Signature } from '../../vm/calls/signature';
import { Signal } from '../../vm/errors';
import { exceptionState } from '../../vm/exceptions/throw';
import { Frame } from '../../vm/frame';
import { ExceptionHandler } from '../../vm/pmc/control/exception-handler';
import type { Pmc } from '../../vm/pmc/pmc';
import { textOf } from '../../vm/values/string';
import type { Value } from '../../vm/values/value';

/** Takes any exception, and ends the evaluation with its message. */
class EvaluationHandler extends ExceptionHandler {
  override canHandle(): boolean {
    return true;
  }

  override invoke(_thrower: Frame, _signature: Signature, [exception]: Value[]): never {
    const message = textOf(exceptionState(exception as Pmc).message);
    throw new Signal(message || 'It threw an exception with no message.');
  }
}

/** A frame above `top` to evaluate in. It has the language of `selected`, and no exception gets past it. */
export function barrierFrame(top: Frame, selected: Frame): Frame {
  const barrier = Frame.native(top, () => null);
  barrier.routine = selected.routine;
  barrier.ensureExtras().handlers.push(new EvaluationHandler());
  return barrier;
}

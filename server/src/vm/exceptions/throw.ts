import { Signature } from '../calls/signature';
import { vm } from '../current';
import { ExceptionType, Severity, Failure, Termination } from '../errors';
import { CallerWalk, type Frame } from '../frame';
import { writeError } from '../io/standard-streams';
import { Exception, exceptionType } from '../pmc/control/exception';
import { ExceptionHandler } from '../pmc/control/exception-handler';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { suggestForNull } from '../suggestions/null-source';
import type { Int } from '../values/int';
import { type Str, textOf } from '../values/string';
import { Trace, traceText } from './backtrace';

/** The value of `handled` that makes the search go on from the last handler. */
const UNHANDLED = -1;

export function newException(severity: Int, type: Int, message: Str): Pmc {
  const exception = vm.newMapped('Exception');
  exception.setIntegerKeyedStr('severity', severity);
  exception.setIntegerKeyedStr('type', type);
  if (message !== null) exception.setStringNative(message);
  return exception;
}

/** The built-in part of an exception, which may be an object of a subclass. */
export function exceptionState(exception: Pmc): Exception {
  return (exception.asBuiltIn(exceptionType) as Exception | undefined) ?? new Exception();
}

export function throwable(candidate: Pmc): Pmc {
  if (candidate.does('Exception')) return candidate;
  return newException(Severity.Fatal, ExceptionType.Unimplemented, 'Not a throwable object');
}

/** Throws from a frame, and gives the frame of the handler. */
export function raise(frame: Frame, exception: Pmc): Frame {
  const state = exceptionState(exception);
  const isRethrow = state.integers.handled === UNHANDLED;
  state.traces = [...(isRethrow ? state.traces : []), new Trace(frame)];
  const handler = findHandler(frame, exception, state);
  vm.debugHook?.exceptionThrown?.(frame, exception, handler !== undefined);
  if (handler === undefined) endProgram(exception, state);
  return handler.invoke(frame, Signature.of('P'), [exception]);
}

export function raiseAgain(frame: Frame, exception: Pmc): Frame {
  exception.setIntegerKeyedStr('handled', UNHANDLED);
  return raise(frame, exception);
}

function findHandler(thrower: Frame, exception: Pmc, state: Exception): Pmc | undefined {
  const last = state.integers.handled === UNHANDLED ? state.caughtIn : undefined;
  let limit = last?.handlersLeft ?? Infinity;
  const walk = new CallerWalk();
  for (
    let frame: Frame | null = last?.frame ?? firstToSearch(thrower);
    frame !== null;
    frame = walk.after(frame)
  ) {
    const handlers = frame.extras?.handlers ?? [];
    for (let index = Math.min(handlers.length, limit) - 1; index >= 0; index--) {
      const handler = handlers[index];
      if (!accepts(handler, exception)) continue;
      // The exception hands the program this handler, which it may invoke after the frame has returned.
      frame.markReenterable();
      state.caughtIn = { frame, handlersLeft: index };
      state.pmcs.handler = handler;
      return handler;
    }
    limit = Infinity;
  }
  return undefined;
}

/** The frame where the search for a handler starts. A tail caller still catches errors in binding its arguments. */
function firstToSearch(thrower: Frame): Frame {
  return (thrower.pc <= 1 ? thrower.extras?.bindingCaller : null) ?? thrower;
}

function accepts(handler: Pmc, exception: Pmc): boolean {
  if (handler instanceof ExceptionHandler) return handler.canHandle(exception);
  const canHandle = handler === PMCNULL ? PMCNULL : handler.findMethod('can_handle');
  return canHandle !== PMCNULL && vm.callFor('I', canHandle, Signature.of('PP'), [handler, exception]) !== 0;
}

/** Whatever its severity, an exception that nothing catches ends the program. */
function endProgram(exception: Pmc, state: Exception): never {
  const exitCode = Number(exception.getIntegerKeyedStr('exit_code'));
  if (exception.getIntegerKeyedStr('severity') === Severity.Exit) throw new Termination(exitCode);
  const message = textOf(exception.getString()) || 'No exception handler and no message';
  writeError(`${message}\n${state.traces.map(traceText).reverse().join('\n\nthrown from\n')}\n`);
  const hint = hintFor(state, message);
  if (hint !== undefined) writeError(`${hint}\n`);
  throw new Failure(exitCode || 1);
}

function hintFor({ fault, traces }: Exception, message: string): string | undefined {
  // A handler may have made it into an error about something else.
  if (fault?.message !== message) return undefined;
  if (fault.advice !== undefined) return fault.advice;
  const isAboutNull =
    fault.type === ExceptionType.NullRegAccess || fault.type === ExceptionType.UnexpectedNull;
  const meant = isAboutNull ? suggestForNull(traces[0]) : fault.suggest?.();
  return meant === undefined ? undefined : `Did you mean '${meant}'?`;
}

import { jumpTarget } from '../code/jumps';
import { type OpTable, takingAddress, transfer } from '../codegen/op-implementation';
import { vm } from '../current';
import { ExceptionType, invalidOperation, Severity, Termination } from '../errors';
import { annotationOf, annotationsHash } from '../exceptions/annotations';
import { exceptionState, newException, raise, raiseAgain, throwable } from '../exceptions/throw';
import type { Frame } from '../frame';
import { Continuation, continuationType } from '../pmc/control/continuation';
import { ExceptionHandler } from '../pmc/control/exception-handler';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import type { Int } from '../values/int';
import type { Str } from '../values/string';

function handlers(): Pmc[] {
  return vm.frame.ensureExtras().handlers;
}

function raiseResumably(frame: Frame, exception: Pmc): Frame {
  exception.setAttrStr('resume', new Continuation(frame, frame.pc));
  return raise(frame, exception);
}

function die(frame: Frame, message: Str): Frame {
  return raiseResumably(frame, newException(Severity.Error, ExceptionType.Die, message));
}

function dieWithSeverity(frame: Frame, severity: Int, type: Int): Frame {
  if (severity === Severity.Doomed) throw new Termination(Number(type));
  return raiseResumably(frame, newException(severity, type, null));
}

function exit(frame: Frame, code: Int): Frame {
  const exception = newException(Severity.Exit, ExceptionType.ControlExit, null);
  exception.setIntegerKeyedStr('exit_code', code);
  return raiseResumably(frame, exception);
}

/** Accepts a handler or an exception. For an exception, returns the handler that caught it. */
function handlerOf(pmc: Pmc): Pmc {
  return pmc.asBuiltIn(continuationType) === undefined ? exceptionState(pmc).pmcs.handler : pmc;
}

function popUpTo(pmc: Pmc): void {
  const handler = handlerOf(pmc);
  if (handler === PMCNULL) return;
  const count = handlers().lastIndexOf(handler) + 1;
  handlers().length = count;
  if (count === 0) throw invalidOperation('Specified handler is not in the handler list.');
}

export const exceptionOps: OpTable = {
  push_eh_i: takingAddress((address: number) => {
    const { frame, pc } = jumpTarget(vm.frame, address);
    handlers().push(new ExceptionHandler(frame, pc, vm.task.dynamicTop, true));
  }),
  push_eh_p: (handler: Pmc) => handlers().push(handler),
  pop_eh: () => {
    if (handlers().pop() === undefined) throw invalidOperation('No handler to delete.');
  },
  pop_upto_eh_p: popUpTo,
  count_eh_i: () => handlers().length,
  peek_exception_p: () => (vm.frame.signature.types[0] === 'P' ? vm.frame.values[0] : PMCNULL),
  finalize_p: transfer((frame, pmc: Pmc) => (handlerOf(pmc) === PMCNULL ? frame : vm.task.unwindTo(frame))),

  throw_p: transfer((frame, exception: Pmc) => raiseResumably(frame, throwable(exception))),
  throw_p_p: transfer((frame, exception: Pmc) => raise(frame, throwable(exception))),
  rethrow_p: transfer((frame, exception: Pmc) => raiseAgain(frame, throwable(exception))),
  die_s: transfer(die),
  die_p: transfer((frame, message: Pmc) => die(frame, message === PMCNULL ? null : message.getString())),
  die_i_i: transfer(dieWithSeverity),
  exit_i: transfer(exit),

  annotations_p: () => annotationsHash(vm.frame.instruction),
  annotations_p_s: (name: Str) => annotationOf(vm.frame.instruction, name),
};

/** The numbers of `except_types.pasm`. */
export const ExceptionType = {
  BadBufferSize: 0,
  MissingEncodingName: 1,
  InvalidStringRepresentation: 2,
  IcuError: 3,
  Unimplemented: 4,
  NullRegAccess: 5,
  SubstrOutOfString: 7,
  OrdOutOfString: 8,
  MalformedUtf8: 9,
  MalformedUtf16: 10,
  MalformedUtf32: 11,
  InvalidCharacter: 12,
  InvalidChartype: 13,
  InvalidEncoding: 14,
  InvalidCharclass: 15,
  NegRepeat: 16,
  NegSubstr: 17,
  NegSleep: 18,
  NegChop: 19,
  InvalidOperation: 20,
  ArgOpNotHandled: 21,
  KeyNotFound: 22,
  InterpError: 25,
  ParrotUsageError: 26,
  PioError: 27,
  ParrotPointerError: 28,
  DivByZero: 29,
  PioNotImplemented: 30,
  AllocationError: 31,
  InternalPanic: 32,
  OutOfBounds: 33,
  JitError: 34,
  IllInherit: 36,
  NoClass: 38,
  LexNotFound: 39,
  PadNotFound: 40,
  AttribNotFound: 41,
  GlobalNotFound: 42,
  ExternalError: 43,
  MethodNotFound: 44,
  VtableNotFound: 45,
  WriteToConstclass: 46,
  Nospawn: 47,
  InternalNotImplemented: 48,
  ErrOverflow: 49,
  LossyConversion: 50,
  RoleCompositionMethodConflict: 51,
  UnexpectedNull: 52,
  LibraryError: 53,
  LibraryNotLoaded: 54,
  SyntaxError: 55,
  MalformedPackfile: 56,
  Die: 57,
  ControlExit: 65543,
} as const;

/** The numbers of `except_severity.pasm`. */
export const Severity = { Normal: 0, Warning: 1, Error: 2, Severe: 3, Fatal: 4, Doomed: 5, Exit: 6 } as const;

/** An error without a JavaScript trace, which nobody reads and which is slow to capture. */
export class Signal extends Error {
  constructor(message?: string) {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = limit;
  }
}

/** Finds the name that was probably meant. It is called only if nothing catches the error, and runs no PIR. */
export type Suggest = () => string | undefined;

/** Thrown by ops and PMCs. The run loop turns it into an Exception that the program can catch. */
export class ParrotError extends Signal {
  constructor(
    readonly type: number,
    message: string,
    readonly suggest?: Suggest,
    /** Printed after the backtrace, in place of a suggestion. */
    readonly advice?: string,
  ) {
    super(message);
  }
}

/** Ends the program, through every run loop and past every handler. */
export class Termination extends Signal {
  constructor(readonly exitCode: number) {
    super();
  }
}

/** A termination for an error, which has been reported. A REPL goes on after it. */
export class Failure extends Termination {}

/** Drops the run where it stands, with its files left open, for a debugger that will run it again. */
export class Abandonment extends Signal {}

/** Drops an attempt at running a sub without a frame. */
export class FrameNeeded extends Signal {}

export function needFrame(): never {
  throw new FrameNeeded();
}

export function invalidOperation(message: string): ParrotError {
  return new ParrotError(ExceptionType.InvalidOperation, message);
}

export function outOfBounds(message: string): ParrotError {
  return new ParrotError(ExceptionType.OutOfBounds, message);
}

export function divisionByZero(message = 'Divide by zero'): ParrotError {
  return new ParrotError(ExceptionType.DivByZero, message);
}

/** For what Parrot has and this VM does not. */
export function notSupported(what: string): ParrotError {
  return new ParrotError(ExceptionType.Unimplemented, `${what} is not supported`);
}

export function recursionError(): ParrotError {
  return new ParrotError(ExceptionType.InternalPanic, 'maximum recursion depth exceeded');
}

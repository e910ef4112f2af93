// Says why the program's process has gone.

/** What a fault in machine code ends a process with. */
const CRASH_SIGNALS: ReadonlySet<string> = new Set(['SIGSEGV', 'SIGBUS', 'SIGILL', 'SIGFPE', 'SIGABRT']);
/** Windows' exit codes from here up name such faults. */
const FIRST_FAULT_CODE = 0xc0000000;

/** A starter's report that its process has ended. The message is for one that never connected. */
export class ProcessExit extends Error {
  constructor(
    readonly code: number | null,
    readonly signal: string | null,
  ) {
    super("The program's process ended before it connected.");
  }
}

/** `exit` is unknown for a process that a terminal started. */
export function unexpectedEndMessage(exit: unknown): string {
  const ended = "The program's process ended unexpectedly.";
  if (!(exit instanceof ProcessExit)) return `${ended} If it calls native code, that may have crashed.`;
  const { code, signal } = exit;
  const faultCode = code !== null && code >= FIRST_FAULT_CODE ? `0x${code.toString(16)}` : undefined;
  const fault = signal !== null && CRASH_SIGNALS.has(signal) ? signal : faultCode;
  if (fault === undefined) return ended;
  return `The program crashed in native code (${fault}). Check the signatures and pointers of its native calls.`;
}

// What stops a program from being compiled, and how that is reported.
import type { Analysis } from '../analysis/analysis';
import { UNKNOWN_OP } from '../analysis/op-errors';
import { type Diagnostic, errorAt, expansionChain, NOT_SUPPORTED } from '../source/diagnostic';
import type { Origin } from '../source/origin';

const MAX_REPORTED = 20;

/** The errors; or if there are none, what checks clean and yet can't be run. */
export function findObstacles({ diagnostics, program, subs }: Analysis): Diagnostic[] {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) return errors;
  // A sub's own list has these even where a rule or a comment turns the warning off.
  const foreignOps = subs.flatMap(({ body }) => body.diagnostics.filter(({ code }) => code === UNKNOWN_OP));
  if (foreignOps.length > 0) {
    const message = 'This is not a standard op, and running the ops of a native library is not supported.';
    return foreignOps.map(({ origin }) => errorAt(origin, 'not-supported', message));
  }
  return program.sections
    .flatMap((section) => (section.kind === 'topLevel' ? section.statements : []))
    .filter((statement) => statement.kind === 'pragma' && statement.name.text !== 'n_operators')
    .map(({ origin }) => errorAt(origin, NOT_SUPPORTED, 'Running this pragma is not supported.'));
}

/** Each error has Parrot's lines, as programs match on them, and then our own. */
export function describeErrors(errors: readonly Diagnostic[]): string {
  const reports = errors.slice(0, MAX_REPORTED).map((error) => {
    const { file, range } = error.origin;
    return [
      `error:imcc:${error.parrotMessage ?? error.message}`,
      `\tin file '${file.name}' line ${range.start.line + 1}`,
      describeDiagnostic({ ...error, severity: 'error' }),
    ].join('\n');
  });
  if (errors.length > MAX_REPORTED) reports.push(`and ${errors.length - MAX_REPORTED} more errors`);
  return reports.join('\n');
}

export function describeDiagnostic({ origin, severity, message, code, related = [] }: Diagnostic): string {
  const notes = [...expansionChain(origin), ...related].map(
    (note) => `  ${placeOf(note.origin)}: ${note.message}`,
  );
  return [`${placeOf(origin)}: ${severity}: ${message} [${code}]`, ...notes].join('\n');
}

function placeOf({ file, range }: Origin): string {
  return `${file.name}:${range.start.line + 1}:${range.start.character + 1}`;
}

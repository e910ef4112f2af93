// What stops a program from being compiled, and how that is reported.
import type { Analysis } from '../analysis/analysis';
import { UNKNOWN_OP } from '../analysis/op-errors';
import { isSupportedConstantType } from '../analysis/pmc-constants';
import { type Diagnostic, errorAt, expansionChain, NOT_SUPPORTED } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import { asOneLine } from '../source/printable';

const MAX_REPORTED = 20;

/** The errors; or if there are none, what checks clean and yet can't be run. */
export function findObstacles({ diagnostics, program, subs }: Analysis): Diagnostic[] {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) return errors;
  // A sub's own list has these even where a rule or a comment turns the warning off.
  const foreignOps = subs.flatMap(({ body }) => body.diagnostics.filter(({ code }) => code === UNKNOWN_OP));
  if (foreignOps.length > 0) {
    const message = 'This is not a standard op, and running the ops of a native library is not supported.';
    return foreignOps.map(({ origin }) => errorAt(origin, NOT_SUPPORTED, message));
  }
  const foreignConstants = subs
    .flatMap(({ body }) => body.pmcConstants)
    .filter(({ typeName }) => !isSupportedConstantType(typeName));
  if (foreignConstants.length > 0) {
    const message = "A constant of a native library's type is not supported.";
    return foreignConstants.map(({ origin }) => errorAt(origin, NOT_SUPPORTED, message));
  }
  return program.sections
    .flatMap((section) => (section.kind === 'topLevel' ? section.statements : []))
    .filter((statement) => statement.kind === 'pragma' && statement.name.text !== 'n_operators')
    .map(({ origin }) => errorAt(origin, NOT_SUPPORTED, 'Running this pragma is not supported.'));
}

/** Parrot's lines come first and together, as programs match on them, and then our own. */
export function describeErrors(errors: readonly Diagnostic[]): string {
  const shown = errors.slice(0, MAX_REPORTED);
  const lines = [
    ...shown.flatMap(parrotLines),
    ...shown.map((error) => describeDiagnostic({ ...error, severity: 'error' })),
  ];
  if (errors.length > MAX_REPORTED) {
    lines.push(
      'error:imcc:Too many errors. Correct some first.',
      `${errors.length - MAX_REPORTED} more are not shown.`,
    );
  }
  return lines.join('\n');
}

function parrotLines({ parrotMessage, message, origin }: Diagnostic): string[] {
  const { file, range, expansion } = origin;
  const place = expansion?.kind === 'macro' ? `macro '.${expansion.name}'` : `file '${file.name}'`;
  const sites = expansionChain(origin).map(
    ({ origin: site }) => `\tincluded from '${site.file.name}' line ${site.range.start.line + 1}`,
  );
  return [
    `error:imcc:${parrotMessage ?? message}`,
    `\tin ${place} line ${range.start.line + 1}`,
    ...sites,
  ].map(asOneLine);
}

export function describeDiagnostic({ origin, severity, message, code, related = [] }: Diagnostic): string {
  const notes = [...expansionChain(origin), ...related].map(
    (note) => `  ${placeOf(note.origin)}: ${note.message}`,
  );
  return [`${placeOf(origin)}: ${severity}: ${message} [${code}]`, ...notes].map(asOneLine).join('\n');
}

function placeOf({ file, range }: Origin): string {
  return `${file.name}:${range.start.line + 1}:${range.start.character + 1}`;
}

// Turns the diagnostics of all passages into the ones that the user sees.
import type { Diagnostic } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import { Span } from '../source/span';
import { DIRECTIVES, PREPROCESSOR_DIRECTIVES } from '../syntax/directives';
import { UNKNOWN_MACRO } from '../syntax/lowering';
import { closestSpelling, didYouMean } from '../syntax/spelling';
import { Gaps } from './gaps';
import { LIMIT_EXCEEDED } from './limits';
import type { FinishedOutput } from './output';
import { DATA_NAME } from './tails';

/** Comparing each unknown name with every macro is too slow for a file that is all errors. */
const MAX_SUGGESTIONS = 50;

/** The diagnostics of all outputs, apart from the unknown macros that missing text above them may define. */
export function excuseUnknownMacros(outputs: readonly FinishedOutput[]): {
  reported: Diagnostic[];
  excusedMacros: Origin[];
} {
  const gaps = new Gaps();
  const reported: Diagnostic[] = [];
  const excusedMacros: Origin[] = [];
  for (const output of outputs) {
    for (const origin of output.gaps) gaps.add(origin);
    for (const diagnostic of output.diagnostics) {
      const { code, origin } = diagnostic;
      if (code === UNKNOWN_MACRO && gaps.mayDefineNamesFor(origin)) excusedMacros.push(origin);
      else reported.push(diagnostic);
    }
  }
  return { reported, excusedMacros };
}

export function refineDiagnostics(
  diagnostics: readonly Diagnostic[],
  macroNames: Iterable<string>,
): Diagnostic[] {
  const distinct = withoutRepeats(diagnostics);
  if (!distinct.some(({ code }) => code === UNKNOWN_MACRO)) return distinct;

  const known = [...DIRECTIVES, ...PREPROCESSOR_DIRECTIVES, ...[...macroNames].map((name) => `.${name}`)];
  let suggestions = 0;
  return distinct.map((diagnostic) => {
    const { code, origin, message } = diagnostic;
    if (code !== UNKNOWN_MACRO || !(origin instanceof Span) || ++suggestions > MAX_SUGGESTIONS)
      return diagnostic;
    if (known.includes(origin.text)) {
      const isDirective = PREPROCESSOR_DIRECTIVES.has(origin.text);
      const problem = isDirective ? "can't stand here" : 'is used before it is defined';
      return { ...diagnostic, message: `${origin.text} ${problem}.` };
    }
    if (origin.text === `.${DATA_NAME}`)
      return {
        ...diagnostic,
        message: `${message} It stands for the text after a __DATA__ line in the same file.`,
      };
    const meant = closestSpelling(origin.text, known);
    return { ...diagnostic, message: message + didYouMean(meant), meant };
  });
}

/** A fault in a macro is reported for its first call only, and a limit only where it is first passed. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ code, message, origin }) => {
    const { line, character } = origin.range.start;
    const key = code === LIMIT_EXCEEDED ? code : `${origin.file.path}:${line}:${character}:${message}`;
    return !seen.has(key) && seen.add(key);
  });
}

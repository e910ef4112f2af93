// Checks the arguments of a macro call against the macro's definition.
import { type Diagnostic, errorAt, portabilityAt, replacement } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import { SYNTAX_ERROR } from '../syntax/lowering';
import type { ArgumentList } from '../syntax/macro-arguments';
import type { Token } from '../syntax/tokens';
import type { Macro } from './definitions';
import { type Frame, spanIn } from './expanded-text';

export function unclosedArguments(macro: Macro, origin: Origin): Diagnostic {
  const name = macro.name.text;
  const message = `The arguments of .${name} are not closed: a ')' or '}' is missing.`;
  return errorAt(origin, SYNTAX_ERROR, message, `End of file reached while reading arguments in '${name}'`);
}

/** `first` and `last` are the call's outer tokens. After a warning the call can still be expanded. */
export function checkCall(
  macro: Macro,
  list: ArgumentList | undefined,
  frame: Frame,
  first: Token,
  last: Token,
): Diagnostic | undefined {
  if (list?.isClosed === false) return unclosedArguments(macro, spanIn(frame, last));
  const name = macro.name.text;
  const wanted = macro.parameters.length;
  const isEmpty = list?.values.length === 1 && list.values[0].length === 0;
  const given = isEmpty && wanted === 0 ? 0 : (list?.values.length ?? 0);
  if (given !== wanted) {
    const parameters = macro.parameters.map(({ text }) => text).join(', ');
    const takes =
      wanted === 0 ? 'no arguments' : `${wanted} argument${wanted === 1 ? '' : 's'} (${parameters})`;
    const parrotMessage = list
      ? `Macro '${name}' requires ${wanted} arguments, but ${given} given`
      : `Macro '${name}' needs ${wanted} arguments`;
    return {
      ...errorAt(
        spanIn(frame, first),
        'macro-arguments',
        `.${name} takes ${takes}, not ${given}.`,
        parrotMessage,
      ),
      related: [{ origin: macro.name.origin, message: `.${name} is defined here` }],
    };
  }
  if (macro.hasParentheses !== (list !== undefined)) {
    const origin = spanIn(frame, { start: first.start, end: last.end });
    const modern = macro.hasParentheses ? `.${name}()` : `.${name}`;
    return portabilityAt(
      origin,
      `Parrot 8 wants this called as it is declared: ${modern}`,
      replacement(origin, modern),
    );
  }
  const heredoc = list?.values.flat().find(({ body }) => body !== undefined);
  if (heredoc) {
    const message = 'Parrot 8 loses a heredoc in a macro argument: assign it to a register first.';
    return portabilityAt(spanIn(frame, heredoc), message);
  }
  if (list?.nestedParenthesis) {
    const message = 'Parrot 8 wants braces around a macro argument that has parentheses in it.';
    return portabilityAt(spanIn(frame, list.nestedParenthesis), message);
  }
  return undefined;
}

import { expandOneStep } from '../preprocess/one-step';
import type { Program } from '../preprocess/program';
import { formatText } from './layout/format';
import { macroCallAt, macroNameTest } from './macro-call-at';
import { type FilePosition, innermostAt } from './place';
import type { Workspace } from './workspace';

/** A `step` replaces the one call, and leaves the calls in its body and arguments as they are. */
export type ExpansionDepth = 'full' | 'step';

export interface MacroExpansion {
  /** Without its dot. */
  readonly name: string;
  readonly expansion: string;
}

/** Expands the innermost macro call at the cursor. */
export function expandMacro(
  workspace: Workspace,
  cursor: FilePosition,
  depth: ExpansionDepth = 'full',
): MacroExpansion | undefined {
  const { program } = workspace.rootOf(cursor.path);
  const call = innermostAt(program.macroCalls, ({ expansion }) => expansion.site, cursor).at(0);
  if (depth === 'step' && call?.definition.kind !== 'constant') return expandStep(program, cursor);
  return call && { name: call.expansion.name, expansion: readable(call.text) };
}

function expandStep(program: Program, cursor: FilePosition): MacroExpansion | undefined {
  const call = macroCallAt(program, cursor);
  if (call === undefined) return undefined;
  // A macro's own labels get their names only in a full expansion.
  const lines = expandOneStep(call, { isMacro: macroNameTest(program), privateName: (name) => `$${name}` });
  const joined = lines
    .filter(({ text }) => text.trim() !== '')
    .map(({ text, heredocs }) => `${text.trimEnd()}\n${heredocs}`)
    .join('');
  return { name: call.macro.name.text, expansion: readable(joined.trimEnd()) };
}

/** One line may be only a part of a statement, which the formatter can't place. */
function readable(text: string): string {
  return text.includes('\n') ? formatText(text) : text.trimStart();
}

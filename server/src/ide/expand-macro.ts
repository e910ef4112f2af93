import { type FilePosition, innermostAt } from './place';
import type { Workspace } from './workspace';

export interface MacroExpansion {
  /** Without its dot. */
  readonly name: string;
  readonly expansion: string;
}

/** Fully expands the innermost macro call at the cursor. */
export function expandMacro(workspace: Workspace, cursor: FilePosition): MacroExpansion | undefined {
  const { macroCalls } = workspace.rootOf(cursor.path).program;
  const call = innermostAt(macroCalls, ({ expansion }) => expansion.site, cursor).at(0);
  return call && { name: call.expansion.name, expansion: call.text };
}

import type { Diagnostic } from '../../source/diagnostic';
import { isSafeRewrite } from '../rewrite/trial';
import type { FileEdit } from '../rewrite/text-edits';
import type { Workspace } from '../workspace';

export const ACTION_KINDS = ['quickfix', 'refactor.inline', 'refactor.rewrite', 'source.fixAll'] as const;

export type ActionKind = (typeof ACTION_KINDS)[number];

export interface Refusal {
  readonly reason: string;
}

export type Outcome = readonly FileEdit[] | Refusal;

export interface Action {
  readonly title: string;
  readonly kind: ActionKind;
  /** The diagnostic that a quick fix resolves. */
  readonly diagnostic?: Diagnostic;
  readonly isPreferred?: boolean;
  /** May analyse whole programs again, so it is deferred until the user picks the action, if the client allows. */
  edits(): Outcome;
}

export function isRefusal(outcome: Outcome): outcome is Refusal {
  return 'reason' in outcome;
}

export function quickFix(title: string, edits: readonly FileEdit[]): Action {
  return { title, kind: 'quickfix', edits: () => edits };
}

export function ifSafe(workspace: Workspace, edits: readonly FileEdit[]): Outcome {
  return isSafeRewrite(workspace, edits) ? edits : { reason: 'This would change what the program does.' };
}

import type { Position } from '../../../source/origin';
import type { Documentation } from '../documentation';

export type CompletionKind =
  | 'op'
  | 'keyword'
  | 'variable'
  | 'constant'
  | 'label'
  | 'sub'
  | 'method'
  | 'attribute'
  | 'argument'
  | 'macro'
  | 'directive'
  | 'flag'
  | 'type'
  | 'library'
  | 'file'
  | 'folder'
  | 'snippet';

export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  /** What replaces the word at the cursor; the label when left out. A snippet's has LSP's placeholders. */
  readonly text?: string;
  /** What the typed word is matched against; the label when left out. */
  readonly filterText?: string;
  readonly detail?: string;
  readonly documentation?: Documentation;
  /** Set for what is listed after the rest. */
  readonly isUnlikely?: boolean;
  /** A line that the file needs for it, such as an `.include`. */
  readonly addedLine?: { readonly position: Position; readonly text: string };
}

/** As LSP's `FormattingOptions`. */
export interface Style {
  readonly tabSize: number;
  readonly insertSpaces: boolean;
  /** True when left out. */
  readonly trimTrailingWhitespace?: boolean;
  readonly insertFinalNewline?: boolean;
  readonly trimFinalNewlines?: boolean;
}

export const DEFAULT_STYLE: Style = { tabSize: 4, insertSpaces: true };

export const MAX_TAB_SIZE = 64;

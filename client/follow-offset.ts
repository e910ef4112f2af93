/** As VS Code reports it. Each change of an event applies to the text that the one before it left. */
export interface TextChange {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

/** Where the character at an offset is after some changes. A replaced one stays within its replacement. */
export function followOffset(offset: number, changes: readonly TextChange[]): number {
  let followed = offset;
  for (const { rangeOffset, rangeLength, text } of changes) {
    if (rangeOffset + rangeLength <= followed) followed += text.length - rangeLength;
    else if (rangeOffset <= followed) followed = Math.min(followed, rangeOffset + text.length);
  }
  return followed;
}

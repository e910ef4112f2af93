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

/** For a text whose changes went unseen: the same column of the nearest line that reads the same, or of the same line. */
export function findOffsetAgain(offset: number, oldText: string, newText: string): number {
  const above = oldText.slice(0, offset).split('\n');
  const [line, column] = [above.length - 1, above[above.length - 1].length];
  const wanted = oldText.split('\n')[line];
  const lines = newText.split('\n');
  const alike = [...lines.keys()].filter((index) => lines[index] === wanted);
  const [found = line] = alike.sort((left, right) => Math.abs(left - line) - Math.abs(right - line));
  return lines.slice(0, found).reduce((start, text) => start + text.length + 1, column);
}

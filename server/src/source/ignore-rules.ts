import ignore from 'ignore';
import { spelledKey } from './platform/paths';

/** A line such as `/src/x.o` or `!/src`, which can match only under the entry that it names first. */
const ANCHORED_LINE = /^!?\/([\w.-]+)(?:\/|$)/;

/** The library's time grows with a path's depth to the power of the number of `**` in a line. */
const MOST_GLOBSTARS = 4;

function isQuickToMatch(line: string): boolean {
  return line.split('/').filter((part) => part.includes('**')).length <= MOST_GLOBSTARS;
}

/** The rules of a folder's ignore files. For speed, anchored rules are tried only under the entry that they name. */
export class IgnoreRules {
  private readonly lines: readonly { text: string; entry: string | undefined }[];
  private readonly byEntry = new Map<string, ignore.Ignore>();

  constructor(text: string) {
    this.lines = text
      .split(/\r?\n/)
      .filter(isQuickToMatch)
      .map((line) => {
        const entry = ANCHORED_LINE.exec(line)?.[1];
        return { text: line, entry: entry?.toLowerCase() };
      });
  }

  /** `name` is relative to the folder, with `/` between its parts and after a folder. Undefined if no line applies. */
  ignores(name: string): boolean | undefined {
    const { ignored, unignored } = this.rulesUnder(name.split('/', 1)[0].toLowerCase()).test(name);
    return ignored || unignored ? ignored : undefined;
  }

  private rulesUnder(entry: string): ignore.Ignore {
    let rules = this.byEntry.get(entry);
    if (rules === undefined) {
      const lines = this.lines.filter((line) => line.entry === undefined || line.entry === entry);
      rules = ignore({ ignorecase: spelledKey('A') === spelledKey('a'), allowRelativePaths: true });
      rules.add(lines.map(({ text }) => text));
      this.byEntry.set(entry, rules);
    }
    return rules;
  }
}

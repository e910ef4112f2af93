// What coverage gives for a file, as plain data, and how several such results add up. Lines count from 1.

export interface LineCount {
  readonly line: number;
  readonly count: number;
}

/** One conditional jump, with its two outcomes. */
export interface BranchCount {
  readonly line: number;
  /** Tells the jumps of one line apart, from 0. */
  readonly ordinal: number;
  readonly jumps: number;
  readonly fallThroughs: number;
}

export interface FunctionCount {
  /** No other function of the file has it. */
  readonly name: string;
  readonly line: number;
  readonly count: number;
}

export interface FileCoverage {
  /** The real path. */
  readonly path: string;
  readonly lines: readonly LineCount[];
  readonly branches: readonly BranchCount[];
  readonly functions: readonly FunctionCount[];
}

export interface Ratio {
  readonly covered: number;
  readonly total: number;
}

export type Totals = Readonly<Record<'lines' | 'branches' | 'functions', Ratio>>;

/** Each outcome of a jump is one branch. */
export function totalsOf(files: readonly FileCoverage[]): Totals {
  const lines = files.flatMap((file) => file.lines);
  const branches = files.flatMap((file) => file.branches);
  const functions = files.flatMap((file) => file.functions);
  return {
    lines: ratioOf(lines.map(({ count }) => count)),
    branches: ratioOf(branches.flatMap(({ jumps, fallThroughs }) => [jumps, fallThroughs])),
    functions: ratioOf(functions.map(({ count }) => count)),
  };
}

function ratioOf(counts: readonly number[]): Ratio {
  return { covered: counts.filter((count) => count > 0).length, total: counts.length };
}

/** Gives one result for each file, with the counts added up. Files are in order of path, and their parts of line. */
export function joinCoverage(files: readonly FileCoverage[]): FileCoverage[] {
  return groupsOf(files, ({ path }) => path)
    .map(joinFile)
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

function joinFile(parts: readonly FileCoverage[]): FileCoverage {
  const lines = parts.flatMap((part) => part.lines);
  const branches = parts.flatMap((part) => part.branches);
  const functions = parts.flatMap((part) => part.functions);
  return {
    path: parts[0].path,
    lines: groupsOf(lines, ({ line }) => line)
      .map((same) => ({ ...same[0], count: sumOf(same, 'count') }))
      .sort((a, b) => a.line - b.line),
    branches: groupsOf(branches, ({ line, ordinal }) => `${line}:${ordinal}`)
      .map((same) => ({ ...same[0], jumps: sumOf(same, 'jumps'), fallThroughs: sumOf(same, 'fallThroughs') }))
      .sort((a, b) => a.line - b.line || a.ordinal - b.ordinal),
    functions: groupsOf(functions, ({ name }) => name)
      .map((same) => ({ ...same[0], count: sumOf(same, 'count') }))
      .sort((a, b) => a.line - b.line),
  };
}

function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => string | number): Item[][] {
  const groups = new Map<string | number, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    groups.set(keyOf(item), group);
    group.push(item);
  }
  return [...groups.values()];
}

function sumOf<Field extends string>(items: readonly Record<Field, number>[], field: Field): number {
  return items.reduce((sum, item) => sum + item[field], 0);
}

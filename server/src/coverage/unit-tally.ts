// Gathers the counts of one unit, line by line.
import type { Place } from '../debugger/sources/places';
import type { Expansion } from '../source/origin';
import type { BranchCount, FileCoverage, FunctionCount } from './file-coverage';
import type { UsersFile, UsersFiles } from './users-files';

type Outcomes = Pick<BranchCount, 'jumps' | 'fallThroughs'>;

/** The code that a line became in one macro call or inclusion. */
interface LineInstance {
  count: number;
  readonly branches: Outcomes[];
}

interface FileTally {
  readonly instances: Map<Expansion | undefined, Map<number, LineInstance>>;
  /** As named in the code, so that several may have one name. */
  readonly functions: FunctionCount[];
}

/** It ignores a place that is not in one of the user's files. */
export class UnitTally {
  private readonly tallies = new Map<UsersFile, FileTally>();

  constructor(private readonly files: UsersFiles) {}

  covers(place: Place): boolean {
    return this.fileOf(place) !== undefined;
  }

  textOf(place: Place): string {
    return this.fileOf(place)?.lines[place.line - 1] ?? '';
  }

  hasRun(place: Place): boolean {
    return (this.tallyAt(place)?.instances.get(place.expansion)?.get(place.line)?.count ?? 0) > 0;
  }

  /** Control may enter a line at several points, as at a loop's test and its jump back. The busiest one counts. */
  addLineEntry(place: Place, count: number): void {
    const instance = this.instanceAt(place);
    if (instance !== undefined) instance.count = Math.max(instance.count, count);
  }

  addBranch(place: Place, outcomes: Outcomes): void {
    this.instanceAt(place)?.branches.push(outcomes);
  }

  addFunction(place: Place, name: string, count: number): void {
    this.tallyAt(place)?.functions.push({ name, line: place.line, count });
  }

  /** A line is listed once for each of its instances, which `joinCoverage` adds up. */
  results(): FileCoverage[] {
    return [...this.tallies].map(([file, { instances, functions }]) => {
      const lines = [...instances.values()].flatMap((byLine) => [...byLine]);
      return {
        path: file.realPath,
        lines: lines.map(([line, { count }]) => ({ line, count })),
        branches: lines.flatMap(([line, { branches }]) =>
          branches.map((outcomes, ordinal) => ({ line, ordinal, ...outcomes })),
        ),
        functions: withDistinctNames(functions),
      };
    });
  }

  /** An annotation, or bytecode that is older than its source, may name a line that the file does not have. */
  private fileOf({ path, line }: Place): UsersFile | undefined {
    const file = this.files.find(path);
    return file !== undefined && line <= file.lines.length ? file : undefined;
  }

  private tallyAt(place: Place): FileTally | undefined {
    const file = this.fileOf(place);
    if (file === undefined) return undefined;
    const tally: FileTally = this.tallies.get(file) ?? { instances: new Map(), functions: [] };
    this.tallies.set(file, tally);
    return tally;
  }

  private instanceAt(place: Place): LineInstance | undefined {
    const instances = this.tallyAt(place)?.instances;
    if (instances === undefined) return undefined;
    const byLine = instances.get(place.expansion) ?? new Map<number, LineInstance>();
    instances.set(place.expansion, byLine);
    const instance = byLine.get(place.line) ?? { count: 0, branches: [] };
    byLine.set(place.line, instance);
    return instance;
  }
}

/** Numbers the later functions of a name, such as the candidates of a multi. One that is included twice stays one. */
function withDistinctNames(functions: readonly FunctionCount[]): FunctionCount[] {
  const linesByName = new Map<string, number[]>();
  return functions.map(({ name, line, count }) => {
    const lines = linesByName.get(name) ?? [];
    linesByName.set(name, lines);
    if (!lines.includes(line)) lines.push(line);
    const position = lines.indexOf(line) + 1;
    return { name: position === 1 ? name : `${name} #${position}`, line, count };
  });
}

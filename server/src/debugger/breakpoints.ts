import type { LoadedUnit } from '../vm/code/loaded-unit';
import type { Frame } from '../vm/frame';
import { type LineEntry, LineTable } from './line-table';
import { fileIdentity, type SourceMap } from './places';
import type { BreakpointState } from './protocol';

interface Breakpoint {
  readonly requestedLine: number;
  state: BreakpointState;
  entries: readonly LineEntry[];
}

export interface BreakpointHit {
  readonly id: number;
  readonly macroDepth: number;
}

/** The line breakpoints, and the instructions that they are bound to. */
export class Breakpoints {
  private readonly byFile = new Map<string, Breakpoint[]>();
  private readonly table: LineTable;
  /** Indexed only once there is a breakpoint to bind. */
  private unindexed: LoadedUnit[] = [];
  private nextId = 1;

  constructor(sourceMap: SourceMap) {
    this.table = new LineTable(sourceMap);
  }

  set(path: string, lines: readonly number[]): BreakpointState[] {
    const breakpoints = lines.map((line) => ({
      requestedLine: line,
      state: { id: this.nextId++, line },
      entries: [],
    }));
    this.mark(0);
    this.byFile.set(fileIdentity(path), breakpoints);
    this.bindAll();
    return breakpoints.map(({ state }) => state);
  }

  /** Gives the breakpoints that the new code has bound or moved. */
  addUnit(unit: LoadedUnit): BreakpointState[] {
    this.unindexed.push(unit);
    const before = this.all().map(({ state }) => state);
    this.mark(0);
    this.bindAll();
    return this.all()
      .map(({ state }) => state)
      .filter(({ line, problem }, index) => line !== before[index].line || problem !== before[index].problem);
  }

  hitsAt(frame: Frame): BreakpointHit[] {
    const { routine } = frame.sub;
    if (!routine.stops?.[frame.pc - 1]) return [];
    return this.all().flatMap(({ state, entries }) => {
      const entry = entries.find(
        (candidate) => candidate.routine === routine && candidate.index === frame.pc - 1,
      );
      return entry === undefined ? [] : [{ id: state.id, macroDepth: entry.macroDepth }];
    });
  }

  private all(): Breakpoint[] {
    return [...this.byFile.values()].flat();
  }

  private bindAll(): void {
    if (this.all().length === 0) return;
    for (const unit of this.unindexed) this.table.add(unit);
    this.unindexed = [];
    for (const [identity, breakpoints] of this.byFile) {
      for (const breakpoint of breakpoints) bind(breakpoint, this.table.linesOf(identity));
    }
    this.mark(1);
  }

  private mark(value: 0 | 1): void {
    for (const { routine, index } of this.all().flatMap(({ entries }) => entries)) {
      routine.stops?.fill(value, index, index + 1);
    }
  }
}

/** Binds to the line asked for, or the next that has code. */
function bind(breakpoint: Breakpoint, lines: ReadonlyMap<number, readonly LineEntry[]> | undefined): void {
  const { requestedLine, state } = breakpoint;
  let line = Infinity;
  for (const candidate of lines?.keys() ?? []) {
    if (candidate >= requestedLine && candidate < line) line = candidate;
  }
  const entries = lines?.get(line);
  breakpoint.entries = entries ?? [];
  if (entries !== undefined) {
    breakpoint.state = { id: state.id, line };
  } else {
    const problem = lines
      ? 'There is no code on or after this line.'
      : 'No code from this file has been loaded.';
    breakpoint.state = { id: state.id, line: requestedLine, problem };
  }
}

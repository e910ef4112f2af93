import type { TraceEntry } from '../../vm/exceptions/backtrace';
import type { Frame } from '../../vm/frame';
import { entriesFrom, entryAtLevel, functionNameOf } from './call-chain';
import type { Place } from '../sources/places';
import type { FrameInfo, ScopeInfo } from '../protocol';
import { scopesOf } from './scopes';
import type { SourceMap } from '../sources/source-map';
import type { Sources } from '../sources/sources';
import type { Stop } from '../stops/stepping';
import type { NamedValue } from './values';
import { VariableTree } from './variable-tree';

const LONGEST_BACKTRACE = 100;

interface ShownFrame extends TraceEntry {
  readonly level: number;
  /** As `level`, for the function's own frame, where this is that of an inline block. */
  readonly functionLevel: number;
  readonly name: string;
  readonly place: Place;
}

/** Inspects the program at one stop. Its frame ids and variable references are valid only during that stop. */
export class Inspection {
  private shownFrames: ShownFrame[] | undefined;
  readonly tree: VariableTree;

  constructor(
    private readonly stop: Stop,
    private readonly sourceMap: SourceMap,
    private readonly sources: Sources,
  ) {
    this.tree = new VariableTree(sourceMap);
  }

  frameWithId(id: number): ShownFrame {
    const frame = this.frames()[id] as ShownFrame | undefined;
    if (frame === undefined) throw new Error(`There is no frame ${id}.`);
    return frame;
  }

  stack(start: number, count: number): { frames: FrameInfo[]; total: number } {
    const all = this.frames();
    const locate = this.sources.locator();
    const frames = all
      .slice(start, count > 0 ? start + count : undefined)
      .map(({ frame: { routine }, pc, name, place }, offset) => ({
        id: start + offset,
        name,
        ...locate(place, routine, pc),
        address: routine.baseAddress + pc,
        isFolded: this.sourceMap.isFolded(routine.compiled.instructions[pc]),
      }));
    return { frames, total: all.length };
  }

  /** The user's own frames, a line each. Undefined unless one of them is shown in an annotated source. */
  backtraceInSource(): string | undefined {
    const isAnnotated = ({ frame, pc }: ShownFrame): boolean =>
      this.sourceMap.annotatedPlace(frame.routine.compiled.instructions[pc]) !== undefined;
    if (this.sourceMap.view === 'pir' || !this.frames().some(isAnnotated)) return undefined;
    const own = this.stack(0, LONGEST_BACKTRACE).frames.filter(({ isFolded }) => !isFolded);
    return own.map(({ name, path, line }) => `at ${name} (${path}:${line})`).join('\n');
  }

  scopes(frameId: number): ScopeInfo[] {
    const { frame, pc, level } = this.frameWithId(frameId);
    const { sourceMap } = this;
    const { view } = sourceMap;
    return scopesOf(frame, pc, sourceMap, view).map(({ values, ...scope }, index) => {
      const valuesIn = (top: Frame): NamedValue[] => {
        const entry = entryAtLevel(top, level);
        return scopesOf(entry.frame, entry.pc, sourceMap, view)[index].values();
      };
      const reference = this.tree.addScope(values, { level, valuesIn });
      return { ...scope, reference };
    });
  }

  /** A function and the inline blocks that it is in show as one frame, at the innermost block's line. */
  private frames(): ShownFrame[] {
    if (this.shownFrames !== undefined) return this.shownFrames;
    const entries = entriesFrom(this.stop.frame);
    this.shownFrames = [];
    for (let level = 0; level < entries.length; level++) {
      const home = this.sourceMap.functionFrameOf(entries[level].frame);
      const innermost = level;
      while (entries[level].frame !== home && level < entries.length - 1) level++;
      this.shownFrames.push(
        ...this.framesOf({ ...entries[innermost], level: innermost, functionLevel: level }, home),
      );
    }
    return this.shownFrames;
  }

  /** Each macro call is a frame of its own. */
  private framesOf(entry: Omit<ShownFrame, 'name' | 'place'>, home: Frame): ShownFrame[] {
    const places = this.sourceMap.shownPlaces(entry.frame.routine.compiled.instructions[entry.pc]);
    const shown = entry.level === 0 ? places.slice(0, this.stop.macroDepth + 1) : places;
    const nameAt = (place: Place, depth: number): string =>
      depth === 0 ? functionNameOf(home, this.sourceMap) : `.${place.expansion?.name}`;
    return shown.map((place, depth) => ({ ...entry, place, name: nameAt(place, depth) })).reverse();
  }
}

import { subNameOf, type TraceEntry } from '../../vm/exceptions/backtrace';
import type { Frame } from '../../vm/frame';
import { entriesFrom, entryAtLevel } from './call-chain';
import type { Place } from '../sources/places';
import type { FrameInfo, ScopeInfo } from '../protocol';
import { scopesOf } from './scopes';
import type { SourceMap } from '../sources/source-map';
import type { Sources } from '../sources/sources';
import type { Stop } from '../stops/stepping';
import type { NamedValue } from './values';
import { VariableTree } from './variable-tree';

interface ShownFrame extends TraceEntry {
  readonly level: number;
  readonly name: string;
  readonly place: Place;
}

/** Inspects the program at one stop. Its frame ids and variable references are valid only during that stop. */
export class Inspection {
  private shownFrames: ShownFrame[] | undefined;
  readonly tree = new VariableTree();

  constructor(
    private readonly stop: Stop,
    private readonly sourceMap: SourceMap,
    private readonly sources: Sources,
  ) {}

  frameWithId(id: number): ShownFrame {
    const frame = this.frames()[id] as ShownFrame | undefined;
    if (frame === undefined) throw new Error(`There is no frame ${id}.`);
    return frame;
  }

  stack(): FrameInfo[] {
    return this.frames().map(({ frame: { routine }, pc, name, place }, id) => ({
      id,
      name,
      ...this.sources.locate(place, routine, pc),
      address: routine.baseAddress + pc,
      isFolded: this.sourceMap.isFolded(routine.compiled.instructions[pc]),
    }));
  }

  scopes(frameId: number): ScopeInfo[] {
    const { frame, pc, level } = this.frameWithId(frameId);
    return scopesOf(frame, pc).map(({ name, kind, values }, index) => {
      const valuesIn = (top: Frame): NamedValue[] => {
        const entry = entryAtLevel(top, level);
        return scopesOf(entry.frame, entry.pc)[index].values();
      };
      const reference = this.tree.addScope(values, { level, valuesIn });
      return { name, kind, reference };
    });
  }

  private frames(): ShownFrame[] {
    this.shownFrames ??= entriesFrom(this.stop.frame).flatMap((entry, level) => this.framesOf(entry, level));
    return this.shownFrames;
  }

  /** Each macro call is a frame of its own. */
  private framesOf({ frame, pc }: TraceEntry, level: number): ShownFrame[] {
    const places = this.sourceMap.shownPlaces(frame.routine.compiled.instructions[pc]);
    const shown = level === 0 ? places.slice(0, this.stop.macroDepth + 1) : places;
    const nameAt = (place: Place, depth: number): string =>
      depth === 0 ? subNameOf(frame) || '(anonymous)' : `.${place.expansion?.name}`;
    return shown.map((place, depth) => ({ frame, pc, level, place, name: nameAt(place, depth) })).reverse();
  }
}

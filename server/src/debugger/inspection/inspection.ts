import { subNameOf, type TraceEntry } from '../../vm/exceptions/backtrace';
import type { Frame } from '../../vm/frame';
import { entriesFrom, entryAtLevel } from './call-chain';
import type { Place } from '../sources/places';
import type { FrameInfo, Page, ScopeInfo, ValueInfo, VariableInfo } from '../protocol';
import { scopesOf } from './scopes';
import type { SourceMap } from '../sources/source-map';
import type { Sources } from '../sources/sources';
import type { Stop } from '../stops/stepping';
import { type Children, childrenFrom, type NamedValue, show, type TypedValue } from './values';

/** Locates a value again in a replay: the index of the frame, of the scope in it, then of each child. */
export type ValuePath = readonly [level: number, ...indexes: number[]];

interface Container {
  readonly children: Children;
  /** Undefined below the result of an evaluation. */
  readonly path: ValuePath | undefined;
  readonly isArray: boolean;
}

interface ShownFrame extends TraceEntry {
  readonly level: number;
  readonly name: string;
  readonly place: Place;
}

export function valueAt(top: Frame, [level, scope, ...indexes]: ValuePath): NamedValue | undefined {
  const { frame, pc } = entryAtLevel(top, level);
  let children: Children | undefined = childrenFrom(scopesOf(frame, pc)[scope].values);
  let found: NamedValue | undefined;
  for (const index of indexes) {
    found = children?.(index, index + 1).at(0);
    children = found && show(found).children;
  }
  return found;
}

/** Inspects the program at one stop. Its frame ids and variable references are valid only during that stop. */
export class Inspection {
  private shownFrames: ShownFrame[] | undefined;
  private readonly containers: Container[] = [];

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
      const reference = this.containers.push({
        children: childrenFrom(values),
        path: [level, index],
        isArray: false,
      });
      return { name, kind, reference };
    });
  }

  variables(reference: number, { filter, start = 0, count }: Page): VariableInfo[] {
    const { children, path, isArray } = this.container(reference);
    if (filter === (isArray ? 'named' : 'indexed')) return [];
    return children(start, count ? start + count : Infinity).map((child, offset) => ({
      ...this.describe(child, path && [...path, start + offset]),
      name: child.name,
      isReadOnly: child.set === undefined || path === undefined,
      expression: child.home && child.name,
    }));
  }

  describe(value: TypedValue, path?: ValuePath): ValueInfo {
    const { children, ...shown } = show(value);
    const isArray = shown.elementCount !== undefined;
    return { ...shown, reference: children ? this.containers.push({ children, path, isArray }) : 0 };
  }

  childNamed(reference: number, name: string): { child: NamedValue; path: ValuePath | undefined } {
    const { children, path, isArray } = this.container(reference);
    const index = isArray ? Number(name) : children(0, Infinity).findIndex((child) => child.name === name);
    const child = index >= 0 ? children(index, index + 1).at(0) : undefined;
    if (child === undefined) throw new Error(`There is no variable ${name} here.`);
    return { child, path: path && [...path, index] };
  }

  private container(reference: number): Container {
    const container = this.containers[reference - 1] as Container | undefined;
    if (container === undefined) throw new Error(`There is no variable ${reference}.`);
    return container;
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

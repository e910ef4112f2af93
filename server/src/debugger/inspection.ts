import { isAbsolute } from 'node:path';
import type { Register } from '../unit/operand';
import { Trace } from '../vm/exceptions/backtrace';
import type { Frame } from '../vm/frame';
import { textOf } from '../vm/values/string';
import type { Place, SourceMap } from './places';
import type { FrameInfo, Page, ScopeInfo, VariableInfo } from './protocol';
import type { Stop } from './stepping';
import { type Children, type NamedValue, show } from './values';

interface ShownFrame {
  readonly frame: Frame;
  readonly name: string;
  readonly place: Place;
}

function valuesIn(frame: Frame, names: readonly { name: string; register: Register }[]): NamedValue[] {
  return names.map(({ name, register }) => ({
    name,
    type: register.type,
    value: frame.sub.routine.read(frame, register),
  }));
}

/** The lexicals that a frame can see; an inner one hides an outer one of the same name. */
function lexicalsOf(start: Frame): NamedValue[] {
  const visible = new Map<string, NamedValue>();
  for (let frame: Frame | null = start; frame !== null; frame = frame.outer) {
    for (const lexical of valuesIn(frame, frame.sub.routine.compiled.lexicals)) {
      if (!visible.has(lexical.name)) visible.set(lexical.name, lexical);
    }
  }
  return [...visible.values()];
}

/** The view of one stop. Its frame ids and variable references end with it. */
export class Inspection {
  private readonly frames: ShownFrame[] = [];
  private readonly references: Children[] = [];

  constructor(stop: Stop, sourceMap: SourceMap) {
    for (const { frame, pc } of new Trace(stop.frame).entries()) {
      const places = sourceMap.shownPlaces(frame.sub.routine.compiled.instructions[pc]);
      const shown = this.frames.length === 0 ? places.slice(0, stop.macroDepth + 1) : places;
      const named = shown.map((place, depth) => ({
        frame,
        place,
        name: depth === 0 ? textOf(frame.sub.name) : `.${place.expansion?.name}`,
      }));
      this.frames.push(...named.reverse());
    }
  }

  stack(): FrameInfo[] {
    return this.frames.map(({ name, place: { path, line, column } }, id) => {
      return { id, name, path, isOnDisk: isAbsolute(path), line, column };
    });
  }

  scopes(frameId: number): ScopeInfo[] {
    const frame = this.frames[frameId]?.frame;
    if (frame === undefined) throw new Error(`There is no frame ${frameId}.`);
    const { variables } = frame.sub.routine.compiled;
    const locals = variables.filter(({ kind }) => kind !== 'register');
    const registers = variables.filter(({ kind }) => kind === 'register');
    const lexicals = lexicalsOf(frame);
    return [
      this.scope('Locals', 'locals', valuesIn(frame, locals)),
      ...(lexicals.length > 0 ? [this.scope('Lexicals', 'other', lexicals)] : []),
      this.scope('Registers', 'registers', valuesIn(frame, registers)),
    ];
  }

  variables(reference: number, { start = 0, count }: Page): VariableInfo[] {
    const children = this.references[reference - 1];
    if (children === undefined) throw new Error(`There is no variable ${reference}.`);
    return children(start, count ? start + count : Infinity).map((child) => {
      const { children: grandchildren, ...shown } = show(child);
      return {
        name: child.name,
        ...shown,
        reference: grandchildren ? this.references.push(grandchildren) : 0,
      };
    });
  }

  private scope(name: string, kind: ScopeInfo['kind'], values: readonly NamedValue[]): ScopeInfo {
    return { name, kind, reference: this.references.push((start, end) => values.slice(start, end)) };
  }
}

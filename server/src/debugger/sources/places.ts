import { realpathSync, statSync } from 'node:fs';
import { pathKey } from '../../source/platform/paths';
import type { Expansion, Origin } from '../../source/origin';
import type { Instruction } from '../../unit/unit';

/** A line that an instruction belongs to. The line and column count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** The macro call or inclusion that this line is part of. */
  readonly expansion: Expansion | undefined;
}

export function isSameLine(a: Place, b: Place): boolean {
  return a.line === b.line && a.path === b.path && a.expansion === b.expansion;
}

/** Equal for two paths to one file, through links and in either case where that is ignored. */
export function fileIdentity(path: string): string {
  try {
    return pathKey(realpathSync.native(path));
  } catch {
    // Text compiled at run time, or a file that is gone.
    return pathKey(path);
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // An annotation can hold anything, not only a path.
    return false;
  }
}

function placeOf({ file, range, expansion }: Origin): Place {
  return { path: file.path, line: range.start.line + 1, column: range.start.character + 1, expansion };
}

/** The line in the sub, then the line in each macro that it calls on the way to the instruction. */
export function pirPlaces(instruction: Instruction): Place[] {
  const places = [placeOf(instruction.origin)];
  for (let { expansion } = instruction.origin; expansion?.kind === 'macro'; { expansion } = expansion.site) {
    places.unshift(placeOf(expansion.site));
  }
  return places;
}

/** A sub's parameters are bound before the debugger shows it. */
export function isStoppable(instruction: Instruction): boolean {
  return instruction.op.form.name !== 'get_params';
}

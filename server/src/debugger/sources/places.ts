import type { Expansion, Origin } from '../../source/origin';
import type { Instruction } from '../../unit/unit';

/** A line that an instruction belongs to. The line and column count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** The file's text when the code was loaded. Empty for the PIR that bytecode came from. */
  readonly text: string;
  /** The macro call or inclusion that this line is part of. */
  readonly expansion: Expansion | undefined;
}

export function isSameLine(a: Place, b: Place): boolean {
  return a.line === b.line && a.path === b.path && a.expansion === b.expansion;
}

function placeOf({ file, range, expansion }: Origin): Place {
  const { line, character } = range.start;
  return { path: file.path, text: file.text, line: line + 1, column: character + 1, expansion };
}

/** The line in the sub, then the line in each macro that it calls on the way to the instruction. */
export function pirPlaces({ origin }: Pick<Instruction, 'origin'>): Place[] {
  const places = [placeOf(origin)];
  for (let { expansion } = origin; expansion?.kind === 'macro'; { expansion } = expansion.site) {
    places.unshift(placeOf(expansion.site));
  }
  return places;
}

/** A sub's parameters are bound before the debugger shows it. */
export function isStoppable(instruction: Instruction): boolean {
  return instruction.op.form.name !== 'get_params';
}

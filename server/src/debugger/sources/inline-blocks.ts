// Compilers make a sub of any block that has variables of its own, such as the body of a loop. To the user, it is
// part of the function around it.
import type { CompiledSub, Unit } from '../../unit/unit';
import { isSubCall, setterAbove } from './callees';
import { annotatedLineOf, loopsOf } from './line-runs';
import { hasWord } from './source-text';

export interface InlineBlock {
  readonly sub: CompiledSub;
  readonly outer: CompiledSub;
  /** The index of the instruction in `outer` that calls it. */
  readonly call: number;
  /** The annotated line that enters it: that of the `for`, `if` or `try`. */
  readonly line: number;
  readonly isLoopBody: boolean;
}

/** Winxed leaves an anonymous function without a name, and the Parrot Compiler Toolkit numbers its blocks. */
export function isMadeUpName(name: string): boolean {
  return /^(_block\d+)?$/.test(name);
}

export function isUnnamed({ name, flags }: CompiledSub, sourceText: string): boolean {
  return isMadeUpName(name.value) || (flags.has('anon') && !hasWord(sourceText, name.value));
}

/** The index in its unit of the sub that a call names outright, rather than through one of the user's variables. */
function subCalledAt({ instructions }: CompiledSub, call: number): number | undefined {
  let [callee] = instructions[call].operands;
  let index = call;
  while (callee.kind === 'register') {
    index = setterAbove(instructions, index, callee);
    if (index < 0) return undefined;
    const { op, operands } = instructions[index];
    const isOnLine = annotatedLineOf(instructions[index]) === annotatedLineOf(instructions[call]);
    const isCopy = op.form.id === 'set_p_p' || (op.form.name === 'newclosure' && isOnLine);
    if (!isCopy) return undefined;
    callee = operands[1];
  }
  return callee.kind === 'sub' ? callee.index : undefined;
}

/** A sub is an inline block if the user did not name it, and its `:outer` sub calls it outright. */
export function inlineBlocksIn(outer: CompiledSub, unit: Unit, sourceText: string): InlineBlock[] {
  const { instructions } = outer;
  const loops = loopsOf(outer);
  return instructions.flatMap((instruction, call) => {
    const index = isSubCall(instruction) ? subCalledAt(outer, call) : undefined;
    if (index === undefined) return [];
    const sub = unit.subs[index];
    if (sub.outer === undefined || unit.subs[sub.outer] !== outer || !isUnnamed(sub, sourceText)) return [];
    const line = annotatedLineOf(instruction);
    const isLoopBody = loops.some(
      ({ first, last }) => first <= call && call < last && annotatedLineOf(instructions[last]) === line,
    );
    return [{ sub, outer, call, line, isLoopBody }];
  });
}

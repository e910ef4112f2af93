// What an annotated source calls the registers of a sub. A compiler says so in comments: `# tall: $I2`.
import type { Register } from '../../unit/operand';
import type { CompiledSub, Unit } from '../../unit/unit';
import { annotatedLineOf } from './line-runs';
import { hasWord, linesOf, linesOfFile } from './source-text';
import { withWinxedNames } from './winxed-names';

export interface SourceName {
  readonly name: string;
  readonly register: Register;
  /** The lines of PIR, from 0, between which the name holds. */
  readonly from: number;
  readonly to: number;
}

/** A type may come before the name, as in `# var list: $P1`. */
const NAMING = /^\s*#\s*(?:\w+\s+)?([^\s:]\S*):\s+(\S+)\s*$/;
const BLOCK_START = /^\s*# (\{|for loop)\s*$/;
const BLOCK_END = /^\s*(\w+:\s*)?# (\}|for end)\s*$/;

/** The lines of a sub, from its `.sub` to just before its `.end`. */
function linesOfSub({ origin }: CompiledSub): string[] {
  const all = linesOfFile(origin.file);
  let end = origin.range.start.line;
  while (end < all.length && !/^\s*\.end\b/.test(all[end])) end++;
  return all.slice(origin.range.start.line, end);
}

function namesInComments(sub: CompiledSub, sourceText: string): SourceName[] {
  const first = sub.origin.range.start.line;
  const registers = new Map(sub.variables.map(({ name, register }) => [name, register]));
  const names: (SourceName & { to: number })[] = [];
  const blockStarts: number[] = [];
  withWinxedNames(linesOfSub(sub), sub, sourceText).forEach((comments, offset) => {
    for (const text of comments) {
      const [, name, registerName] = NAMING.exec(text) ?? [];
      const register = registers.get(registerName);
      if (register !== undefined) names.push({ name, register, from: first + offset, to: Infinity });
      if (BLOCK_START.test(text)) blockStarts.push(names.length);
      if (!BLOCK_END.test(text)) continue;
      const start = blockStarts.pop();
      // The outermost block is the function's, whose variables stay in view at its closing brace.
      if (blockStarts.length === 0) continue;
      for (const inner of names.slice(start)) inner.to = Math.min(inner.to, first + offset);
    }
  });
  return names;
}

/**
 * The parameters and `.local`s that are the user's. A compiler that names variables in some other way keeps these for
 * itself, unless the source has the same word.
 */
function namesOfLocals(
  sub: CompiledSub,
  unit: Unit,
  sourceText: string,
  named: readonly SourceName[],
): SourceName[] {
  const namesOtherwise = named.length > 0 || unit.subs.some(({ lexicals }) => lexicals.length > 0);
  const lines = sub.instructions
    .map(annotatedLineOf)
    .filter((line) => line > 0)
    .sort((a, b) => a - b);
  const ownText = linesOf(sourceText)
    .slice(lines[0] - 1, lines.at(-1))
    .join('\n');
  const isTaken = (register: Register): boolean =>
    named.some((other) => other.register.type === register.type && other.register.index === register.index);
  return sub.variables
    .filter(({ kind, register }) => kind !== 'register' && !isTaken(register))
    .filter(({ name }) => !namesOtherwise || name === 'self' || hasWord(ownText, name))
    .map(({ name, register }) => ({ name, register, from: -Infinity, to: Infinity }));
}

/** In the order of their declarations. */
export function sourceNamesOf(sub: CompiledSub, unit: Unit, sourceText: string): SourceName[] {
  const named = namesInComments(sub, sourceText);
  return [...namesOfLocals(sub, unit, sourceText, named), ...named];
}

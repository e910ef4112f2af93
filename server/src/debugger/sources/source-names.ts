// What an annotated source calls the registers of a sub. A compiler says so in comments: `# tall: $I2`.
import type { Register } from '../../unit/operand';
import type { CompiledSub, Lexical } from '../../unit/unit';
import { isSameRegister } from './callees';
import { hasWord, linesOfFile } from './source-text';
import { withWinxedNames } from './winxed-names';

export interface SourceName {
  readonly name: string;
  readonly register: Register;
  /** The lines of PIR, from 0, between which the name holds. */
  readonly from: number;
  readonly to: number;
}

export interface SourceNames {
  /** In the order of their declarations. */
  readonly names: readonly SourceName[];
  /** A lexical that only lets inner functions reach a named register goes by that name. */
  readonly lexicals: readonly Lexical[];
}

/** A type may come before the name, as in `# var list: $P1`. */
const NAMING = /^\s*#\s*(?:\w+\s+)?([^\s:]\S*):\s+(\S+)\s*$/;
/** How compilers name their own locals: `param_1085`, `__ARG_1`, and the `exception` of a handler. */
const TEMPORARY = /^_|\d$|^exception$/;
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

/** The parameters and `.local`s, without those that the compiler made up or has given another name. */
function namesOfLocals(sub: CompiledSub, sourceText: string, named: readonly SourceName[]): SourceName[] {
  const isMadeUp = (name: string): boolean => TEMPORARY.test(name) && !hasWord(sourceText, name);
  const hasOtherName = (register: Register): boolean =>
    [...named, ...sub.lexicals].some((other) => isSameRegister(other.register, register));
  return sub.variables
    .filter(({ kind, name, register }) => kind !== 'register' && !isMadeUp(name) && !hasOtherName(register))
    .map(({ name, register }) => ({ name, register, from: -Infinity, to: Infinity }));
}

export function sourceNamesOf(sub: CompiledSub, sourceText: string): SourceNames {
  const named = namesInComments(sub, sourceText);
  const lexicals = sub.lexicals.map(({ name, register }) => {
    const own = named.find((other) => isSameRegister(other.register, register));
    return { name: own?.name ?? name, register };
  });
  return { names: [...namesOfLocals(sub, sourceText, named), ...named], lexicals };
}

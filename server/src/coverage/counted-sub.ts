// What PIR and annotated sources read alike from a sub and its counts.
import { linesOfFile } from '../debugger/sources/source-text';
import type { CompiledSub, Origin } from '../unit/unit';
import type { ExecutionCounts } from '../vm/debug-hook';
import type { UsersFiles } from './users-files';

export interface CountedSub {
  readonly sub: CompiledSub;
  readonly counts: ExecutionCounts;
  /** The index at which the return starts that `.end` stands for, and else the sub's length. It is no statement. */
  readonly implicitReturn: number;
}

/** The return is `set_returns` and `returncc`. */
const RETURN_LENGTH = 2;

export function countedSub(sub: CompiledSub, counts: ExecutionCounts, files: UsersFiles): CountedSub {
  const { instructions } = sub;
  const last = instructions.at(-1);
  const isImplicit = last?.op.form.name === 'returncc' && /^\s*\.end\b/.test(textFrom(last.origin, files));
  return { sub, counts, implicitReturn: instructions.length - (isImplicit ? RETURN_LENGTH : 0) };
}

/** The rest of the line. Bytecode holds no text, so that of its source is used. */
function textFrom({ file, range: { start } }: Origin, files: UsersFiles): string {
  const lines = file.text === '' ? files.find(file.path)?.lines : linesOfFile(file);
  return lines?.at(start.line)?.slice(start.character) ?? '';
}

/** The first instruction also runs for each jump to it, which is no call. */
export function callCountOf({ sub, counts: { runs, jumps } }: CountedSub): number {
  let calls = runs.at(0) ?? 0;
  sub.instructions.forEach(({ operands }, index) => {
    const label = operands.at(-1);
    if (label?.kind === 'label' && label.sub === undefined && label.target === 0) calls -= jumps[index];
  });
  return calls;
}

export function qualifiedNameOf({ namespace, name }: CompiledSub): string {
  return [...namespace, name].map(({ value }) => value).join('::');
}

export function anonymousName(line: number): string {
  return `(anonymous at line ${line})`;
}

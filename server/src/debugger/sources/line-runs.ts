import type { CompiledSub, Instruction } from '../../unit/unit';
import { isStoppable } from './places';

/** Neighbouring instructions with the same annotated file and line. */
export interface LineRun {
  readonly file: string;
  /** 0 where there is none. */
  readonly line: number;
  readonly start: number;
  readonly instructions: Instruction[];
}

export function annotatedLineOf({ annotations }: Instruction): number {
  return Number(annotations.get('line')?.value) || 0;
}

/** The runs of a sub that have a line, in order. */
export function lineRunsOf({ instructions }: CompiledSub): LineRun[] {
  const runs: LineRun[] = [];
  instructions.forEach((instruction, start) => {
    if (!isStoppable(instruction)) return;
    const file = String(instruction.annotations.get('file')?.value);
    const line = annotatedLineOf(instruction);
    const last = runs.at(-1);
    if (last?.file === file && last.line === line) last.instructions.push(instruction);
    else runs.push({ file, line, start, instructions: [instruction] });
  });
  return runs.filter(({ line }) => line > 0);
}

/** A jump back, and the instructions that it repeats. */
export interface Loop {
  readonly first: number;
  readonly last: number;
}

export function loopsOf({ instructions }: CompiledSub): Loop[] {
  return instructions.flatMap(({ operands }, last) =>
    operands.flatMap((operand) =>
      operand.kind === 'label' && operand.sub === undefined && operand.target <= last
        ? [{ first: operand.target, last }]
        : [],
    ),
  );
}

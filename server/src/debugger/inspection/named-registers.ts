import type { Register } from '../../unit/operand';
import type { CompiledSub } from '../../unit/unit';
import { isSameRegister } from '../sources/callees';
import { pirPlaces } from '../sources/places';
import type { SourceMap } from '../sources/source-map';

export interface NamedRegister {
  readonly name: string;
  readonly register: Register;
}

/** The user's names for registers at one instruction. A later name hides the same name, and the register's earlier one. */
export function namesAt(sub: CompiledSub, pc: number, sourceMap: SourceMap): NamedRegister[] {
  const line = pirPlaces(sub.instructions[pc])[0].line - 1;
  const declared =
    sourceMap.annotatedSub(sub)?.names.filter(({ from, to }) => from <= line && line <= to) ?? [];
  return declared.filter(
    ({ name, register }, index) =>
      !declared
        .slice(index + 1)
        .some((later) => later.name === name || isSameRegister(later.register, register)),
  );
}

export function lexicalNames(sub: CompiledSub, sourceMap: SourceMap): readonly NamedRegister[] {
  return sourceMap.annotatedSub(sub)?.lexicals ?? sub.lexicals;
}

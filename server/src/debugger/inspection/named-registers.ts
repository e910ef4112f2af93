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

/** A lexical that only lets inner functions reach a named register goes by that name. */
export function lexicalNames(sub: CompiledSub, sourceMap: SourceMap): NamedRegister[] {
  const named = sourceMap.annotatedSub(sub)?.names.filter(({ from }) => from > -Infinity) ?? [];
  const self = sub.variables.filter(({ name }) => name === 'self');
  return sub.lexicals.map(({ name, register }) => {
    const own = [...named, ...(name.endsWith('_self') ? self : [])];
    return { name: own.find((other) => isSameRegister(other.register, register))?.name ?? name, register };
  });
}

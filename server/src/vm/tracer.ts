import { instructionText, operandText } from '../unit/disassembly';
import type { Operand } from '../unit/operand';
import type { DebugHook } from './debug-hook';
import type { Frame } from './frame';
import { writeError } from './io/standard-streams';
import { PMCNULL } from './pmc/null';
import type { Pmc } from './pmc/pmc';
import { textOf } from './values/string';
import { toStr } from './values/value';

function describe(operand: Operand, frame: Frame): string {
  const { routine } = frame;
  const text = operandText(operand, routine.unit.unit);
  if (operand.kind !== 'register') return text;
  const value = routine.read(frame, operand);
  if (value === null || value === PMCNULL) return `${text}=null`;
  if (operand.type === 'P') return `${text}=${(value as Pmc).type.name}`;
  const shown = textOf(toStr(value, operand.type));
  return `${text}=${operand.type === 'S' ? JSON.stringify(shown) : shown}`;
}

/** For `pir run -t`: prints each instruction, with its registers as they are before it runs. */
export class Tracer implements DebugHook {
  budget = 0;

  check(frame: Frame): boolean {
    this.budget = 0;
    const { instruction } = frame;
    if (instruction !== undefined) {
      const { file, range } = instruction.origin;
      const text = instructionText(instruction, (operand) => describe(operand, frame));
      writeError(`${file.name}:${range.start.line + 1}: ${text}\n`);
    }
    return false;
  }
}

import type { Operand } from '../unit/operand';
import type { DebugHook } from './debug-hook';
import type { Frame } from './frame';
import { writeError } from './io/standard-streams';
import { PMCNULL } from './pmc/null';
import type { Pmc } from './pmc/pmc';
import { textOf } from './values/string';
import { toStr } from './values/value';

function describe(operand: Operand, frame: Frame): string {
  switch (operand.kind) {
    case 'register': {
      const value = frame.sub.routine.read(frame, operand);
      const name = `${operand.type}${operand.index}`;
      if (operand.type === 'P') return `${name}=${value === PMCNULL ? 'null' : (value as Pmc).type.name}`;
      const text = textOf(toStr(value, operand.type));
      return `${name}=${operand.type === 'S' && value !== null ? JSON.stringify(text) : text || 'null'}`;
    }
    case 'string':
      return JSON.stringify(operand.value);
    case 'int':
    case 'num':
      return String(operand.value);
    case 'key':
      return `[${operand.parts.map((part) => describe(part, frame)).join('; ')}]`;
    case 'label':
      return `@${operand.target}`;
    default:
      return `<${operand.kind}>`;
  }
}

/** For `pir run -t`: prints each instruction, with its registers as they are before it runs. */
export class Tracer implements DebugHook {
  budget = 0;

  check(frame: Frame): void {
    this.budget = 0;
    if (frame.instruction === undefined) return;
    const { op, operands, origin } = frame.instruction;
    const shown = [op.form.name, operands.map((operand) => describe(operand, frame)).join(', ')].join(' ');
    writeError(`${origin.file.name}:${origin.range.start.line + 1}: ${shown.trimEnd()}\n`);
  }
}

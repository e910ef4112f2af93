import type { Routine } from '../code/routine';
import { vm } from '../current';
import type { FrameCode } from '../frame';
import { splitIntoBlocks } from './blocks';
import { writeDebugCode } from './debug-code';
import { writeFastCode } from './fast-code';
import { RegisterPlan } from './register-plan';
import { stepFor } from './step';

export interface GeneratedCode {
  readonly code: FrameCode;
  readonly plan: RegisterPlan;
}

/** Turns a routine into a JavaScript function. */
export function generate(routine: Routine): GeneratedCode {
  const { debugHook } = vm;
  const steps = routine.compiled.instructions.map(stepFor);
  const blocks = splitIntoBlocks(steps);
  const plan = new RegisterPlan(
    routine.compiled,
    steps,
    blocks,
    routine.unit.sharesLabels || debugHook !== undefined,
  );
  const flow = { routine, steps, blocks, plan };
  return { code: debugHook === undefined ? writeFastCode(flow) : writeDebugCode(flow, debugHook), plan };
}

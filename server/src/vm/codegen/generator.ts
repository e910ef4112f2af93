import type { Routine } from '../code/routine';
import { perInterpreter, vm } from '../current';
import type { FrameCode } from '../frame';
import { splitIntoBlocks } from './blocks';
import { writeDebugCode } from './debug-code';
import { findShortcuts } from './direct/shortcut';
import { writeFastCode } from './fast-code';
import { narrowed } from './narrowing';
import { PackedCode } from './packed/packed-code';
import { runPacked } from './packed/run-packed';
import { type Placement, type RegisterLayout, RegisterPlan } from './register-plan';
import { type Step, stepFor } from './step';

export interface GeneratedCode {
  readonly code: FrameCode;
  readonly plan: RegisterLayout;
  readonly isDebugCode?: boolean;
}

/** A program this many times `eagerInstructions` in size starts packed: its first subs are run-once set-up code. */
const LARGE_PROGRAM = 10;

const eagerlyCompiled = perInterpreter(() => ({ instructions: 0 }));

/** Gives the code for a routine's first calls. */
export function generateFirst(routine: Routine): GeneratedCode {
  const { eagerInstructions } = vm.compilePolicy;
  const spent = eagerlyCompiled();
  const isEager =
    spent.instructions < eagerInstructions && vm.addresses.size < eagerInstructions * LARGE_PROGRAM;
  routine.packed = vm.codeHook !== undefined || isEager ? undefined : PackedCode.ifRoomFor(routine);
  if (routine.packed !== undefined) return { code: runPacked, plan: routine.packed };
  spent.instructions += routine.compiled.instructionCount;
  return generate(routine, 'compact');
}

/** A timer starts with no call, so a loop after it that makes none would never leave its fast code. */
function makesTimer({ instruction: { op, operands } }: Step): boolean {
  const type = op.form.name === 'new' || op.form.name === 'root_new' ? operands[1] : undefined;
  const name = type?.kind === 'key' ? type.parts.at(-1) : type;
  return name?.kind === 'string' && name.value === 'Timer';
}

/** These run again after waiting, which only debug code allows, and an override may make the first task unseen. */
function waitsForTask({ instruction }: Step): boolean {
  return instruction.op.form.name === 'wait' || instruction.op.form.name === 'receive';
}

/** Turns a routine into a JavaScript function. */
export function generate(routine: Routine, wanted: Placement): GeneratedCode {
  const steps = routine.compiled.instructions.map((instruction) => stepFor(instruction, vm.findOp));
  if (steps.some((step) => makesTimer(step) || waitsForTask(step) || step.definition.startsTask))
    vm.scheduler.becomeConcurrent();
  const { codeHook: debugHook } = vm;
  const shortcuts = debugHook === undefined ? findShortcuts(routine, steps) : undefined;
  const blocks = splitIntoBlocks(steps, {
    takesOver: wanted !== 'compact',
    shortcuts: [...(shortcuts?.keys() ?? [])],
  });
  const placement = routine.unit.sharesLabels || debugHook !== undefined ? 'resident' : wanted;
  const plan = new RegisterPlan(routine.compiled, steps, blocks, placement);
  const flow = { routine, steps: narrowed(steps, blocks, plan), blocks, plan, shortcuts };
  const code =
    debugHook === undefined ? writeFastCode(flow, placement !== 'resident') : writeDebugCode(flow, debugHook);
  return { code, plan, isDebugCode: debugHook !== undefined };
}

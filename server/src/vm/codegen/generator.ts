import type { Routine } from '../code/routine';
import { perInterpreter, vm } from '../current';
import { tuneForLargeProgram, tuneForRunning } from '../engine-flags';
import type { FrameCode } from '../frame';
import { splitIntoBlocks } from './blocks';
import { writeDebugCode } from './debug-code';
import { findShortcuts } from './direct/shortcut';
import { writeFastCode } from './fast-code';
import { PackedCode } from './packed/packed-code';
import { runPacked } from './packed/run-packed';
import { type RegisterLayout, RegisterPlan } from './register-plan';
import { stepFor } from './step';

export interface GeneratedCode {
  readonly code: FrameCode;
  readonly plan: RegisterLayout;
}

/** When subs are compiled whole. */
export interface CompilePolicy {
  /** So many instructions are compiled on their sub's first call, which covers all of a small program. */
  readonly eagerInstructions: number;
  /** Any other sub is compiled when its instructions have run this often on average. */
  readonly runsBeforeCompiling: number;
  /** A sub that needs no frame runs without one after so many calls. A failed attempt repeats one call's work. */
  readonly callsBeforeDirect: number;
}

export const DEFAULT_COMPILE_POLICY: CompilePolicy = {
  eagerInstructions: 1500,
  runsBeforeCompiling: 100000,
  callsBeforeDirect: 100,
};

/** A program with this many times `eagerInstructions` spends those on code that sets it up, and runs once. */
const LARGE_PROGRAM = 10;

const eagerlyCompiled = perInterpreter(() => ({ instructions: 0, isExhausted: false }));

/** Gives the code for a routine's first calls. If that is not compiled, `onHot` is called when it should be. */
export function generateFirst(routine: Routine, onHot: () => void): GeneratedCode {
  const { eagerInstructions, runsBeforeCompiling } = vm.compilePolicy;
  const size = routine.compiled.instructionCount;
  const spent = eagerlyCompiled();
  const isEager =
    spent.instructions < eagerInstructions && vm.addresses.size < eagerInstructions * LARGE_PROGRAM;
  if (vm.debugHook !== undefined || isEager) {
    spent.instructions += size;
    return generate(routine);
  }
  if (!spent.isExhausted) tuneForLargeProgram();
  spent.isExhausted = true;
  const packed = new PackedCode(routine, {
    threshold: size * runsBeforeCompiling,
    compileForCalls: onHot,
    compileForLoops: () => generateForLoops(routine),
  });
  routine.packed = packed;
  return { code: runPacked, plan: packed };
}

/** Turns a routine into a JavaScript function. */
export function generate(routine: Routine): GeneratedCode {
  const { debugHook } = vm;
  const steps = routine.compiled.instructions.map(stepFor);
  const shortcuts = debugHook === undefined ? findShortcuts(routine, steps) : undefined;
  const blocks = splitIntoBlocks(steps, { shortcuts: [...(shortcuts?.keys() ?? [])] });
  const plan = new RegisterPlan(
    routine.compiled,
    steps,
    blocks,
    routine.unit.sharesLabels || debugHook !== undefined ? 'resident' : 'compact',
  );
  const flow = { routine, steps, blocks, plan, shortcuts };
  return { code: debugHook === undefined ? writeFastCode(flow) : writeDebugCode(flow, debugHook), plan };
}

function generateForLoops(routine: Routine): FrameCode {
  // A call that runs for this long is where the time goes, however large the program.
  tuneForRunning();
  const steps = routine.compiled.instructions.map(stepFor);
  const shortcuts = findShortcuts(routine, steps);
  const blocks = splitIntoBlocks(steps, { takesOver: true, shortcuts: [...shortcuts.keys()] });
  const plan = new RegisterPlan(
    routine.compiled,
    steps,
    blocks,
    routine.unit.sharesLabels ? 'resident' : 'taking-over',
  );
  return writeFastCode({ routine, steps, blocks, plan, shortcuts });
}

import type { Routine } from '../code/routine';
import { perInterpreter, vm } from '../current';
import { tuneForLargeProgram, tuneForRunning } from '../engine-flags';
import type { FrameCode } from '../frame';
import { splitIntoBlocks } from './blocks';
import { writeDebugCode } from './debug-code';
import { findShortcuts } from './direct/shortcut';
import { writeFastCode } from './fast-code';
import { narrowed } from './narrowing';
import { PackedCode, reserveCode } from './packed/packed-code';
import { runPacked } from './packed/run-packed';
import { WORD_CAPACITY } from './packed/store';
import { type RegisterLayout, RegisterPlan } from './register-plan';
import { hasDynamicEntries } from './statement-writer';
import { stepFor } from './step';

export interface GeneratedCode {
  readonly code: FrameCode;
  readonly plan: RegisterLayout;
}

/** When subs are compiled whole. */
export interface CompilePolicy {
  /** So many instructions are compiled on their sub's first call, which covers all of a small program. */
  readonly eagerInstructions: number;
  /** Any other sub is compiled when it has run so many instructions, and then each of its own so many times more. */
  readonly instructionsBeforeCompiling: number;
  readonly runsBeforeCompiling: number;
  /** A sub that needs no frame runs without one after so many calls. A failed attempt repeats one call's work. */
  readonly callsBeforeDirect: number;
  /** The room for packed code. Once it is used up, subs are compiled on their first call again. */
  readonly packedWords: number;
}

export const DEFAULT_COMPILE_POLICY: CompilePolicy = {
  eagerInstructions: 1500,
  instructionsBeforeCompiling: 2_000_000,
  runsBeforeCompiling: 3000,
  callsBeforeDirect: 100,
  packedWords: WORD_CAPACITY,
};

/** A program with this many times `eagerInstructions` spends those on code that sets it up, and runs once. */
const LARGE_PROGRAM = 10;

const eagerlyCompiled = perInterpreter(() => ({ instructions: 0, isExhausted: false }));

/** Gives the code for a routine's first calls. */
export function generateFirst(routine: Routine): GeneratedCode {
  const { eagerInstructions, instructionsBeforeCompiling, runsBeforeCompiling } = vm.compilePolicy;
  const size = routine.compiled.instructionCount;
  const spent = eagerlyCompiled();
  const isEager =
    spent.instructions < eagerInstructions && vm.addresses.size < eagerInstructions * LARGE_PROGRAM;
  const start = vm.debugHook !== undefined || isEager ? undefined : reserveCode(size);
  if (start === undefined) {
    spent.instructions += size;
    return generate(routine);
  }
  if (!spent.isExhausted) tuneForLargeProgram();
  spent.isExhausted = true;
  const threshold = instructionsBeforeCompiling + size * runsBeforeCompiling;
  routine.packed = new PackedCode(routine, start, threshold, generateForLoops);
  routine.packedStart = start;
  return { code: runPacked, plan: routine.packed };
}

/** Whether its compiled code uses frames again, as its packed code did. */
export function canReuseFrames(routine: Routine): boolean {
  return routine.packed !== undefined && !routine.compiled.isCoroutine && !hasDynamicEntries(routine);
}

/** Turns a routine into a JavaScript function. */
export function generate(routine: Routine, placement: 'compact' | 'taking-over' = 'compact'): GeneratedCode {
  const { debugHook } = vm;
  const steps = routine.compiled.instructions.map(stepFor);
  const shortcuts = debugHook === undefined ? findShortcuts(routine, steps) : undefined;
  const blocks = splitIntoBlocks(steps, {
    takesOver: placement === 'taking-over',
    shortcuts: [...(shortcuts?.keys() ?? [])],
  });
  const isResident = routine.unit.sharesLabels || debugHook !== undefined;
  const plan = new RegisterPlan(routine.compiled, steps, blocks, isResident ? 'resident' : placement);
  const reusesFrames = canReuseFrames(routine);
  const flow = { routine, steps: narrowed(steps, blocks, plan), blocks, plan, shortcuts, reusesFrames };
  return { code: debugHook === undefined ? writeFastCode(flow) : writeDebugCode(flow, debugHook), plan };
}

/** For a sub that started as packed code. */
export function generateHot(routine: Routine, placement: 'compact' | 'taking-over'): GeneratedCode {
  // A sub that runs for this long is where the time goes, however large the program.
  tuneForRunning();
  return generate(routine, placement);
}

function generateForLoops(routine: Routine): FrameCode {
  return generateHot(routine, 'taking-over').code;
}

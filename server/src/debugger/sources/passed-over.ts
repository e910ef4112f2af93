// Compilers give a line to code that is no statement's: set-up that they move to the top, the joins of branches, the
// return at the end. Stopping there would show a line that is not about to run.
import type { CompiledSub, Instruction } from '../../unit/unit';
import { isSameRegister } from './callees';
import type { InlineBlock } from './inline-blocks';
import { type LineRun, lineRunsOf, type Loop, loopsOf } from './line-runs';
import { linesOfFile } from './source-text';

const DECLARING_OPS: ReadonlySet<string> = new Set([
  'new_p_s',
  'new_p_p',
  'root_new_p_p',
  'set_p_p',
  'null_p',
  'newclosure_p_p',
  'capture_lex_p',
]);

/** These only pass a result on, or tidy up. */
const JOINING_OPS: ReadonlySet<string> = new Set([
  'branch',
  'find_lex',
  'getattribute',
  'get_results',
  'peek_exception',
  'finalize',
  'pop_eh',
  'pop_upto_eh',
  'set_returns',
  'returncc',
]);

/** The lines that can lie between one sub's `.end` and the next one's first instruction, and set no annotation. */
const BEFORE_CODE = /^\s*(#|$|\.(sub|param|const|local|lex|namespace)\b)/;

/** A first line that is blank or a comment, in the usual notations. */
const STARTS_WITHOUT_CODE = /^[ \t]*(#|\/\/|=begin|[\r\n])/;

/** The first run, if its line was only left in force by the sub before. */
export function leftOverIn(runs: readonly LineRun[]): LineRun[] {
  return runs.length >= 2 && inheritsLine(runs[0]) ? [runs[0]] : [];
}

/** Whether no `.annotate` stands between the run and the end of the sub before. */
export function inheritsLine({ instructions: [{ origin }] }: LineRun): boolean {
  const lines = linesOfFile(origin.file);
  let above = origin.range.start.line - 1;
  while (above >= 0 && above < lines.length && BEFORE_CODE.test(lines[above])) above--;
  return /^\s*\.end\b/.test(lines[above] ?? '');
}

function isDeclaration({ instructions }: LineRun, { lexicals }: CompiledSub): boolean {
  const declares = ({ op, operands: [first] }: Instruction): boolean =>
    op.form.name === 'newclosure' || lexicals.some(({ register }) => isSameRegister(register, first));
  return instructions.every(({ op }) => DECLARING_OPS.has(op.form.id)) && instructions.some(declares);
}

function isJoin({ instructions }: LineRun): boolean {
  return instructions.every(({ op }) => JOINING_OPS.has(op.form.name) || op.form.id === 'set_p_p');
}

function holds({ start, instructions }: LineRun, index: number): boolean {
  return index >= start && index < start + instructions.length;
}

/** Declarations that were moved above code of their own line or an earlier one. */
function hoistedAmong(runs: readonly LineRun[], sub: CompiledSub, loops: readonly Loop[]): LineRun[] {
  return runs.filter((run, index) => {
    if (!isDeclaration(run, sub)) return false;
    // In a loop, the jump back has an earlier line anyway.
    const isInLoop = loops.some(({ first, last }) => first <= run.start && run.start <= last);
    const follows = ({ file, line }: LineRun): boolean =>
      file === run.file && (line === run.line || (line < run.line && !isInLoop));
    return runs.slice(index + 1).some(follows);
  });
}

/** Runs that go back to an earlier line only to finish its construct, or the sub. A loop's line is due again. */
function joinsAmong(
  runs: readonly LineRun[],
  loops: readonly Loop[],
  block: InlineBlock | undefined,
): LineRun[] {
  const loopRuns = runs.filter((run) =>
    loops.some(({ first, last }) => holds(run, first) || holds(run, last)),
  );
  const loopLines = new Set(loopRuns.map(({ line }) => line));
  if (block?.isLoopBody) loopLines.add(block.line);
  const firstLine = runs.reduce((lowest, { line }) => Math.min(lowest, line), Infinity);
  const furthest = new Map<string, number>();
  const seen = new Set<number>();
  return runs.filter((run) => {
    const goesBack = run.line < (furthest.get(run.file) ?? 0);
    // Whatever has no line of its own gets the line that the sub opens on.
    const isFallback = run.line === firstLine && seen.has(firstLine);
    if (!goesBack) furthest.set(run.file, run.line);
    seen.add(run.line);
    return goesBack && !loopLines.has(run.line) && (isFallback || isJoin(run));
  });
}

/** The instructions of a sub at whose annotated line the debugger does not stop. */
export function passedOverIn(
  sub: CompiledSub,
  block: InlineBlock | undefined,
  innerBlocks: readonly InlineBlock[],
  sourceText: string,
): Set<Instruction> {
  const loops = loopsOf(sub);
  const passed = new Set<Instruction>();
  let runs = lineRunsOf(sub);
  function passOver(found: readonly LineRun[]): void {
    for (const { instructions } of found) instructions.forEach((instruction) => passed.add(instruction));
    runs = runs.filter(({ instructions }) => !passed.has(instructions[0]));
  }

  passOver(leftOverIn(runs));
  passOver(hoistedAmong(runs, sub, loops));
  // The set-up of a whole file gets line 1, whatever stands there.
  if (STARTS_WITHOUT_CODE.test(sourceText)) passOver(runs.filter(({ line }) => line === 1));
  // The outer sub has already stopped on the line that enters the block.
  if (block !== undefined && !block.isLoopBody) passOver(runs.filter(({ line }) => line === block.line));
  passOver(joinsAmong(runs, loops, block));
  // After a block that runs once, nothing is left of the line that entered it.
  for (const { call, isLoopBody } of innerBlocks) {
    const run = isLoopBody ? undefined : runs.find((each) => holds(each, call));
    for (const instruction of run?.instructions.slice(call - run.start + 1) ?? []) passed.add(instruction);
  }
  return passed;
}

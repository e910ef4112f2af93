// A shortcut lets a compiled loop call a known sub's direct code inline, without returning to the task's run loop.
import type { Routine } from '../../code/routine';
import { vm } from '../../current';
import { Sub } from '../../pmc/control/sub';
import { type Block, splitIntoBlocks } from '../blocks';
import type { OperandWriter } from '../operands';
import { SHORT_VARIABLES } from '../passing-variables';
import type { Step } from '../step';
import type { DirectSub } from './direct-sub';
import { callEnding } from './shape';

/** The callee of the call that ends the block, if the instruction before the call loads it as a constant. */
function knownCallee(routine: Routine, steps: readonly Step[], block: Block): Sub | undefined {
  if (block.end - block.start < 2) return undefined;
  const [load, call] = steps.slice(block.end - 2, block.end).map(({ instruction }) => instruction);
  const named = load.operands.at(1);
  if (call.op.form.id !== 'invokecc_p' || load.op.form.id !== 'set_p_p' || named?.kind !== 'sub')
    return undefined;
  const callee = routine.unit.subConstant(named.index);
  return callee instanceof Sub ? callee : undefined;
}

/** Finds the calls in loops that can take a shortcut. Maps each call's instruction index to its callee. */
export function findShortcuts(routine: Routine, steps: readonly Step[]): Map<number, DirectSub> {
  const shortcuts = new Map<number, DirectSub>();
  const blocks = splitIntoBlocks(steps);
  const isInLoop = ({ start }: Block): boolean =>
    blocks.some((last) => last.start >= start && (last.branchTarget ?? Infinity) <= start);
  for (const block of blocks) {
    const callee = knownCallee(routine, steps, block);
    const call = callee && isInLoop(block) ? callEnding(block, steps, blocks) : undefined;
    if (call === undefined || call.parameters.types.length > SHORT_VARIABLES.length) continue;
    const direct = callee?.routine.directSub();
    if (direct?.suits(call, routine) && block.end + 1 < steps.length) shortcuts.set(block.end - 1, direct);
  }
  return shortcuts;
}

/** Writes a guarded direct call, which falls through to the normal call on failure. `goOn` skips `get_results`. */
export function shortcutCode(
  direct: DirectSub,
  [call, results]: readonly Step[],
  operands: OperandWriter,
  goOn: string,
): string {
  const { use } = operands;
  const [target, interpreter] = [use(direct), use(vm)];
  const callee = operands.operand(call.instruction.operands[0]);
  const values = SHORT_VARIABLES.slice(0, direct.shape.parameters.types.length);
  const result = `${target}.code(${[`${interpreter}.recursionLimit - f.depth - 1`, ...values].join(', ')});`;
  const stored = results.outputs.map((register) => `${operands.register(register)} = `).join('');
  return [
    `if (${target}.isOpen && ${callee}.routine === ${use(direct.routine)} && !${callee}.isOuter) try {`,
    `${interpreter}.isInDirectCode = true; ${stored}${result} ${interpreter}.isInDirectCode = false; ${goOn}`,
    `} catch (error) { ${target}.fail(error); }`,
  ].join(' ');
}

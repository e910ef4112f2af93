// Decides whether a sub can run as direct code: it must have no side effects, and pass only plain positional values.
import type { SignatureOperand } from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import { ParameterList } from '../../calls/parameters';
import { Signature } from '../../calls/signature';
import type { Routine } from '../../code/routine';
import { vm } from '../../current';
import { type Block, reachableFrom, splitIntoBlocks } from '../blocks';
import { type Step, stepFor } from '../step';
import { filledBy, onlyReads, sharedRegisters } from './repeatable';

export interface CallShape {
  readonly parameters: Signature;
  /** The result's signature. Direct code returns at most one value. */
  readonly result: Signature;
}

export interface DirectShape extends CallShape {
  readonly steps: readonly Step[];
  /** The shape of each reachable call, by instruction index. */
  readonly calls: ReadonlyMap<number, CallShape>;
  /** The indexes of the instructions at which direct code gives up: they throw, or can't be reached. */
  readonly exits: ReadonlySet<number>;
}

const CALLS: ReadonlySet<string> = new Set(['invokecc_p', 'callmethodcc_p_s']);
export const TAIL_CALLS: ReadonlySet<string> = new Set(['tailcall_p', 'tailcallmethod_p_s']);
const THROWING: ReadonlySet<string> = new Set(['die', 'throw', 'rethrow']);

/** The instruction's signature, if its op is `opName` and all its values are plain and positional. */
function plainSignature(instruction: Operation | undefined, opName: string): Signature | undefined {
  if (instruction?.op.form.name !== opName) return undefined;
  const list = ParameterList.of((instruction.operands[0] as SignatureOperand).flags, 'parameters');
  return list.exactMatch;
}

/** The signature of the values passed by the call or return that ends a block, if they are plain. */
function passedIn(steps: readonly Step[], block: Block, opName: string): Signature | undefined {
  const passing = steps
    .slice(block.start, block.end)
    .filter(({ instruction }) => /^set_(args|returns)$/.test(instruction.op.form.name));
  return passing.length === 1 ? plainSignature(passing[0].instruction, opName) : undefined;
}

/** The shape of the call that ends a block. Undefined if it is not plain, or a branch targets its `get_results`. */
export function callEnding(
  block: Block,
  steps: readonly Step[],
  blocks: readonly Block[],
): CallShape | undefined {
  if (!CALLS.has(steps[block.end - 1].instruction.op.form.id)) return undefined;
  if (blocks.some(({ branchTarget }) => branchTarget === block.end)) return undefined;
  const parameters = passedIn(steps, block, 'set_args');
  const result = plainSignature(steps.at(block.end)?.instruction, 'get_results');
  return parameters && result && result.types.length <= 1 ? { parameters, result } : undefined;
}

function isScopeless({ compiled, unit }: Routine): boolean {
  const { isCoroutine, lexicals, flags, outer, outerName } = compiled;
  const hasScope = lexicals.length > 0 || flags.has('lex') || outer !== undefined || outerName !== undefined;
  return !hasScope && !isCoroutine && !unit.sharesLabels;
}

export function directShapeOf(routine: Routine): DirectShape | undefined {
  const { instructions } = routine.compiled;
  if (!isScopeless(routine) || instructions.length === 0) return undefined;
  const takesParameters = instructions[0].op.form.name === 'get_params';
  const parameters = takesParameters ? plainSignature(instructions[0], 'get_params') : Signature.empty;
  if (parameters === undefined) return undefined;

  const steps = instructions.map((instruction) => stepFor(instruction, vm.findOp));
  const blocks = splitIntoBlocks(steps);
  const live = reachableFrom([blocks[0]], ({ end }) => THROWING.has(instructions[end - 1].op.form.name));
  const returning = [...live].filter(({ end }) => instructions[end - 1].op.form.name === 'returncc');
  const results = new Set(returning.map((block) => passedIn(steps, block, 'set_returns')));
  const [result] = results;
  if (result === undefined || results.size > 1 || result.types.length > 1) return undefined;
  if (takesParameters && blocks.some(({ branchTarget }) => branchTarget === 0)) return undefined;

  const shared = sharedRegisters(steps);
  const calls = new Map<number, CallShape>();
  const exits = new Set<number>();
  const admits = (index: number, block: Block): boolean => {
    const { name, id } = instructions[index].op.form;
    if (!live.has(block) || THROWING.has(name)) {
      exits.add(index);
      return true;
    }
    if (CALLS.has(id) || TAIL_CALLS.has(id)) {
      const passed = passedIn(steps, block, 'set_args');
      const call = CALLS.has(id)
        ? callEnding(block, steps, blocks)
        : passed && { parameters: passed, result };
      if (call !== undefined) calls.set(index, call);
      return call !== undefined;
    }
    if (name === 'get_params') return index === 0;
    if (name === 'get_results') return CALLS.has(instructions[index - 1]?.op.form.id);
    if (name === 'set_args' || name === 'set_returns') return block.leaves;
    const filled = filledBy(steps[index]);
    return filled === undefined ? name === 'returncc' || onlyReads(steps[index]) : !shared.has(filled.index);
  };
  for (const block of blocks) {
    for (let index = block.start; index < block.end; index++) if (!admits(index, block)) return undefined;
  }
  return { parameters, result, steps, calls, exits };
}

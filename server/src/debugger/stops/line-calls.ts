import type { Operand } from '../../unit/operand';
import type { Frame } from '../../vm/frame';
import type { CallInfo } from '../protocol';
import { namesAt } from '../inspection/named-registers';
import { isMethodCall, isSameRegister, isSubCall, setterAbove } from '../sources/callees';
import { isMadeUpName } from '../sources/inline-blocks';
import { isSameLine } from '../sources/places';
import type { SourceMap } from '../sources/source-map';
import type { Stop } from './stepping';

/** The ops that fetch a sub by the name in their last operand. */
const LOOK_UPS = /^(find_(name|sub_not_null|lex|dynamic_lex|method)|get_(hll_|root_)?global)$/;

/** What the source calls the sub or method that an operand stands for. Undefined for an inline block. */
function calleeName(frame: Frame, index: number, callee: Operand, sourceMap: SourceMap): string | undefined {
  const { compiled, unit } = frame.routine;
  if (callee.kind === 'string') return callee.value;
  if (callee.kind === 'sub') {
    const sub = unit.unit.subs[callee.index];
    if (sourceMap.view === 'annotated' && sourceMap.annotatedSub(sub)?.block) return undefined;
    return isMadeUpName(sub.name.value) ? '(anonymous)' : sub.name.value;
  }
  const above = setterAbove(compiled.instructions, index, callee);
  if (above >= 0) {
    const { op, operands } = compiled.instructions[above];
    const source = operands[operands.length - 1];
    const isCopy = op.form.id === 'set_p_p' || op.form.name === 'newclosure';
    if (source.kind === 'string' && LOOK_UPS.test(op.form.name)) return source.value;
    if (isCopy && source.kind !== 'register') return calleeName(frame, above, source, sourceMap);
  }
  const names = [...namesAt(compiled, index, sourceMap), ...compiled.variables];
  return names.find(({ register }) => isSameRegister(register, callee))?.name ?? '(anonymous)';
}

/** The calls that the stopped line has yet to make, in order. The id of each is the index of its instruction. */
export function callsOnLine({ frame, macroDepth }: Stop, sourceMap: SourceMap): CallInfo[] {
  const { instructions } = frame.routine.compiled;
  const start = Math.max(frame.pc - 1, 0);
  const here = sourceMap.shownPlaces(instructions[start]).slice(0, macroDepth + 1);
  const calls: CallInfo[] = [];
  for (let id = start; id < instructions.length; id++) {
    const instruction = instructions[id];
    const places = sourceMap.shownPlaces(instruction);
    if (!here.every((place, depth) => depth < places.length && isSameLine(place, places[depth]))) break;
    if (!isSubCall(instruction) && !isMethodCall(instruction)) continue;
    const name = calleeName(frame, id, instruction.operands[isSubCall(instruction) ? 0 : 1], sourceMap);
    if (name !== undefined) calls.push({ id, name });
  }
  return calls;
}

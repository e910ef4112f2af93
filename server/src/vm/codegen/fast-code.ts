import type { Register } from '../../unit/operand';
import { badAddress } from '../code/addresses';
import type { FrameCode } from '../frame';
import type { Block } from './blocks';
import { writeControlFlow } from './control-flow';
import { type RoutineFlow, StatementWriter } from './statement-writer';

/** `canDeoptimise` is false for code that keeps every register in the frame. */
export function writeFastCode(flow: RoutineFlow, canDeoptimise: boolean): FrameCode {
  const writer = new StatementWriter(flow);
  const { operands } = writer;
  // The plus tells V8 that the local can stay an unboxed float.
  const load = (register: Register): string =>
    `${operands.register(register)} = ${register.type === 'N' ? '+' : ''}${operands.slot(register)};`;
  const loadsAt = (block: Block): string[] => {
    const loads = flow.plan.loadedAt(block).map(load);
    return loads.length > 0 ? [`case ${block.start}: ${loads.join(' ')} break;`] : [];
  };

  const loads = flow.blocks.flatMap(loadsAt);
  const body = writeControlFlow(flow.blocks, {
    block: (block, goTo) => writer.blockStatements(block, goTo),
    floatsCarried: (start, end) => writer.floatsCarried(start, end),
    elsewhere: `throw ${operands.use(badAddress)}();`,
  });
  const resumes = flow.blocks.some(
    ({ resumption, isExposed, takesOver }) => resumption || isExposed || takesOver,
  );
  const guard =
    canDeoptimise && resumes
      ? `if (f.isReenterable) return f.routine.deoptimise(f, ${operands.use(flow.plan)});`
      : '';
  return writer.compile(
    [guard, ...(loads.length > 0 ? ['switch (pc) {', ...loads, '}'] : []), ...body].join('\n'),
  );
}

import { badAddress } from '../code/addresses';
import type { FrameCode } from '../frame';
import type { Block } from './blocks';
import { type RoutineFlow, StatementWriter } from './statement-writer';

export function writeFastCode(flow: RoutineFlow): FrameCode {
  const writer = new StatementWriter(flow);
  const { operands } = writer;
  const goTo = (target: number): string => `pc = ${target}; continue;`;
  const loadsAt = (block: Block): string[] => {
    const loads = flow.plan
      .loadedAt(block)
      .map((register) => `${operands.register(register)} = ${operands.slot(register)};`);
    return loads.length > 0 ? [`case ${block.start}: ${loads.join(' ')} break;`] : [];
  };

  const lines = ['switch (pc) {', ...flow.blocks.flatMap(loadsAt), '}', 'for (;;) switch (pc) {'];
  for (const block of flow.blocks) {
    lines.push(`case ${block.start}:`);
    for (let index = block.start; index < block.end; index++)
      lines.push(writer.locatedStatement(index, block, goTo));
  }
  lines.push(`default: throw ${operands.use(badAddress)}();`, '}');
  return writer.compile(lines.join('\n'));
}

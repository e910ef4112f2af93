import type { CompiledSub, Instruction } from '../../unit/unit';

const DECLARING_OPS: ReadonlySet<string> = new Set([
  'new_p_s',
  'new_p_p',
  'set_p_p',
  'null_p',
  'newclosure_p_p',
  'capture_lex_p',
]);

function lineOf({ annotations }: Instruction): string {
  return `${annotations.get('file')?.value}:${annotations.get('line')?.value}`;
}

/**
 * Finds hoisted declarations, which the debugger does not stop at. Compilers move the set-up of a block's variables
 * to its top, annotated with the declaring line, although the rest of that line runs later.
 */
export function hoistedDeclarations({ instructions, lexicals }: CompiledSub): Instruction[] {
  if (lexicals.length === 0) return [];
  const runs: Instruction[][] = [];
  instructions.forEach((instruction, index) => {
    if (index === 0 || lineOf(instructions[index - 1]) !== lineOf(instruction)) runs.push([]);
    runs[runs.length - 1].push(instruction);
  });
  const lastRuns = new Map(runs.map((run) => [lineOf(run[0]), run]));
  const declares = (run: Instruction[]): boolean => run.every(({ op }) => DECLARING_OPS.has(op.form.id));
  const lexicalIndexes = new Set(
    lexicals.flatMap(({ register }) => (register.type === 'P' ? [register.index] : [])),
  );
  const setsLexical = ({ operands: [first] }: Instruction): boolean =>
    first.kind === 'register' && first.type === 'P' && lexicalIndexes.has(first.index);
  return runs
    .filter((run) => lastRuns.get(lineOf(run[0])) !== run && declares(run) && run.some(setsLexical))
    .flat();
}

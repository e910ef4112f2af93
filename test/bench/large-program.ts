// A program whose time is spread over many subs, as a compiler's is. It runs as packed code.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Benchmark, medians, node, parrotTime, pirCommand } from './benchmark';

const RULE_COUNT = 1500;
const RULES_IN_CHAIN = 10;

/** Each rule records its visit on a new node, and calls the next of its chain. */
function rule(number: number): string {
  const isLast = (number + 1) % RULES_IN_CHAIN === 0;
  return `
.sub 'rule${number}' :method
  .param int position
  .param pmc options :slurpy :named
  .local pmc seen, node
  seen = getattribute self, 'seen'
  node = new 'Hash'
  node['position'] = position
  seen['rule${number}'] = node
  $S0 = substr 'the text that is matched', position, 1
  if $S0 == ' ' goto skip
  inc position
skip:
  ${isLast ? '' : `position = self.'rule${number + 1}'(position, 'strict' => 1)`}
  .return (position)
.end`;
}

function source(): string {
  const numbers = Array.from({ length: RULE_COUNT }, (_, number) => number);
  const starts = numbers.filter((number) => number % RULES_IN_CHAIN === 0);
  return `
.sub main :main
  .param pmc arguments
  .local int rounds
  .local pmc parser
  rounds = arguments[1]
  $P0 = newclass 'Parser'
  addattribute $P0, 'seen'
  parser = new $P0
  $P1 = new 'Hash'
  setattribute parser, 'seen', $P1
again:
  ${starts.map((number) => `parser.'rule${number}'(4)`).join('\n  ')}
  dec rounds
  if rounds goto again
.end

.namespace ['Parser']
${numbers.map(rule).join('\n')}
`;
}

export const largeProgram: Benchmark = {
  name: 'large-program',
  async *run(parrotTree) {
    const folder = mkdtempSync(join(tmpdir(), 'pir-bench-'));
    const [text, bytecode] = [join(folder, 'large.pir'), join(folder, 'large.pbc')];
    try {
      writeFileSync(text, source());
      node([pirCommand, 'run', '-o', bytecode, text]);
      for (const [form, file, rounds] of [
        ['bytecode', bytecode, 100],
        ['bytecode', bytecode, 1000],
        ['source', text, 100],
      ] as const) {
        const args = [file, String(rounds)];
        const theirs = await parrotTime(parrotTree, args);
        const [ours] = await medians(5, [pirCommand, 'run', ...args]);
        const name = `${RULE_COUNT} methods, ${form}, ${rounds} calls each, against Parrot`;
        yield { name, value: ours / theirs, unit: 'x', limit: 1 };
      }
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};

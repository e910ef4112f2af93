import assert from 'node:assert/strict';
import { readBytecode } from '../../server/src/bytecode/read';
import { runPir } from '../vm/run-pir';

/** Gives the bytecode, and what was printed while compiling. */
export async function compile(source, options = {}) {
  let bytecode;
  const { stdout, stderr } = await runPir(source, { ...options, onCompiled: (bytes) => (bytecode = bytes) });
  assert.equal(stderr, '');
  return { bytecode, stdout };
}

export function read(bytes) {
  const fileNamed = (name) => ({ path: name, name, text: '' });
  return readBytecode(bytes, fileNamed('test.pbc'), fileNamed);
}

/** Has every kind of segment, constant and operand. */
export const TOUR = `
.HLL 'tour'
.loadlib 'trans_ops'
.sub table :immediate :anon
  $P0 = new 'Hash'
  $P0['answer'] = 42
  .return ($P0)
.end
.sub start :init :tag('a', 'z')
  say 'init'
.end
.sub main :main
  .annotate 'file', 'tour.src'
  .annotate 'line', 7
  .const 'Sub' values = 'table'
  $S0 = 'answer'
  $I0 = values[$S0]
  say $I0
  $N0 = cos 0.0
  $N0 *= 2.5
  say $N0
  say 9223372036854775807
  say utf8:"\\x{1F600}"
  .annotate 'line', 8
  $P0 = new ['Shape']
  $S0 = $P0
  say $S0
  kind(1)
  kind('a')
  kind($P0)
  $P1 = box 5
  .lex 'shared', $P1
  inner()
  $I1 = 2
again:
  $I0 = count()
  say $I0
  dec $I1
  if $I1 goto again
  push_eh caught
  die 'thrown'
caught:
  .get_results ($P2)
  $P3 = $P2.'annotations'()
  $S0 = $P3['line']
  say $S0
.end
.sub inner :outer('main')
  $P0 = find_lex 'shared'
  helper($P0 :named('value'))
.end
.sub count
  .yield (1)
  .yield (2)
.end
.sub kind :multi(int)
  .param int x
  say 'int'
.end
.sub kind :multi(_)
  .param pmc x
  say 'any'
.end
.sub kind :multi(['Shape'])
  .param pmc x
  say 'shape'
.end
.sub helper
  .param pmc value :named('value')
  say value
.end
.namespace ['Shape']
.sub define :init :anon
  $P0 = newclass ['Shape']
.end
.sub text :vtable('get_string') :method
  .return ('a shape')
.end
`;

export const TOUR_OUTPUT = 'init|42|2.5|9223372036854775807|😀|a shape|int|any|shape|5|1|2|8'.split('|');

const LARGEST_INTEGER = '9223372036854775807';

/** The tour for machines with 4-byte words. */
export const SMALL_TOUR = TOUR.replace(LARGEST_INTEGER, '2147483647');
export const SMALL_TOUR_OUTPUT = TOUR_OUTPUT.map((line) => line.replace(LARGEST_INTEGER, '2147483647'));

/** The bytes as a PIR string. */
export function binaryLiteral(bytes) {
  return `binary:"${Buffer.from(bytes).toString('hex').replace(/../g, '\\x$&')}"`;
}

import { inlayHintsIn } from '../../../server/src/ide/assist/inlay-hints';
import { check } from '../check';
import { parseFixture } from '../fixture';
import { GREET, inSub, TWICE } from './in-sub';

/** Compares the cursor's line with its hints written in. */
function checkLine(fixture, expected) {
  const {
    files,
    cursor: { name, position },
  } = parseFixture(fixture);
  const { line } = position;
  const range = { start: { line, character: 0 }, end: { line, character: 1000 } };
  const withHints = ({ workspace, cursor }) =>
    inlayHintsIn(workspace, { path: cursor.path, range }).reduceRight(
      (text, { position: { character }, label }) =>
        `${text.slice(0, character)}<${label}>${text.slice(character)}`,
      files.get(name).split('\n')[line],
    );
  return check(withHints, fixture, expected);
}

describe('inlay hints', () => {
  const slurpy = '.sub f\n.param pmc rest :slurpy\n.end';
  const cases = {
    'name the parameters': [
      inSub("$0greet('😀', 2, 'loud' => 1)", GREET),
      "greet(<who:>'😀', <times:>2, 'loud' => 1)",
    ],
    'pass over an argument of the same name': [inSub('.local string who\n$0greet(who)', GREET), 'greet(who)'],
    'stop at a flattened argument': [inSub('$0greet(thing :flat, 2)', GREET), 'greet(thing :flat, 2)'],
    'name a slurpy parameter once': [inSub('$0f(1, 2)', slurpy), 'f(<rest:>1, 2)'],
    "name a method's parameters": [inSub("thing = getstdin\n$0thing.'read'(5)"), "thing.'read'(<count:>5)"],
    "name a macro's parameters": [inSub('$0.twice(1, 2)', TWICE), '.twice(<what:>1, <end:>2)'],
    'pass over a block that starts on the next line': [inSub('.twice(1, {\n$0say 1\n})', TWICE), 'say 1'],
    'give the value of a constant': [inSub('.const num HALF = 0.5\n$0say HALF'), 'say HALF<= 0.5>'],
    'give both for a macro constant': [inSub('$0f(.N)', `.macro_const N 3\n${slurpy}`), 'f(<rest:>.N<= 3>)'],
    "appear once in a macro's body": [
      inSub('.m()\n.m()', `${slurpy}\n.macro m()\n$0f(1)\n.endm`),
      'f(<rest:>1)',
    ],
    'appear in an included fragment': [
      `//- /main.pir\n${inSub(".include 'a.pir'", slurpy)}//- /a.pir\n$0f(1)\n`,
      'f(<rest:>1)',
    ],
  };
  for (const [name, [fixture, expected]] of Object.entries(cases))
    it(name, () => checkLine(fixture, expected));
});

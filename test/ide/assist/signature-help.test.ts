import { signatureHelpAt } from '../../../server/src/ide/assist/signature-help';
import { check } from '../check';
import { GREET, inSub, TWICE } from './in-sub';

/** The active signature, with its active parameter in angle brackets. */
function active({ workspace, cursor }) {
  const help = signatureHelpAt(workspace, cursor);
  if (help === undefined) return undefined;
  const { label, parameters, activeParameter } = help.signatures[help.activeSignature];
  if (activeParameter === undefined) return label;
  const [start, end] = parameters[activeParameter];
  return `${label.slice(0, start)}<${label.slice(start, end)}>${label.slice(end)}`;
}

describe('signature help', () => {
  const loud = "int is_loud :named('loud') :optional";
  const multi = '.sub f :multi(_)\n.param pmc a\n.end\n.sub f :multi(_, _)\n.param pmc a\n.param pmc b\n.end';
  const cases = {
    'the form that fits the operands': [inSub('add ratio, ratio, $0'), 'add out num result, num a, <num b>'],
    'the operand being typed': [inSub("push thing, 'a$0"), 'push pmc array, <string value>'],
    'a result as the first operand': [inSub('count = length $0'), 'length out int result, <string text>'],
    'a key as part of its operand': [inSub('set thing[1], count$0'), 'set pmc destination[int], <int value>'],
    'a positional argument': [
      inSub("greet('a, (b', $0", GREET),
      `greet(string who, <int times :optional>, ${loud})`,
    ],
    'a named argument': [
      inSub("greet('loud' => $0)", GREET),
      `greet(string who, int times :optional, <${loud}>)`,
    ],
    'the multi sub that has room': [inSub('f(1, $0', multi), 'f(pmc a, <pmc b>)'],
    'no parameter for an argument too many': [inSub('main(1, $0'), 'main()'],
    'a sub in a constant': [inSub(".const 'Sub' g = 'f'\ng($0", '.sub f\n.param int a\n.end'), 'f(<int a>)'],
    'a built-in method': [inSub("thing = getstdin\nthing.'read'($0"), 'read(<int count>) -> string'],
    'a macro call over several lines': [inSub('.twice({a, b},\n$0)', TWICE), '.twice(what, <end>)'],
    'nothing after the call': [inSub("greet('a')$0", GREET), undefined],
    'nothing in a comment': [inSub('add count, # $0'), undefined],
    'nothing for a local that is named like an op': [inSub('.local int length\nlength = $0'), undefined],
  };
  for (const [name, [fixture, expected]] of Object.entries(cases))
    it(`shows ${name}`, () => check(active, fixture, expected));
});

/** A fixture whose main sub has a variable of each type and a label, and then these lines. */
export function inSub(lines: string, above = ''): string {
  const declarations = '.local int count\n.local num ratio\n.local string text\n.local pmc thing\ntop:';
  return `${above}\n.sub main\n${declarations}\n${lines}\n.end\n`;
}

export const GREET = [
  '=item greet',
  '',
  'Greets C<who>, B<loudly I<or not>>.',
  '',
  '=cut',
  '',
  '.sub greet',
  '.param string who',
  '.param int times :optional',
  '.param int has_times :opt_flag',
  ".param int is_loud :named('loud') :optional",
  '.end',
].join('\n');

export const TWICE = '# Says it two times.\n.macro twice(what, end)\n  say .what\n  say .what\n.endm';

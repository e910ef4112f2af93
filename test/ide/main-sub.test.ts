import { mainSubIn } from '../../server/src/ide/main-sub';
import { check } from './check';

function main(project) {
  const place = mainSubIn(project.workspace, project.cursor.path);
  return place && project.line(place);
}

describe('the main sub', () => {
  it('is the first with :main', () =>
    check(main, '.sub a\n.end\n.sub b :main\n.end\n.sub c :main\n.end', 'main.pir:3'));
  it('is otherwise the first', () => check(main, '\n\n.sub a\n.end\n.sub b\n.end', 'main.pir:2'));
  it('is not in a library', () => check(main, '.sub a :load\n.end', undefined));
  it('may be opened by a macro', () =>
    check(main, '.macro go\n.sub a :main\n.endm\n.go\n.end', 'main.pir:4'));
  it('is found in PASM', () => check(main, '//- /a.pasm\n# head\nprint 1\nend', 'a.pasm:2'));
  it('is not the first sub of a fragment', () =>
    check(main, "//- /main.pir\n.include 'a.pir'\n//- /a.pir\n$0.sub a\n.end", undefined));
});

import { incomingCalls, outgoingCalls, subsNamedAt } from '../../server/src/ide/call-hierarchy';
import { documentLinks } from '../../server/src/ide/document-links';
import { documentSymbols } from '../../server/src/ide/document-symbols';
import { subsAt } from '../../server/src/ide/subs-at';
import { workspaceSymbols } from '../../server/src/ide/workspace-symbols';
import { check, type Project } from './check';

function outline({ workspace, cursor }: Project) {
  const show = ({ name, kind, range, children }, depth) => [
    `${'  '.repeat(depth)}${kind} ${name} ${range.start.line + 1}-${range.end.line + 1}`,
    ...children.flatMap((child) => show(child, depth + 1)),
  ];
  return documentSymbols(workspace, cursor.path).flatMap((item) => show(item, 0));
}

function calls(direction) {
  return ({ workspace, cursor }: Project) =>
    direction(workspace, cursor).map(
      ({ sub, ranges }) => `${sub.name} ${ranges.map(({ start }) => start.line + 1)}`,
    );
}

describe('document symbols', () => {
  it('nests subs in namespaces, and locals and labels in subs', () =>
    check(
      outline,
      `
      .macro_const SIZE 3
      .namespace ['A'; 'B']
      .sub area :method
        .param int scale
        $I0 = scale
      done:
      .end
      .namespace []
      .sub ''
      .end
      `,
      [
        'constant SIZE 1-1',
        'namespace A;B 2-7',
        '  method area 3-7',
        '    variable scale 4-4',
        '    label done 6-6',
        "sub '' 9-10",
      ],
    ));

  it('lists what a fragment declares, once', () =>
    check(
      outline,
      `
      //- /main.pir
      .sub a
        .include 'body.pir'
      .end
      .sub b
        .include 'body.pir'
      .end
      //- /body.pir
      .local int $0n
      `,
      ['variable n 1-1'],
    ));
});

describe('workspace symbols', () => {
  it('puts the closest match first', () =>
    check(
      ({ workspace }) =>
        workspaceSymbols(workspace, 'area').map(({ name, container }) => `${container}/${name}`),
      `
      //- /a.pir
      .macro a_real_macro()
      .endm
      .sub other
      .end
      //- /b.pir
      .namespace ['Square']
      .sub Area :method
      .end
      `,
      ['Square/Area', '/a_real_macro'],
    ));
});

describe('call hierarchy', () => {
  const source = `
      //- /main.pir
      .macro via()
        work()
      .endm
      .sub main
        work()
        .const 'Sub' held = 'work'
        held()
        $P0 = get_global 'idle'
        $P1.'size'()
      .end
      .sub idle
        .via()
      .end
      .sub work
      .end
      //- /lib.pir
      .sub length :method('size')
      .end
      `;

  it('starts from a call', () =>
    check(
      ({ workspace, cursor }) => subsNamedAt(workspace, cursor).map(({ name }) => name),
      source.replace("'size'", "'$0size'"),
      ['length'],
    ));

  it('finds callers, through registers and macros', () =>
    check(calls(incomingCalls), source.replace('.sub work', '.sub $0work'), ['main 5,6', 'idle 11']));

  it('finds the callers of a method by its method name', () =>
    check(calls(incomingCalls), source.replace('length', '$0length'), ['main 9']));

  it('finds callees, and not a sub that is only fetched', () =>
    check(calls(outgoingCalls), source.replace('.sub main', '.sub $0main'), ['work 5,6', 'length 9']));
});

describe('document links', () => {
  it('links the files that exist', () =>
    check(
      (project) =>
        documentLinks(project.workspace, project.cursor.path).map(
          (link) => `${project.quote(link)} ${project.name(link.target)}`,
        ),
      `
      //- /main.pir
      .include 'defs.pir'
      .sub main
        .annotate 'file', 'main.nqp'
        load_bytecode 'lib.pbc'
        load_bytecode 'lost.pbc'
      .end
      //- /defs.pir
      //- /lib.pir
      //- /main.nqp
      `,
      ["main.pir:1 'defs.pir' defs.pir", "main.pir:3 'main.nqp' main.nqp", "main.pir:4 'lib.pbc' lib.pir"],
    ));
});

describe('the subs at a cursor', () => {
  const names = ({ workspace, cursor }: Project) =>
    subsAt(workspace.rootOf(cursor.path).analysis, cursor).map(({ body }) => body.header.name.value);

  it('reaches past the last line of a sub with no end', () =>
    check(names, '.sub a\n.end\n.sub b\n\n$0\n', ['b']));

  it('gives the callers of a macro', () =>
    check(names, '.macro m()\n$0noop\n.endm\n.sub a\n.end\n.sub b\n.m()\n.end\n', ['b']));
});

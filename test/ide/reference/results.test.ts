import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assertPrints, runPir } from '../../vm/run-pir';
import { resultTypeOf } from '../../../server/src/ide/reference/op-results';
import { ownMethodsOf, PMC_TYPES } from '../../../server/src/ide/reference/pmc-types';
import { FORMS, LOAD_OPS, OPERANDS, opText } from './op-text';

/** Runs the code in a language that maps the type to `Mapped`, and prints the type of `subject`. */
const withMapped = (typeName, code) => `${LOAD_OPS}
.HLL 'language'
.sub map :anon :immediate
  $P0 = get_class '${typeName}'
  $P1 = subclass $P0, 'Mapped'
  $P2 = getinterp
  $P2.'hll_map'($P0, $P1)
.end
${program(code)}`;

const program = (code) => `
.sub main :main
  .local pmc subject
  ${code}
  $S0 = typeof subject
  say $S0
.end
`;

const lineageOf = (name) => (name === undefined ? [] : [name, ...lineageOf(PMC_TYPES.get(name)?.parent)]);

describe('the result types in the reference tables', () => {
  let folder;
  const path = (name) => `'${join(folder, name).replaceAll('\\', '/')}'`;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'pir-results-'));
    const source = '.sub library\n.end\n';
    writeFileSync(join(folder, 'library.pir'), source);
    await runPir(source, { onCompiled: (bytes) => writeFileSync(join(folder, 'library.pbc'), bytes) });
  });
  after(() => rmSync(folder, { recursive: true }));

  /** For the ops that the usual operands don't suit. */
  const opCode = () => ({
    open_p_s: `subject = open ${path('library.pir')}`,
    open_p_s_s: `subject = open ${path('library.pir')}, 'r'`,
    fdopen_p_i_s: "subject = fdopen 1, 'w'",
    load_bytecode_p_s: `subject = load_bytecode ${path('library.pbc')}`,
    slurp_array_from_p_p_i: "$P0 = split '', 'ab'\nsubject = slurp_array_from $P0, 0",
    iter_p_p: "$P0 = new 'Hash'\nsubject = iter $P0",
    new_callback_p_p_p_s: "$P0 = get_global 'main'\nsubject = new_callback $P0, $P0, 'vUi'",
    newclosure_p_p: "$P0 = get_global 'main'\nsubject = newclosure $P0",
    peek_exception_p: "push_eh caught\ndie 'a'\ncaught:\npeek_exception subject",
  });

  for (const form of FORMS.filter(resultTypeOf)) {
    it(`fit ${form.id}`, async () => {
      const { typeName, isExact, isMapped } = resultTypeOf(form);
      const code = opCode()[form.id] ?? `${OPERANDS}\n${opText(form, 0)}`;
      const found = (await runPir(LOAD_OPS + program(code))).stdout.trim();
      assert.ok((isExact ? [found] : lineageOf(found)).includes(typeName), found);
      await assertPrints(withMapped(typeName, code), [isMapped ? 'Mapped' : found]);
    });
  }

  const THIS_SUB = "$P0 = get_global 'main'";
  const invocantCode = () => ({
    Sub: THIS_SUB,
    PackfileView: `${THIS_SUB}\n$P0 = $P0.'get_packfile'()`,
    IMCCompiler: "$P0 = compreg 'PIR'",
    NameSpace: '$P0 = get_namespace',
    StructView: "$P0 = new 'StructView', [33; 0]",
    Complex: "$P0 = new 'Complex'\n$P0 = '1+2i'",
    Handle: `$P0 = new 'FileHandle'\n$P0.'open'(${path('library.pir')})`,
  });
  const argumentText = () => ({
    compile: '".sub a\\n.end\\n"',
    compile_file: path('library.pir'),
    stat: path(''),
    lstat: path(''),
    readdir: path(''),
  });

  const methods = [...PMC_TYPES.keys()].flatMap(ownMethodsOf);
  for (const { owner, name, parameters, result } of methods.filter(({ result }) => PMC_TYPES.has(result))) {
    it(`fit ${owner}.${name}, whatever is mapped`, async () => {
      const invocant = invocantCode()[owner] ?? `$P0 = new '${owner}'`;
      const values = argumentText()[name] ?? parameters.filter(({ mark }) => mark === '').map(() => '1');
      await assertPrints(withMapped(result, `${invocant}\nsubject = $P0.'${name}'(${values})`), [result]);
    });
  }

  it('are register types or PMC types', () => {
    const known = [undefined, 'int', 'num', 'string', 'pmc', ...PMC_TYPES.keys()];
    assert.deepEqual(
      methods.filter(({ result }) => !known.includes(result)),
      [],
    );
  });
});

import assert from 'node:assert/strict';
import { inLastInterpreter, runPir } from '../../vm/run-pir';
import { needsOf } from '../../../server/src/ide/reference/op-needs';
import { builtInHas, overridesThatServe } from '../../../server/src/ide/reference/vtables';
import { VTABLE_NAMES } from '../../../server/src/opcodes/vtable-names';
import { Pmc } from '../../../server/src/vm/pmc/pmc';
import { builtInTypes } from '../../../server/src/vm/pmc/registry';
import { vtableSlots } from '../../../server/src/vm/pmc/vtable-slots';
import { FORMS, LOAD_OPS, OPERANDS, opText } from './op-text';

const USES = FORMS.flatMap((form) => needsOf(form).map((need) => ({ form, ...need })));
const NOT_IMPLEMENTED = /^\w+\(\) not implemented in class/;

const useSub = ({ form, operand }, index) => `
.sub use${index}
  .param pmc subject
  ${OPERANDS}
  ${opText(form, operand)}
done:
.end`;

/** `try` prints what a use throws. `object` makes an object whose overrides throw `reached`. */
const PROGRAM = `${LOAD_OPS}${USES.map(useSub).join('')}
.sub try
  .param pmc use
  .param pmc subject
  push_eh caught
  use(subject)
  say 'no error'
  .return ()
caught:
  .get_results ($P0)
  say $P0
.end
.sub object
  .param pmc entries :slurpy
  $P0 = new 'Class'
  $P1 = get_global 'override'
next:
  unless entries goto made
  $S0 = shift entries
  $P0.'add_vtable_override'($S0, $P1)
  goto next
made:
  $P2 = new $P0
  .return ($P2)
.end
.sub override
  .param pmc all :slurpy
  die 'reached'
.end`;

/** The message of each use, when its operand is what the `subject` code puts in `$P0`. */
async function messagesOf(trials) {
  const lines = trials.map(
    ({ use, subject }) => `${subject}\n$P1 = get_global 'use${USES.indexOf(use)}'\ntry($P1, $P0)`,
  );
  const { stdout, stderr } = await runPir(`${PROGRAM}\n.sub main :main\n${lines.join('\n')}\n.end\n`);
  assert.equal(stderr, '');
  const messages = stdout.trimEnd().split('\n');
  assert.equal(messages.length, trials.length);
  return messages;
}

async function assertAllThrow(trials, isRight) {
  assert.notEqual(trials.length, 0);
  const messages = await messagesOf(trials);
  const wrong = trials.flatMap(({ use, subject }, index) =>
    isRight(messages[index], use) ? [] : `${use.form.id} after ${subject}: ${messages[index]}`,
  );
  assert.deepEqual(wrong, []);
}

const objectWith = (entries) => `$P0 = object(${entries.map((entry) => `'${entry}'`).join(', ')})`;
const MADE_OTHERWISE = {
  ArrayIterator: "$P0 = new 'ResizablePMCArray'\n$P0 = iter $P0",
  HashIterator: "$P0 = new 'Hash'\n$P0 = iter $P0",
  OrderedHashIterator: "$P0 = new 'OrderedHash'\n$P0 = iter $P0",
  StringIterator: "$P0 = box 'a'\n$P0 = iter $P0",
  LexPad: "$P0 = new 'LexInfo'\n$P0 = new 'LexPad', $P0",
  DynLexPad: "$P0 = new 'LexInfo'\n$P0 = new 'DynLexPad', $P0",
  IMCCompiler: "$P0 = compreg 'PIR'",
  StructView: "$P0 = new 'StructView', [33; 0]",
};
const instanceOf = (typeName) => MADE_OTHERWISE[typeName] ?? `$P0 = new '${typeName}'`;
const usesLackedBy = (typeName) => USES.filter(({ entry }) => !builtInHas(typeName, entry));
const PLAIN_TYPES = builtInTypes.filter(({ name }) => name !== 'Null' && name !== 'Object');

describe('the tables of vtable entries', () => {
  it('name the entry at which each op fails on the null PMC', async () => {
    const trials = usesLackedBy('Null').map((use) => ({ use, subject: 'null $P0' }));
    await assertAllThrow(trials, (message, { form, entry }) =>
      message.startsWith(form.name === 'say' ? 'Null PMC in say' : `Null PMC access in ${entry}(`),
    );
  });

  it('know the ops that accept the null PMC', async () => {
    const uses = USES.filter(({ entry }) => builtInHas('Null', entry));
    await assertAllThrow(
      uses.map((use) => ({ use, subject: 'null $P0' })),
      (message) => message === 'no error',
    );
  });

  it('deny a type only the entries for which the op throws', async () => {
    const trials = PLAIN_TYPES.flatMap(({ name }) =>
      usesLackedBy(name).map((use) => ({ use, subject: instanceOf(name) })),
    );
    await assertAllThrow(trials, (message) => NOT_IMPLEMENTED.test(message));
  });

  it('give a type every entry that it implements, whatever its value', async () => {
    await runPir('noop');
    const slots = [...vtableSlots, { name: 'invoke', method: 'invoke' }].filter(({ name }) =>
      USES.some(({ entry }) => entry === name),
    );
    const wrong = PLAIN_TYPES.flatMap((type) => {
      const pmc = inLastInterpreter(() => type.create());
      const own = slots.filter(({ method }) => pmc[method] !== Pmc.prototype[method]).map(({ name }) => name);
      const served = slots.filter(({ name }) => overridesThatServe(name).some((each) => own.includes(each)));
      return served
        .filter(({ name }) => !builtInHas(type.name, name))
        .map(({ name }) => `${type.name} ${name}`);
    });
    assert.deepEqual(wrong, []);
  });

  it('cover every type that the VM can make, and grant any other type everything', () => {
    const granted = builtInTypes.filter(({ name }) => usesLackedBy(name).length === 0);
    assert.deepEqual(granted.map(({ name }) => name).sort(), ['Handle', 'Iterator', 'STMRef', 'SharedRef']);
    assert.deepEqual(usesLackedBy('Callback'), []);
  });

  it('name overrides that each answer for an object', async () => {
    const trials = usesLackedBy('Object').flatMap((use) =>
      overridesThatServe(use.entry).map((entry) => ({ use, subject: objectWith([entry]) })),
    );
    await assertAllThrow(trials, (message) => message === 'reached');
  });

  it('name every override that answers for an object', async () => {
    // These run when the object is made, or when the message is.
    const others = [...VTABLE_NAMES].filter((name) => name !== 'init' && name !== 'name');
    const trials = usesLackedBy('Object').map((use) => ({
      use,
      subject: objectWith(others.filter((name) => !overridesThatServe(use.entry).includes(name))),
    }));
    await assertAllThrow(trials, (message) => NOT_IMPLEMENTED.test(message));
  });
});

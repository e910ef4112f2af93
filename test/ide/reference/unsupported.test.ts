import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { assertPrints, runPir } from '../../vm/run-pir';
import { typesOfLibrary } from '../../../server/src/ide/reference/native-libraries';
import { PARROT_LIBRARIES } from '../../../server/src/source/parrot-libraries';
import { ownMethodsOf, PMC_TYPES } from '../../../server/src/ide/reference/pmc-types';
import {
  isUnsupportedMethod,
  isUnsupportedOp,
  isUnsupportedType,
} from '../../../server/src/ide/reference/unsupported';
import { opLibraries } from '../../../server/src/opcodes/catalogue';
import { findOp } from '../../../server/src/vm/ops';
import { builtInTypes } from '../../../server/src/vm/pmc/registry';
import { FORMS } from './op-text';

describe('the table of what is not supported', () => {
  it('has just the ops that the VM lacks', () => {
    assert.deepEqual(
      FORMS.filter(isUnsupportedOp),
      FORMS.filter(({ id }) => findOp(id) === undefined),
    );
  });

  it('has just the types that the VM refuses to make', async () => {
    for (const name of PMC_TYPES.keys()) {
      const { stderr } = await runPir(`$P0 = new '${name}'`);
      assert.equal(isUnsupportedType(name), /is not supported|not found/.test(stderr), name);
    }
  });

  it('has just the methods that the VM lacks or refuses', async () => {
    const methods = [...PMC_TYPES.keys()].flatMap(ownMethodsOf);
    const isRefused = ({ owner, name }) => {
      const type = builtInTypes.find((each) => each.name === owner);
      return !type.methods.has(name) || `${owner}.${name}` === 'OS.chroot';
    };
    assert.deepEqual(
      methods.filter(({ owner, name }) => isUnsupportedMethod(owner, name)),
      methods.filter(isRefused),
    );
    const { stderr } = await runPir("$P0 = new 'OS'\n$P0.'chroot'('no such folder')");
    assert.match(stderr, /is not supported/);
  });

  it('passes a method on to descendants, and knows no misspelt one', () => {
    assert.equal(isUnsupportedMethod('ExceptionHandler', 'rid'), true);
    assert.equal(isUnsupportedMethod('ExceptionHandler', 'rdi'), false);
  });
});

describe("the tables of Parrot's libraries", () => {
  it('give each library that the VM loads its types', async () => {
    for (const name of [...opLibraries(), 'os', ...builtInTypes.flatMap(({ library }) => library ?? [])]) {
      await assertPrints(`$P0 = loadlib '${name}'\n$I0 = istrue $P0\nsay $I0`, [1]);
      const types = builtInTypes.filter(({ library }) => library === name).map((type) => type.name);
      assert.deepEqual(typesOfLibrary(name), types);
    }
  });

  it('know the native libraries that the VM lacks, by name or path', () => {
    assert.deepEqual(typesOfLibrary('dynext/select.so'), ['Select']);
    assert.deepEqual(typesOfLibrary('foo_group'), ['Foo', 'Foo2']);
    assert.equal(typesOfLibrary('perl6_group'), undefined);
  });

  it('have the libraries that ship with the VM, but for its own', () => {
    const shipped = readdirSync(join(__dirname, '../../../server/runtime/library'), { recursive: true })
      .filter((file) => file.endsWith('.pir'))
      .map((file) => file.replaceAll('\\', '/').replace(/\.pir$/, ''));
    assert.notEqual(shipped.length, 0);
    const isPart = (name) => /^(Test\/More|P6object|data_json|distutils|osutils)\//.test(name);
    assert.deepEqual(
      shipped.filter((name) => !isPart(name) && !PARROT_LIBRARIES.includes(name)),
      ['Binary/Layout'],
    );
  });
});

import assert from 'node:assert/strict';
import '../../../server/src/vm/interpreter';
import { DIRECTIVE_TABLE, OLD_DIRECTIVE_TEXTS } from '../../../server/src/ide/reference/directives';
import { ownMethodsOf, PMC_TYPES } from '../../../server/src/ide/reference/pmc-types';
import { isUnsupportedMethod, isUnsupportedType } from '../../../server/src/ide/reference/unsupported';
import {
  DIRECTIVES,
  OLD_DIRECTIVES,
  PREPROCESSOR_DIRECTIVES,
  RENAMED_DIRECTIVES,
} from '../../../server/src/syntax/directives';
import { CORE_TYPE_NAMES } from '../../../server/src/unit/type-names';
import { builtInTypes } from '../../../server/src/vm/pmc/registry';

const sorted = (...lists) => [...new Set(lists.flatMap((list) => [...list]))].sort();
const isFromMissingLibrary = (name) => isUnsupportedType(name) && PMC_TYPES.get(name).library !== undefined;

describe('the reference tables', () => {
  it('have every directive', () => {
    assert.deepEqual(sorted(DIRECTIVE_TABLE.keys()), sorted(DIRECTIVES, PREPROCESSOR_DIRECTIVES));
    assert.deepEqual(sorted(OLD_DIRECTIVE_TEXTS.keys(), RENAMED_DIRECTIVES.keys()), sorted(OLD_DIRECTIVES));
  });

  it('have every PMC type', () => {
    assert.deepEqual(
      sorted([...PMC_TYPES.keys()].filter((name) => !isFromMissingLibrary(name))),
      sorted(
        CORE_TYPE_NAMES,
        builtInTypes.map(({ name }) => name),
      ),
    );
  });

  it("give each type the VM's parent and methods", () => {
    for (const { name, parent, methods } of builtInTypes) {
      const supported = (names) => sorted(names).filter((method) => !isUnsupportedMethod(name, method));
      const inTable = supported(ownMethodsOf(name).map((method) => method.name));
      assert.deepEqual(
        { name, parent: PMC_TYPES.get(name)?.parent, methods: inTable },
        { name, parent: parent?.name, methods: supported(methods.keys()) },
      );
    }
  });

  it("give each method the VM's parameters", () => {
    const specOf = ({ type, name, mark }) => type[0].toUpperCase() + mark + (mark === ':' ? name : '');
    const differences = builtInTypes.flatMap((type) =>
      ownMethodsOf(type.name).flatMap(({ name, parameters }) => {
        const specs = type.methods.get(name)?.specs?.join();
        return specs === undefined || specs === parameters.map(specOf).join()
          ? []
          : `${type.name}.${name}(${specs})`;
      }),
    );
    assert.deepEqual(differences, []);
  });
});

// The table that `iglobals.pasm` indexes.
import { loadedLibraries } from '../../code/libraries';
import { perInterpreter, vm } from '../../current';
import { fromText } from '../../values/string';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { compilers } from './compiler';

export const programArguments = perInterpreter(() => vm.newPmc('ResizableStringArray'));

/** The entries of Parrot's build configuration that mean something here. */
const CONFIGURATION = {
  VERSION: '8.2.0',
  MAJOR: '8',
  MINOR: '2',
  PATCH: '0',
  DEVEL: '',
  intvalsize: '8',
  nvsize: '8',
  numvalsize: '8',
  ptrsize: '8',
  longsize: '8',
  opcode_t_size: '8',
  bigendian: '0',
  byteorder: '12345678',
  has_icu: '1',
  gmp: 'define',
  has_negative_zero: '1',
  slash: '/',
};

const configuration = perInterpreter(() => {
  const hash = vm.newPmc('Hash');
  for (const [name, value] of Object.entries(CONFIGURATION)) hash.setStringKeyedStr(name, fromText(value));
  return hash;
});

const GLOBALS = new Map<number, () => Pmc>([
  [0, () => vm.types.numbersByName()],
  [1, compilers],
  [2, programArguments],
  [8, configuration],
  [10, loadedLibraries],
]);

export function interpreterGlobal(index: number): Pmc {
  return GLOBALS.get(index)?.() ?? PMCNULL;
}

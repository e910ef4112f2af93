// The table that `iglobals.pasm` indexes.
import { loadedLibraries } from '../../code/libraries';
import { searchPaths } from '../../code/search-paths';
import { perInterpreter, vm } from '../../current';
import { systemText } from '../../system-info';
import { fromText } from '../../values/string';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { compilers } from './compiler';
import { dynamicLibraries } from './library';

export const EXECUTABLE_NAME = 'pir';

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
  has_zlib: '1',
  HAS_IPV6: '1',
  HAS_LIBFFI: '1',
  gmp: 'define',
  has_negative_zero: '1',
  setenv: '1',
  unsetenv: '1',
  slash: '/',
};

const LIBRARY_EXTENSIONS = new Map([
  ['win32', '.dll'],
  ['darwin', '.bundle'],
]);

const configuration = perInterpreter(() => {
  const hash = vm.newPmc('Hash');
  for (const [name, value] of Object.entries(CONFIGURATION)) hash.setStringKeyedStr(name, fromText(value));
  hash.setStringKeyedStr('osname', systemText('platform'));
  hash.setStringKeyedStr('cpuarch', systemText('architecture'));
  const { platform } = vm.host.systemInfo();
  hash.setStringKeyedStr('load_ext', LIBRARY_EXTENSIONS.get(platform) ?? '.so');
  hash.setStringKeyedStr('exe', platform === 'win32' ? '.exe' : '');
  for (const name of ['prefix', 'build_dir']) hash.setStringKeyedStr(name, fromText(vm.loader.runtimePrefix));
  return hash;
});

const GLOBALS = new Map<number, () => Pmc>([
  [0, () => vm.types.numbersByName()],
  [1, compilers],
  [2, programArguments],
  [7, dynamicLibraries],
  [8, configuration],
  [9, () => searchPaths().table],
  [10, loadedLibraries],
  [11, () => vm.boxString(EXECUTABLE_NAME)],
]);

export function interpreterGlobal(index: number): Pmc {
  return GLOBALS.get(index)?.() ?? PMCNULL;
}

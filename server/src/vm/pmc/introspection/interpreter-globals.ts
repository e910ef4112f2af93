// The table that `iglobals.pasm` indexes.
import { loadedLibraries } from '../../code/libraries';
import { searchPaths } from '../../code/search-paths';
import { perInterpreter, vm } from '../../current';
import { fromText } from '../../values/string';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { compilers } from './compiler';
import { configuration, executablePath } from './configuration';
import { dynamicLibraries } from './library';

export const EXECUTABLE_NAME = 'pir';

export const programArguments = perInterpreter(() => vm.newPmc('ResizableStringArray'));

const GLOBALS = new Map<number, () => Pmc>([
  [0, () => vm.types.numbersByName()],
  [1, compilers],
  [2, programArguments],
  [7, dynamicLibraries],
  [8, configuration],
  [9, () => searchPaths().table],
  [10, loadedLibraries],
  [11, () => vm.boxString(fromText(executablePath()))],
]);

export function interpreterGlobal(index: number): Pmc {
  return GLOBALS.get(index)?.() ?? PMCNULL;
}

import type { ProjectOptions } from '../source/options';
import { SCRIPT_EXTENSION } from '../source/platform/command-script';
import { isBuildTree } from '../source/platform/parrot-home';
import { join } from '../source/platform/paths';
import { standInFolder } from '../source/platform/stand-ins';
import { installFolder } from '../source/platform/user-folders';
import { parrotInUse } from '../source/search-paths';
import type { Toolchain } from '../unit/loader';

/** It makes the stand-ins if they are not there. */
export function toolchainOf(options: ProjectOptions): Toolchain {
  const home = parrotInUse(options);
  const toolFolder = standInFolder(home);
  const isTree = home !== undefined && isBuildTree(home);
  return {
    toolFolder,
    toolExtension: SCRIPT_EXTENSION,
    runtimeFolder: isTree ? join(home, 'runtime', 'parrot') : (home ?? installFolder() ?? toolFolder),
    isBuildTree: isTree,
  };
}

import { installedPath } from '../source/installation';

export const grammarPath = installedPath('grammar', 'tree-sitter-pir.wasm');

import { installedPath } from '../source/platform/installation';

export const grammarPath = installedPath('grammar', 'tree-sitter-pir.wasm');

import type { PmcType } from '../type';
import { callContextType } from './call-context';
import { compilerType } from './compiler';
import { dynLexPadType } from './dyn-lex-pad';
import { interpreterType } from './interpreter';
import { lexInfoType } from './lex-info';
import { lexPadType } from './lex-pad';
import { libraryType } from './library';
import { packfileViewType } from './packfile-view';

export const introspectionTypes: readonly PmcType[] = [
  callContextType,
  compilerType,
  dynLexPadType,
  interpreterType,
  lexInfoType,
  lexPadType,
  libraryType,
  packfileViewType,
];

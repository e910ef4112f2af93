import type { PmcType } from '../type';
import { callContextType } from './call-context';
import { compilerType } from './compiler';
import { interpreterType } from './interpreter';
import { lexInfoType } from './lex-info';
import { lexPadType } from './lex-pad';
import { libraryType } from './library';
import { packfileViewType } from './packfile-view';

export const introspectionTypes: readonly PmcType[] = [
  callContextType,
  compilerType,
  interpreterType,
  lexInfoType,
  lexPadType,
  libraryType,
  packfileViewType,
];

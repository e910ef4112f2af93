import type { OpFamily } from '../op';
import { arithmeticOps } from './arithmetic';
import { assignmentOps } from './assignment';
import { bitLibrary } from './bit-library';
import { bitwiseOps } from './bitwise';
import { comparisonOps } from './comparison';
import { controlOps } from './control';
import { debugLibrary } from './debug-library';
import { experimentalOps } from './experimental';
import { ioLibrary } from './io-library';
import { mathLibrary } from './math-library';
import { objectOps } from './object';
import { obscureLibrary } from './obscure-library';
import { outputOps } from './output';
import { pmcOps } from './pmc';
import { stringOps } from './string';
import { sysLibrary } from './sys-library';
import { systemOps } from './system';
import { transLibrary } from './trans-library';
import { variableOps } from './variable';

export const families: readonly OpFamily[] = [
  bitwiseOps,
  comparisonOps,
  controlOps,
  experimentalOps,
  outputOps,
  arithmeticOps,
  objectOps,
  pmcOps,
  assignmentOps,
  stringOps,
  systemOps,
  variableOps,
  bitLibrary,
  debugLibrary,
  ioLibrary,
  mathLibrary,
  obscureLibrary,
  sysLibrary,
  transLibrary,
];

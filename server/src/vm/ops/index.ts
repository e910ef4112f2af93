import type { OpImplementation, OpTable } from '../codegen/op-implementation';
import { aggregateOps } from './aggregates';
import { assignmentOps } from './assignment';
import { bitLibraryOps } from './bit-library';
import { callOps } from './calls';
import { comparisonOps } from './comparison';
import { controlOps } from './control';
import { exceptionOps } from './exceptions';
import { globalOps } from './globals';
import { imageOps } from './images';
import { interpreterOps } from './interpreter';
import { lexicalOps } from './lexicals';
import { ioLibraryOps } from './io-library';
import { mathLibraryOps } from './math-libraries';
import { multiDispatchOps } from './multi-dispatch';
import { nativeArithmeticOps } from './native-arithmetic';
import { nativeOps } from './native';
import { objectOps } from './objects';
import { olderOps } from './older';
import { outputOps } from './output';
import { passingOps } from './passing';
import { stringOps } from './strings';
import { sysLibraryOps } from './sys-library';
import { systemOps } from './system';
import { taskOps } from './tasks';
import { networkOps } from './network';
import { threadOps } from './threads';
import { asyncOps } from './async';
import { pmcArithmeticOps } from './pmc-arithmetic';

const tables: readonly OpTable[] = [
  aggregateOps,
  assignmentOps,
  bitLibraryOps,
  callOps,
  comparisonOps,
  controlOps,
  exceptionOps,
  globalOps,
  imageOps,
  interpreterOps,
  lexicalOps,
  ioLibraryOps,
  mathLibraryOps,
  multiDispatchOps,
  nativeArithmeticOps,
  nativeOps,
  objectOps,
  olderOps,
  outputOps,
  passingOps,
  stringOps,
  sysLibraryOps,
  systemOps,
  taskOps,
  networkOps,
  threadOps,
  asyncOps,
  pmcArithmeticOps,
];

const implementations = new Map(tables.flatMap((table) => Object.entries(table)));

export function findOp(id: string): OpImplementation | undefined {
  return implementations.get(id);
}

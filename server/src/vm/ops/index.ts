import type { OpImplementation, OpTable } from '../codegen/op-implementation';
import { aggregateOps } from './aggregates';
import { assignmentOps } from './assignment';
import { callOps } from './calls';
import { comparisonOps } from './comparison';
import { controlOps } from './control';
import { exceptionOps } from './exceptions';
import { globalOps } from './globals';
import { interpreterOps } from './interpreter';
import { lexicalOps } from './lexicals';
import { ioLibraryOps } from './io-library';
import { nativeArithmeticOps } from './native-arithmetic';
import { objectOps } from './objects';
import { outputOps } from './output';
import { stringOps } from './strings';
import { sysLibraryOps } from './sys-library';
import { systemOps } from './system';

const tables: readonly OpTable[] = [
  aggregateOps,
  assignmentOps,
  callOps,
  comparisonOps,
  controlOps,
  exceptionOps,
  globalOps,
  interpreterOps,
  lexicalOps,
  ioLibraryOps,
  nativeArithmeticOps,
  objectOps,
  outputOps,
  stringOps,
  sysLibraryOps,
  systemOps,
];

const implementations = new Map(tables.flatMap((table) => Object.entries(table)));

export function findOp(id: string): OpImplementation | undefined {
  return implementations.get(id);
}

import type { OpTable } from '../codegen/op-implementation';

export const threadOps: OpTable = {};

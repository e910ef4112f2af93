import type { OpTable } from '../codegen/op-implementation';

export const asyncOps: OpTable = {};

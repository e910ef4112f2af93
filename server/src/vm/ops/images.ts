import type { OpTable } from '../codegen/op-implementation';
import { freeze } from '../freeze/freeze';
import { thaw } from '../freeze/thaw';

export const imageOps: OpTable = { freeze_s_p: freeze, thaw_p_s: thaw };

// The ops of software transactional memory. One that has a label gives true to take it.
import type { OpTable } from '../codegen/op-implementation';
import {
  currentTransaction,
  leaveTransaction,
  requireTransaction,
  startTransaction,
} from '../pmc/threads/transactions';

function isInvalid(): boolean {
  return currentTransaction()?.isValid === false;
}

/** It waits first and leaves the transaction afterwards, since an op that waits is run again from its start. */
function waitAndLeave(): boolean {
  requireTransaction('stm_wait').waitForChange();
  leaveTransaction('stm_wait');
  return isInvalid();
}

export const threadOps: OpTable = {
  stm_start: startTransaction,
  stm_validate_i: isInvalid,
  stm_commit_i: () => !leaveTransaction('stm_commit').commit(),
  stm_wait_i: waitAndLeave,
  stm_abort: () => leaveTransaction('stm_abort').abort(),
  stm_depth_i: () => currentTransaction()?.depth ?? 0,
};

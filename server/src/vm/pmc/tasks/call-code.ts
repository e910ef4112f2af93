import { Signature } from '../../calls/signature';
import { Frame } from '../../frame';
import type { Pmc } from '../pmc';

/** Calls a sub with no nested loop, so that it can wait. Its results are dropped, and `afterwards` runs. */
export function callCode(code: Pmc, caller: Frame, values: Pmc[], afterwards?: () => void): Frame {
  const { pc } = caller;
  const finish = Frame.native(caller, () => {
    afterwards?.();
    return caller.resumeAt(pc, Signature.empty, []);
  });
  return code.invoke(finish, Signature.of('P'.repeat(values.length)), values);
}

/** Returns from `invoke` at once. */
export function returnNothing(caller: Frame): Frame {
  return caller.resumeAt(caller.pc, Signature.empty, []);
}

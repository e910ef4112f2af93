import { type OpTable, transfer } from '../codegen/op-implementation';
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import type { Frame } from '../frame';
import type { Command } from '../host/host';
import { flushAll } from '../io/standard-streams';
import { errorText, lastError, tryHost } from '../io/system-errors';
import { stringsOf } from '../pmc/objects/containers';
import type { Pmc } from '../pmc/pmc';
import type { Int } from '../values/int';
import { type Str, textOf } from '../values/string';

const COULD_NOT_START = { exitCode: 255, signal: 0 };

/** Gives the status as C's `wait` does: the exit code in the second byte, a signal in the first. */
function spawnAndWait(command: Command): number {
  flushAll();
  const { exitCode, signal } = tryHost(
    () => vm.host.run(command),
    () => COULD_NOT_START,
  );
  return exitCode * 256 + signal;
}

function commandFrom(words: Pmc): Command {
  if (words.elements() === 0) throw new ParrotError(ExceptionType.Nospawn, 'Empty argument array for execvp');
  return stringsOf(words).map(textOf);
}

function sleep(frame: Frame, seconds: Int): Frame {
  if (seconds < 0) throw new ParrotError(ExceptionType.NegSleep, 'Cannot go back in time');
  flushAll();
  if (!(seconds > 0)) return vm.scheduler.isConcurrent ? vm.task.giveWay(frame) : frame;
  if (vm.task.canSuspend)
    return vm.scheduler.block(frame, { reason: 'its sleep to end', seconds: Number(seconds) });
  vm.host.sleep(Number(seconds));
  return frame;
}

export const systemOps: OpTable = {
  spawnw_i_s: (line: Str) => spawnAndWait(textOf(line)),
  spawnw_i_p: (words: Pmc) => spawnAndWait(commandFrom(words)),
  err_i: () => lastError().number,
  err_s: () => errorText(lastError().number),
  err_s_i: (number: Int) => errorText(Number(number)),
  time_i: () => Math.floor(vm.host.now()),
  time_n: () => vm.host.now(),
  sleep_i: transfer(sleep),
  sleep_n: transfer(sleep),
};

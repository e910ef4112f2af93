import { vm } from '../current';
import { notSupported } from '../errors';
import { Frame } from '../frame';
import type { Int } from '../values/int';
import { badAddress } from './addresses';
import type { Routine } from './routine';

export interface JumpTarget {
  readonly frame: Frame;
  readonly pc: number;
}

/** The index of the routine's instruction with an address, or -1. */
export function localTarget({ baseAddress, compiled }: Routine, address: Int): number {
  const pc = Number(address) - baseAddress;
  return pc >= 0 && pc < compiled.instructionCount ? pc : -1;
}

/** Where an address leads from a frame. In PASM that can be another sub, which then goes on in the frame's place. */
export function jumpTarget(frame: Frame, address: Int): JumpTarget {
  const own = frame.routine;
  const pc = localTarget(own, address);
  if (pc >= 0) return { frame, pc };

  const location = vm.addresses.locate(Number(address));
  if (location === undefined) throw badAddress();
  const { routine } = location;
  const sub = routine.unit === own.unit ? own.unit.subs[own.unit.routines.indexOf(routine)] : undefined;
  if (sub === undefined || !own.unit.sharesLabels) throw notSupported('A jump into another sub');
  const standIn = new Frame(routine.code, sub, routine, frame.caller, frame.signature, frame.values);
  standIn.returnPc = frame.returnPc;
  standIn.isReenterable = frame.isReenterable;
  standIn.errorFlags = frame.errorFlags;
  standIn.registers = own.registersOf(frame);
  standIn.extras = frame.ensureExtras();
  return { frame: standIn, pc: location.pc };
}

export function jump(from: Frame, address: Int): Frame {
  const { frame, pc } = jumpTarget(from, address);
  frame.pc = pc;
  return frame;
}

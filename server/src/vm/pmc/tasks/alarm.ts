import { vm } from '../../current';
import type { Frame } from '../../frame';
import type { Int } from '../../values/int';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { FloatPmc } from '../scalars/float';
import { definePmc } from '../type';
import { returnNothing } from './call-code';
import { asTask } from './task';

/** The keys, as in `timer.pasm`. */
const TIME = 8;
const TASK = 9;

/** Calling it sets it: its task or sub starts at a time, as the `time` op counts. */
class AlarmPmc extends Pmc {
  private time = 0;
  private task: Pmc = PMCNULL;

  override getNumber(): number {
    return this.time;
  }

  override getNumberKeyedInt(key: Int): number {
    return key === TIME ? this.time : 0;
  }

  override getPmcKeyedInt(key: Int): Pmc {
    if (key === TIME) return new FloatPmc(this.time);
    return key === TASK ? this.task : PMCNULL;
  }

  override setNumberKeyedInt(key: Int, value: number): void {
    if (key === TIME) this.time = value;
  }

  override setPmcKeyedInt(key: Int, value: Pmc): void {
    if (key === TASK) this.task = value;
  }

  override clone(): Pmc {
    const copy = new AlarmPmc();
    copy.time = this.time;
    copy.task = this.task;
    return copy;
  }

  override invoke(caller: Frame): Frame {
    const task = asTask(this.task);
    vm.scheduler.setAlarm({ deadline: this.time, action: () => task.start() });
    return returnNothing(caller);
  }
}

export const alarmType = definePmc(AlarmPmc, { name: 'Alarm', provides: ['invokable'] });

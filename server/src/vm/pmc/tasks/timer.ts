import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Frame } from '../../frame';
import type { Alarm } from '../../tasks/alarms';
import { type Int, numToInt } from '../../values/int';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { callCode, returnNothing } from './call-code';
import { taskName } from './task';

/** As in `timer.pasm`. */
const TimerKey = {
  Seconds: 0,
  Microseconds: 1,
  Delay: 2,
  Repeat: 3,
  Interval: 4,
  Running: 5,
  Handler: 6,
} as const;

const INTEGER_KEYS: readonly Int[] = [
  TimerKey.Seconds,
  TimerKey.Microseconds,
  TimerKey.Repeat,
  TimerKey.Running,
];
const FLOAT_KEYS: readonly Int[] = [TimerKey.Delay, TimerKey.Interval];
const MICROSECONDS_PER_SECOND = 1e6;

/** Runs its handler in a new task after a delay. Each repeat comes an interval after the last has returned. */
class Timer extends Pmc {
  private handler: Pmc = PMCNULL;
  private delay = 0;
  private interval = 0;
  /** How many more times to run after the next. If negative, there is no end. */
  private repeat = 0;
  /** The latest that was set, until the timer stops. */
  private alarm: Alarm | undefined = undefined;

  /** Keys and values take turns in the array. */
  override initPmc(settings: Pmc): void {
    const length = settings.getInteger();
    for (let index = 0; index < length; index += 2) {
      const key = settings.getIntegerKeyedInt(index);
      if (INTEGER_KEYS.includes(key)) this.setIntegerKeyedInt(key, settings.getIntegerKeyedInt(index + 1));
      else if (FLOAT_KEYS.includes(key)) this.setNumberKeyedInt(key, settings.getNumberKeyedInt(index + 1));
      else if (key === TimerKey.Handler) this.handler = settings.getPmcKeyedInt(index + 1);
    }
  }

  override getIntegerKeyedInt(key: Int): Int {
    switch (key) {
      case TimerKey.Seconds:
        return numToInt(this.delay);
      case TimerKey.Microseconds:
        return numToInt((this.delay % 1) * MICROSECONDS_PER_SECOND);
      case TimerKey.Repeat:
        return numToInt(this.repeat);
      case TimerKey.Interval:
        return numToInt(this.interval);
      case TimerKey.Running:
        // Parrot answers so even while it runs.
        return 0;
      default:
        return -1;
    }
  }

  override getNumberKeyedInt(key: Int): number {
    if (key === TimerKey.Delay) return this.delay;
    return key === TimerKey.Interval ? this.interval : -1;
  }

  override getPmcKeyedInt(key: Int): Pmc {
    return key === TimerKey.Handler ? this.handler : PMCNULL;
  }

  override setIntegerKeyedInt(key: Int, value: Int): void {
    if (key === TimerKey.Seconds) this.delay = Number(value);
    else if (key === TimerKey.Microseconds) this.delay += Number(value) / MICROSECONDS_PER_SECOND;
    else if (key === TimerKey.Repeat) this.repeat = Number(value);
    else if (key === TimerKey.Interval) this.interval = Number(value);
    else if (key === TimerKey.Running) this.setRunning(value !== 0);
    else throw invalidOperation(`Unknown timer type in Timer.set_integer_keyed_int: ${key}`);
  }

  override setNumberKeyedInt(key: Int, value: number): void {
    if (key === TimerKey.Delay) this.delay = value;
    else if (key === TimerKey.Interval) this.interval = value;
    else throw invalidOperation(`Unknown timer attribute in Timer.set_number_keyed_int: ${key}`);
  }

  override setPmcKeyedInt(key: Int, value: Pmc): void {
    if (key === TimerKey.Handler) this.handler = value;
  }

  /** The copy is stopped. */
  override clone(): Pmc {
    const copy = new Timer();
    copy.handler = this.handler;
    copy.delay = this.delay;
    copy.interval = this.interval;
    copy.repeat = this.repeat;
    return copy;
  }

  /** If the timer has been started, runs the handler now, in the caller's task. */
  override invoke(caller: Frame): Frame {
    const { alarm, handler } = this;
    if (alarm === undefined) return returnNothing(caller);
    if (handler !== PMCNULL) return callCode(handler, caller, [], () => this.repeatAfter(alarm));
    this.repeatAfter(alarm);
    return returnNothing(caller);
  }

  private setRunning(isRunning: boolean): void {
    if (isRunning) this.setAlarm(this.delay);
    else this.stop();
  }

  private stop(): void {
    if (this.alarm !== undefined) vm.scheduler.cancelAlarm(this.alarm);
    this.alarm = undefined;
  }

  private setAlarm(seconds: number): void {
    this.stop();
    const alarm: Alarm = { deadline: vm.host.now() + seconds, action: () => this.ring(alarm) };
    this.alarm = alarm;
    vm.scheduler.setAlarm(alarm);
  }

  private ring(alarm: Alarm): void {
    // Another task may stop or restart the timer before this one has its turn.
    vm.scheduler.spawn(taskName(this.handler), (end) => (this.alarm === alarm ? this.invoke(end) : end));
  }

  private repeatAfter(alarm: Alarm): void {
    if (this.alarm !== alarm || this.repeat === 0) return;
    if (this.repeat > 0) this.repeat--;
    this.setAlarm(this.interval);
  }
}

export const timerType = definePmc(Timer, { name: 'Timer', provides: ['invokable'] });

import { uniqueId } from '../../source/platform/crypto';
import type { Register } from '../../unit/operand';
import type { CompiledSub } from '../../unit/unit';
import type { Frame } from '../../vm/frame';
import type { Value } from '../../vm/values/value';
import type { BreakpointHit } from './breakpoints';
import type { BreakpointState, DataBreakpoint } from '../protocol';
import { Trigger } from './trigger';
import { show } from '../inspection/values';

export interface Watchable {
  readonly sub: CompiledSub;
  readonly register: Register;
}

interface Sighting {
  readonly value: Value;
  /** The displayed value, which reveals when a PMC has changed in place. */
  readonly text: string;
}

interface Watch extends Watchable {
  readonly trigger: Trigger;
  lastSeen: WeakMap<Frame, Sighting>;
}

/** The data breakpoints. Each watches one register in every activation of its sub. */
export class Watches {
  private readonly offered = new Map<string, Watchable>();
  private watches: Watch[] = [];

  get isEmpty(): boolean {
    return this.watches.length === 0;
  }

  /** An editor keeps the id across a restart, where it must not come to mean another variable. */
  idFor(watchable: Watchable): string {
    const id = uniqueId();
    this.offered.set(id, watchable);
    return id;
  }

  set(wanted: readonly DataBreakpoint[]): BreakpointState[] {
    this.watches = [];
    return wanted.map((settings) => {
      const trigger = new Trigger(settings);
      const watchable = this.offered.get(settings.dataId);
      const problem = watchable === undefined ? 'That variable is from another run.' : trigger.problem;
      if (watchable !== undefined && problem === undefined)
        this.watches.push({ ...watchable, trigger, lastSeen: new WeakMap() });
      return { id: trigger.id, problem };
    });
  }

  triggers(): Trigger[] {
    return this.watches.map(({ trigger }) => trigger);
  }

  /** The watches whose value is not what it last was, in the frame or a scope around it. */
  changesAt(start: Frame): BreakpointHit[] {
    const hits: BreakpointHit[] = [];
    for (let frame: Frame | null = start; frame !== null; frame = frame.outer) {
      for (const { sub, register, trigger, lastSeen } of this.watches) {
        if (frame.routine.compiled !== sub) continue;
        const value = frame.routine.read(frame, register);
        const text = show({ type: register.type, value }).value;
        const before = lastSeen.get(frame);
        lastSeen.set(frame, { value, text });
        const hasChanged =
          before && (before.text !== text || (register.type === 'P' && before.value !== value));
        if (hasChanged) hits.push({ trigger, reason: 'data breakpoint', macroDepth: Infinity });
      }
    }
    return hits;
  }
}

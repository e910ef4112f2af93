import type { LoadedUnit } from '../vm/code/loaded-unit';
import type { DebugHook } from '../vm/debug-hook';
import type { Frame } from '../vm/frame';
import { flushAll } from '../vm/io/standard-streams';
import { Breakpoints } from './breakpoints';
import type { Channel } from './channel';
import { Inspection } from './inspection';
import { isStoppable, SourceMap } from './places';
import type * as protocol from './protocol';
import { Step, type Stop } from './stepping';

/** How many instructions run between looks at the request queue. */
const POLL_INTERVAL = 100_000;

/** Stops and resumes the VM. While it is stopped, the VM's own thread answers requests. */
export class Controller implements DebugHook, protocol.Target {
  budget = 0;
  private readonly sourceMap: SourceMap;
  private readonly breakpoints: Breakpoints;
  private readonly units: LoadedUnit[] = [];
  private isRunning = false;
  private stopped: { readonly stop: Stop; readonly inspection: Inspection } | undefined;
  private motion: protocol.Motion = 'continue';
  private step: Step | undefined;
  /** Asks for a stop at the next instruction that can be shown. */
  private wantedStop: 'entry' | 'pause' | undefined;

  constructor(
    private readonly channel: Channel,
    options: protocol.LaunchOptions,
  ) {
    this.sourceMap = new SourceMap(options.cwd, options.sourceView);
    this.breakpoints = new Breakpoints(this.sourceMap);
    this.wantedStop = options.stopOnEntry ? 'entry' : undefined;
  }

  unitLoaded(unit: LoadedUnit): void {
    for (const breakpoint of this.breakpoints.addUnit(unit))
      this.channel.send({ kind: 'breakpoint', breakpoint });
    if (this.units.push(unit) === 1) this.waitForStart();
  }

  /** Lets the editor set its breakpoints before any code runs. */
  waitForStart(): void {
    this.channel.send({ kind: 'loaded' });
    this.serveUntilResumed();
  }

  check(frame: Frame): void {
    this.channel.servePending(this);
    const hits = this.breakpoints.hitsAt(frame);
    const arrival = this.step?.arrival(frame);
    if (hits.length > 0) {
      const macroDepth = Math.min(...hits.map((hit) => hit.macroDepth));
      this.stopAt(
        { frame, macroDepth },
        'breakpoint',
        hits.map((hit) => hit.id),
      );
    } else if (arrival !== undefined) {
      this.stopAt(arrival, 'step');
    } else if (this.wantedStop !== undefined && frame.instruction && isStoppable(frame.instruction)) {
      this.stopAt({ frame, macroDepth: 0 }, this.wantedStop);
    } else if (this.step === undefined) {
      // A long run shows its output as it goes.
      flushAll();
    }
    this.budget = this.step === undefined && this.wantedStop === undefined ? POLL_INTERVAL : 0;
  }

  setBreakpoints(path: string, lines: readonly number[]): protocol.BreakpointState[] {
    return this.breakpoints.set(path, lines);
  }

  resume(motion: protocol.Motion): void {
    if (this.isRunning) throw new Error('The program is running.');
    this.motion = motion;
    this.isRunning = true;
  }

  pause(): void {
    if (this.isRunning) this.wantedStop = 'pause';
  }

  stack(): protocol.FrameInfo[] {
    return this.inspection().stack();
  }

  scopes(frameId: number): protocol.ScopeInfo[] {
    return this.inspection().scopes(frameId);
  }

  variables(reference: number, page: protocol.Page): protocol.VariableInfo[] {
    return this.inspection().variables(reference, page);
  }

  sourceText(name: string): string {
    const file = this.units.map(({ unit }) => unit.file).findLast(({ path }) => path === name);
    if (file === undefined) throw new Error(`No code named ${name} has been loaded.`);
    return file.text;
  }

  private inspection(): Inspection {
    if (this.stopped === undefined) throw new Error('The program is not stopped.');
    return this.stopped.inspection;
  }

  private stopAt(stop: Stop, reason: protocol.StopReason, breakpointIds: number[] = []): void {
    flushAll();
    this.wantedStop = undefined;
    this.stopped = { stop, inspection: new Inspection(stop, this.sourceMap) };
    this.channel.send({ kind: 'stopped', reason, breakpointIds });
    this.serveUntilResumed();
    this.stopped = undefined;
    this.step = this.motion === 'continue' ? undefined : new Step(this.motion, stop, this.sourceMap);
    // Stepping into a macro call arrives without running anything.
    const inMacro = this.step?.arrival(stop.frame);
    if (inMacro !== undefined && inMacro.macroDepth > stop.macroDepth) this.stopAt(inMacro, 'step');
  }

  private serveUntilResumed(): void {
    this.isRunning = false;
    while (!this.isRunning) this.channel.serveNext(this);
  }
}

import { deepEqual } from 'fast-equals';
import type { CompiledSub, Unit } from '../../unit/unit';
import { Stops } from '../../vm/codegen/debug-code';
import type { Frame } from '../../vm/frame';
import { findOp } from '../../vm/ops';
import type { EditedFiles } from '../sources/edited-files';
import type { LineEntry } from '../sources/line-table';
import type {
  BreakpointState,
  FunctionBreakpoint,
  LineBreakpoint,
  StopReason,
  TriggerSettings,
} from '../protocol';
import type { SourceMap } from '../sources/source-map';
import { type Binding, LineBinder, type LineSource } from './line-binder';
import { Trigger } from './trigger';

interface Wanted {
  readonly settings: TriggerSettings;
  /** The line or the name that was asked for. */
  readonly request: number | string;
  readonly bind: () => Binding;
}

interface Breakpoint extends Omit<Wanted, 'settings'> {
  readonly trigger: Trigger;
  readonly reason: StopReason;
  binding: Binding;
}

export interface BreakpointHit {
  readonly trigger: Trigger;
  readonly reason: StopReason;
  readonly macroDepth: number;
}

/** The key for function breakpoints. It can't clash, since a file's key is never empty. */
const FUNCTIONS = '';

/** One that is not bound stays on the line that was asked for. */
function stateOf({ trigger, request, binding }: Breakpoint): BreakpointState {
  const line = typeof request === 'number' ? (binding.line ?? request) : undefined;
  return { id: trigger.id, line, problem: binding.problem, isPending: binding.isPending };
}

/** `area`, or with as much of its namespace as the user likes: `Shapes;area` or `Shapes::area`. */
function isNamed(sub: CompiledSub, name: string): boolean {
  const path = [sub.hll, ...sub.namespace.map(({ value }) => value)].join(';');
  const wanted = `;${name.replaceAll('::', ';')}`;
  const names = [sub.name.value, sub.methodName ?? sub.name.value];
  return names.some((own) => own === name || `;${path};${own}`.endsWith(wanted));
}

/** The line and function breakpoints. They bind to compiled subs, which every replay of the run shares. */
export class Breakpoints {
  private readonly groups = new Map<string, Breakpoint[]>();
  private readonly units: Unit[] = [];
  readonly lines: LineBinder;
  /** Instructions that a search backwards must see. */
  private searched: readonly Pick<LineEntry, 'sub' | 'index'>[] = [];
  private readonly stops = new Map<CompiledSub, Stops>();
  private hits = new Map<CompiledSub, Map<number, BreakpointHit[]>>();

  constructor(
    private readonly sourceMap: SourceMap,
    editedFiles: EditedFiles,
  ) {
    this.lines = new LineBinder(this.units, sourceMap, editedFiles);
  }

  /** `group` tells the sources apart: the old text of an edited file has breakpoints of its own. */
  setLines(group: string, source: LineSource, wanted: readonly LineBreakpoint[]): BreakpointState[] {
    const breakpoints = wanted.map((settings) => ({
      settings,
      request: settings.line,
      bind: () => this.lines.bind(source, settings.line),
    }));
    return this.replace(group, 'breakpoint', breakpoints);
  }

  setFunctions(wanted: readonly FunctionBreakpoint[]): BreakpointState[] {
    const breakpoints = wanted.map((settings) => ({
      settings,
      request: settings.name,
      bind: () => this.bindFunction(settings.name.trim()),
    }));
    return this.replace(FUNCTIONS, 'function breakpoint', breakpoints);
  }

  /** Gives the breakpoints that the new code has bound or moved. */
  addUnit(unit: Unit): BreakpointState[] {
    this.units.push(unit);
    const before = this.all().map(stateOf);
    this.bindAll();
    const after = this.all().map(stateOf);
    return after.filter((state, index) => !deepEqual(state, before[index]));
  }

  stopsFor(sub: CompiledSub): Stops {
    const stops = this.stops.get(sub) ?? new Stops(sub, findOp);
    this.stops.set(sub, stops);
    return stops;
  }

  hitsAt(frame: Frame): readonly BreakpointHit[] | undefined {
    return this.hits.get(frame.routine.compiled)?.get(frame.pc - 1);
  }

  triggers(): Trigger[] {
    return this.all().map(({ trigger }) => trigger);
  }

  /** Has the controller see these instructions, in place of those given before, without stopping there. */
  markForSearch(instructions: readonly Pick<LineEntry, 'sub' | 'index'>[]): void {
    for (const { sub } of this.searched) this.stopsFor(sub).clear();
    this.searched = instructions;
    this.bindAll();
  }

  private bindFunction(name: string): Binding {
    const subs = this.units.flatMap((unit) => unit.subs.filter((sub) => isNamed(sub, name)));
    const entries = subs.map((sub) => ({ sub, index: this.sourceMap.firstStopIn(sub), macroDepth: 0 }));
    if (entries.length > 0) return { entries };
    return { entries, problem: `No sub named ${name} has been loaded.`, isPending: true };
  }

  private replace(group: string, reason: StopReason, wanted: readonly Wanted[]): BreakpointState[] {
    const earlier = this.groups.get(group) ?? [];
    const breakpoints = wanted.map(({ settings, request, bind }): Breakpoint => {
      const trigger = new Trigger(settings);
      const same = earlier.find((old) => old.request === request || old.binding.line === request);
      trigger.takeHitsFrom(same?.trigger);
      return { trigger, reason, request, bind, binding: { entries: [] } };
    });
    this.groups.set(group, breakpoints);
    this.bindAll();
    return breakpoints.map(stateOf);
  }

  private all(): Breakpoint[] {
    return [...this.groups.values()].flat();
  }

  private bindAll(): void {
    for (const sub of this.hits.keys()) this.stopsFor(sub).clear();
    for (const { sub, index } of this.searched) this.stopsFor(sub).add(index);
    this.hits = new Map();
    for (const breakpoint of this.all()) {
      const { trigger, reason } = breakpoint;
      breakpoint.binding =
        trigger.problem === undefined ? breakpoint.bind() : { entries: [], problem: trigger.problem };
      for (const { sub, index, macroDepth } of breakpoint.binding.entries) {
        const hits = this.hits.get(sub) ?? new Map<number, BreakpointHit[]>();
        const known = hits.get(index) ?? [];
        if (!known.some((hit) => hit.trigger === trigger))
          hits.set(index, [...known, { trigger, reason, macroDepth }]);
        this.hits.set(sub, hits);
        this.stopsFor(sub).add(index);
      }
    }
  }
}

import { ExceptionType, Severity } from '../../vm/errors';
import { exceptionState } from '../../vm/exceptions/throw';
import { callChain, type Frame } from '../../vm/frame';
import type { Pmc } from '../../vm/pmc/pmc';
import { Breakpoints } from './breakpoints';
import type { ExceptionFilter } from '../protocol';
import type { Halt } from '../replay/replays';
import type { EditedFiles } from '../sources/edited-files';
import type { SourceMap } from '../sources/source-map';
import type { TriggerContext } from './trigger';
import { Watches } from './watches';

export interface Thrown {
  readonly exception: Pmc;
  readonly isHandled: boolean;
  /** It has already counted as uncaught. */
  readonly hasEscaped: boolean;
}

/** Exception types from this one on are for control flow: return, break and leave. */
const FIRST_CONTROL_TYPE = ExceptionType.ControlExit & ~0xffff;

/** Everything that the user has asked the program to stop for. */
export class StopConditions {
  readonly breakpoints: Breakpoints;
  readonly watches = new Watches();
  exceptionFilters: readonly ExceptionFilter[] = [];
  /** The exceptions that have left the user's code for the compiler's. */
  private readonly escaped = new WeakSet<Pmc>();

  constructor(
    private readonly sourceMap: SourceMap,
    editedFiles: EditedFiles,
    private readonly context: TriggerContext,
  ) {
    this.breakpoints = new Breakpoints(sourceMap, editedFiles);
  }

  /** An exception that only the compiler's driver catches is uncaught, and is that once, though it be thrown again. */
  thrownFrom(frame: Frame, exception: Pmc, hasHandler: boolean): Thrown {
    const state = exceptionState(exception);
    const isCaughtByDriver =
      hasHandler &&
      state.integers.type < FIRST_CONTROL_TYPE &&
      this.isOutsideProgram(state.caughtIn?.frame ?? null) &&
      !this.isOutsideProgram(frame);
    const hasEscaped = this.escaped.has(exception) && this.isOutsideProgram(frame);
    if (isCaughtByDriver) this.escaped.add(exception);
    return { exception, isHandled: hasHandler && !isCaughtByDriver, hasEscaped };
  }

  /** Without a moment it has no side effects, as a backward search needs: nothing is counted or logged. */
  haltAt(frame: Frame, thrown: Thrown | undefined, moment?: number): Halt | undefined {
    if (thrown !== undefined)
      return this.isFiltered(thrown) ? { reason: 'exception', macroDepth: Infinity } : undefined;
    const reached = this.breakpoints.hitsAt(frame);
    if (reached === undefined && this.watches.isEmpty) return undefined;
    const hits = [...(reached ?? []), ...this.watches.changesAt(frame)].filter(({ trigger }) =>
      moment === undefined
        ? trigger.wouldStop(frame, this.context)
        : trigger.fire(frame, moment, this.context),
    );
    if (hits.length === 0) return undefined;
    const macroDepth = Math.min(...hits.map((hit) => hit.macroDepth));
    return { reason: hits[0].reason, macroDepth, breakpointIds: hits.map(({ trigger }) => trigger.id) };
  }

  forgetHitsAfter(moment: number): void {
    for (const trigger of [...this.breakpoints.triggers(), ...this.watches.triggers()])
      trigger.forgetHitsAfter(moment);
  }

  /** Whether the frame and all its callers are the compiler's. */
  private isOutsideProgram(start: Frame | null): boolean {
    for (const { instruction } of callChain(start)) {
      if (instruction !== undefined && !this.sourceMap.isCompilerCode(instruction)) return false;
    }
    return true;
  }

  private isFiltered({ exception, isHandled, hasEscaped }: Thrown): boolean {
    if (hasEscaped) return false;
    const { severity, type } = exceptionState(exception).integers;
    if (severity === Severity.Exit || (isHandled && type >= FIRST_CONTROL_TYPE)) return false;
    return this.exceptionFilters.includes(isHandled ? 'caught' : 'uncaught');
  }
}

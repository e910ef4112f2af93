import type { Frame } from '../../vm/frame';
import { messageOf } from '../error-message';
import { type MessagePart, splitLogMessage } from '../expressions/log-message';
import type { TriggerSettings } from '../protocol';

/** What a trigger needs of the debugger. The first two throw if the text can't be evaluated. */
export interface TriggerContext {
  holds(condition: string, frame: Frame): boolean;
  textOf(expression: string, frame: Frame): string;
  log(line: string): void;
}

const HIT_CONDITION = /^\s*(>=|<=|==|=|>|<|%)?\s*(\d+)\s*$/;

const HIT_TESTS = new Map<string, (hits: number, limit: number) => boolean>([
  ['>=', (hits, limit) => hits >= limit],
  ['<=', (hits, limit) => hits <= limit],
  ['>', (hits, limit) => hits > limit],
  ['<', (hits, limit) => hits < limit],
  ['%', (hits, limit) => hits % limit === 0],
]);

/** Decides what happens when a breakpoint of any kind is reached. */
export class Trigger {
  readonly id: number;
  /** Why it can't be used. */
  readonly problem: string | undefined;
  private readonly logMessage: readonly MessagePart[];
  private readonly hitTest: ((hits: number) => boolean) | undefined;
  /** The moments of its hits, kept only if hits are counted, so that stepping back can undo them. */
  private hitMoments: number[] = [];

  constructor(private readonly settings: TriggerSettings) {
    this.id = settings.id;
    this.logMessage = splitLogMessage(settings.logMessage ?? '');
    if (!settings.hitCondition?.trim()) return;
    const match = HIT_CONDITION.exec(settings.hitCondition);
    if (match === null) {
      this.problem = 'A hit count is a number, alone or after one of >, >=, <, <=, == and %.';
      return;
    }
    const test = HIT_TESTS.get(match[1]) ?? ((hits: number, limit: number) => hits === limit);
    this.hitTest = (hits) => test(hits, Number(match[2]));
  }

  /** The editor sends all of a file's breakpoints when one changes; the others keep their counts. */
  takeHitsFrom(earlier: Trigger | undefined): void {
    const { condition, hitCondition } = this.settings;
    if (earlier?.settings.condition === condition && earlier?.settings.hitCondition === hitCondition) {
      this.hitMoments = earlier?.hitMoments ?? [];
    }
  }

  forgetHitsAfter(moment: number): void {
    this.hitMoments = this.hitMoments.filter((hit) => hit <= moment);
  }

  /** Counts the hit, logs if it is a logpoint, and says whether to stop. */
  fire(frame: Frame, moment: number, context: TriggerContext): boolean {
    if (!this.conditionHolds(frame, context)) return false;
    if (this.hitTest !== undefined && !this.hitTest(this.hitMoments.push(moment))) return false;
    if (!this.settings.logMessage) return true;
    context.log(interpolate(this.logMessage, frame, context));
    return false;
  }

  /** Whether going backwards stops here. It logs and counts nothing. */
  wouldStop(frame: Frame, context: TriggerContext): boolean {
    return !this.settings.logMessage && this.conditionHolds(frame, { ...context, log: () => undefined });
  }

  /** A condition that fails stops the program, so that the mistake is seen. */
  private conditionHolds(frame: Frame, context: TriggerContext): boolean {
    const { condition } = this.settings;
    try {
      return !condition?.trim() || context.holds(condition, frame);
    } catch (error) {
      context.log(`The condition ${condition} failed: ${messageOf(error)}`);
      return true;
    }
  }
}

function interpolate(message: readonly MessagePart[], frame: Frame, context: TriggerContext): string {
  const texts = message.map(({ text, isExpression }) => {
    try {
      return isExpression ? context.textOf(text, frame) : text;
    } catch (error) {
      return `<${messageOf(error)}>`;
    }
  });
  return texts.join('');
}

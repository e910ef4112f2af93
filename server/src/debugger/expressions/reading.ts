// Decides whether typed text is an expression or a PIR instruction.
import type { UnitLoader } from '../../unit/loader';
import type { CompiledSub } from '../../unit/unit';
import { parseExpression, type PirReader, readAsPir, startsWithOp } from './parser';
import { compilePirForm, type NameInScope, type Usage } from './pir-form';
import { ExpressionSyntaxError } from './scanner';
import { canStandBare } from './spelling';
import type { ParsedText } from './syntax-tree';

function attempt<Result>(read: () => Result): Result | ExpressionSyntaxError {
  try {
    return read();
  } catch (error) {
    if (error instanceof ExpressionSyntaxError) return error;
    throw error;
  }
}

/** Keeps what it has read, since a condition is evaluated many times. */
export class ExpressionReader {
  private readonly known = new WeakMap<CompiledSub, Map<string, ParsedText>>();

  constructor(private readonly loader: UnitLoader) {}

  read(text: string, usage: Usage, scope: readonly NameInScope[], within: CompiledSub): ParsedText {
    const ofSub = this.known.get(within) ?? new Map<string, ParsedText>();
    this.known.set(within, ofSub);
    // The names in scope vary within a sub, and those in the text decide how it is read.
    const mentioned = scope.filter(({ name }) => text.includes(name) && canStandBare(name));
    const key = JSON.stringify([usage, text, ...mentioned.map(({ type, name }) => type + name)]);
    const parsed = ofSub.get(key) ?? this.readAfresh(text, usage, mentioned, within);
    ofSub.set(key, parsed);
    return parsed;
  }

  private readAfresh(
    text: string,
    usage: Usage,
    scope: readonly NameInScope[],
    within: CompiledSub,
  ): ParsedText {
    const names = scope.map(({ name }) => name);
    const readWhole: PirReader = (code) => compilePirForm(code, usage, scope, within, this.loader);
    const readPart: PirReader = (code) => compilePirForm(code, 'value', scope, within, this.loader);
    // In the console, `null item` is the instruction and not the test.
    if (usage === 'value-or-statement' && startsWithOp(text, names)) {
      const form = attempt(() => readWhole(text));
      if (!(form instanceof Error)) return { root: { kind: 'pir', form }, hasSigils: false };
    }
    const parsed = attempt(() => parseExpression(text, names, readPart));
    if (!(parsed instanceof Error)) return parsed;
    return { root: readAsPir(text, names, readWhole, parsed), hasSigils: false };
  }
}

/** Whether the text could be evaluated in some frame. */
export function looksLikeExpression(text: string): boolean {
  const refusePir = (): never => {
    throw new ExpressionSyntaxError();
  };
  try {
    parseExpression(text, [], refusePir);
    return true;
  } catch {
    // An op's operands can be checked only in a frame.
    return text.split('(').some((part) => startsWithOp(part, []));
  }
}

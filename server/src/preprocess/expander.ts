// Expands the macros of one logical line, and carries out the directives to the preprocessor in it.
import { type Diagnostic, errorAt, portabilityAt, replacement } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import type { Passage } from '../source/span';
import { DIRECTIVES } from '../syntax/directives';
import { SYNTAX_ERROR } from '../syntax/lowering';
import { readArguments } from '../syntax/macro-arguments';
import type { Name } from '../syntax/operand';
import type { TextRange } from '../syntax/parser';
import { isBlank, skipBlanks, type Token } from '../syntax/tokens';
import { checkCall, unclosedArguments } from './call-checks';
import {
  declaredLabel,
  endOfLine,
  type Macro,
  readConstant,
  type ReadDefinition,
  readMacro,
} from './definitions';
import { ExpandedText, type Frame, spanIn } from './expanded-text';
import { LimitError, MAX_LINE_EXPANSION, MAX_MACRO_DEPTH, MAX_PROGRAM_EXPANSION } from './limits';
import { overLimit, type Usage } from './limits';
import type { Output } from './output';
import type { MacroReference } from './program';
import { mayUseData } from './tails';

export interface ExpanderHost {
  readonly output: Output;
  readonly usage: Usage;
  lookUp(name: string): Macro | undefined;
  /** The `.DATA` of the file that the passage is in. */
  lookUpData(passage: Passage): Macro | undefined;
  define(macro: Macro): void;
  /** A number that makes the labels and locals of each macro call unique. */
  nextCallNumber(): number;
  /** `failures` are offsets on the lines whose error is reported already. */
  lower(expanded: ExpandedText, from: number, failures: readonly number[]): void;
  include(name: string, origin: Origin): void;
}

/** One call of a macro, while its body is read. */
interface Call {
  readonly macro: Macro;
  readonly args: readonly (readonly Token[])[];
  /** The context of the call site, in which the arguments are expanded. */
  readonly caller: Context;
  number?: number;
}

interface Context {
  readonly frame: Frame;
  /** The call whose macro holds the tokens. */
  readonly call: Call | undefined;
}

const CHARACTERS_PER_TOKEN = 32;

export class LineExpander {
  private readonly expanded = new ExpandedText();
  private readonly failures: number[] = [];
  private loweredUpTo = 0;
  private tokensRead = 0;

  constructor(private readonly host: ExpanderHost) {}

  /** Throws `LimitError`. */
  expandLine(tokens: readonly Token[], frame: Frame): void {
    this.expand(tokens, { frame, call: undefined });
    this.flush();
  }

  private flush(): void {
    this.expanded.endLine();
    if (this.expanded.text.length === this.loweredUpTo) return;
    this.host.lower(this.expanded, this.loweredUpTo, this.failures.splice(0));
    this.loweredUpTo = this.expanded.text.length;
  }

  private expand(tokens: readonly Token[], context: Context): void {
    if (context.frame.depth > MAX_MACRO_DEPTH) {
      throw new LimitError(overLimit('Macros are nested', MAX_MACRO_DEPTH, 'levels'));
    }
    let index = 0;
    while (index < tokens.length) {
      if (context.frame.use) this.charge(tokens[index]);
      index = this.expandToken(tokens, index, context);
    }
  }

  private charge({ text, body }: Token): void {
    const length = text.length + (body ? body.end - body.start : 0);
    const cost = Math.ceil(length / CHARACTERS_PER_TOKEN);
    this.tokensRead += cost;
    this.host.usage.expandedTokens += cost;
    if (this.tokensRead > MAX_LINE_EXPANSION) {
      throw new LimitError(overLimit('The expansion of this line is', MAX_LINE_EXPANSION, 'tokens'));
    }
    if (this.host.usage.expandedTokens > MAX_PROGRAM_EXPANSION) {
      throw new LimitError(overLimit("The program's macros expand to", MAX_PROGRAM_EXPANSION, 'tokens'));
    }
  }

  /** Like the methods that it calls, gives the index of the next token to read. */
  private expandToken(tokens: readonly Token[], index: number, context: Context): number {
    const token = tokens[index];
    const { frame, call } = context;
    if (call && declaredLabel(tokens, index)) return this.declareLabel(tokens, index, call, frame);
    if (token.kind === 'dotWord' && !DIRECTIVES.has(token.text))
      return this.expandDotWord(tokens, index, context);
    if (call && token.kind === 'labelUse') {
      const name = token.text.slice(2);
      this.addReference('label', frame, token, call.macro.labels.get(name), call.macro);
      this.expanded.addInPlaceOf(this.uniqueName(call, name), frame, nameRange(token));
    } else if (call && token.kind === 'word' && tokens.at(index + 1)?.text === '$') {
      this.expanded.addInPlaceOf(this.uniqueName(call, token.text), frame, token);
      return index + 2;
    } else {
      this.expanded.addToken(frame, token);
    }
    return index + 1;
  }

  private expandDotWord(tokens: readonly Token[], index: number, context: Context): number {
    const token = tokens[index];
    const { frame, call } = context;
    if (token.text === '.include') return this.include(tokens, index, context);
    if (token.text === '.macro') return this.define(readMacro(tokens, index, frame));
    if (token.text === '.macro_const') return this.define(readConstant(tokens, index, frame));
    if (this.substitute(token, context)) return index + 1;

    // A program's own macro comes first, since Parrot 8 accepts that line.
    const macro =
      this.host.lookUp(token.text.slice(1)) ??
      (mayUseData(tokens, index) ? this.host.lookUpData(frame.passage) : undefined);
    if (macro) return this.callMacro(macro, tokens, index, context);
    if (call && token.text === '.macro_local') return this.declareLocals(tokens, index, call, context);
    if (token.text === '.constant' && tokens.at(skipBlanks(tokens, index + 1))?.kind === 'word') {
      const origin = spanIn(frame, token);
      const fix = replacement(origin, '.macro_const');
      this.host.output.diagnostics.push(portabilityAt(origin, 'Parrot 8 calls this .macro_const.', fix));
      return this.define(readConstant(tokens, index, frame));
    }
    this.expanded.addToken(frame, token);
    return index + 1;
  }

  /** Replaces a parameter or a `.macro_local`. As in Parrot, a macro also sees those of its callers. */
  private substitute(token: Token, { frame, call: innermost }: Context): boolean {
    const name = token.text.slice(1);
    for (let call = innermost; call; call = call.caller.call) {
      const { macro, caller } = call;
      const position = macro.parameters.findIndex(({ text }) => text === name);
      if (position !== -1) {
        this.addReference('parameter', frame, token, macro.parameters[position], macro);
        const use = { frame, start: token.start, end: token.end };
        const argumentFrame = { ...caller.frame, use, depth: frame.depth + 1 };
        this.expand(call.args[position], { frame: argumentFrame, call: caller.call });
        return true;
      }
      if (macro.locals.has(name)) {
        this.addReference('local', frame, token, macro.locals.get(name), macro);
        this.expanded.addInPlaceOf(this.uniqueName(call, name), frame, token);
        return true;
      }
    }
    return false;
  }

  private callMacro(macro: Macro, tokens: readonly Token[], index: number, context: Context): number {
    const { frame } = context;
    const token = tokens[index];
    this.addReference(macro.kind, frame, token, macro.name, macro);
    const open = skipBlanks(tokens, index + 1);
    const hasParentheses = tokens.at(open)?.text === '(';
    const list = hasParentheses ? readArguments(tokens, open) : undefined;
    const next = hasParentheses ? (list?.next ?? endOfLine(tokens, open)) : index + 1;
    const use = { frame, start: token.start, end: tokens[next - 1].end };

    const problem =
      hasParentheses && !list
        ? unclosedArguments(macro, spanIn(frame, tokens[open]))
        : (checkCall(macro, list, frame, token, tokens[next - 1]) ?? checkRecursion(macro, context, token));
    if (problem && !macro.isBroken) this.host.output.diagnostics.push(problem);
    if (macro.isBroken || problem?.severity === 'error') {
      this.addFailure(tokens.slice(index, next), frame);
      return next;
    }

    const expansion = { kind: 'macro', name: macro.name.text, site: spanIn(frame, use) } as const;
    const { expanded } = this;
    const start = expanded.text.length;
    if (macro.kind === 'constant' && !macro.tokens[0].body) {
      // A long value that macros repeat would otherwise fill the memory.
      if (frame.use) this.host.usage.expandedTokens += Math.floor(macro.body.length / CHARACTERS_PER_TOKEN);
      expanded.addInPlaceOf(macro.body, frame, use);
    } else {
      const bodyFrame = { passage: macro.passage, expansion, use, depth: frame.depth + 1 };
      this.expand(macro.tokens, {
        frame: bodyFrame,
        call: { macro, args: list?.values ?? [], caller: context },
      });
    }
    const end = expanded.text.length;
    this.host.output.macroCalls.push({
      definition: macro,
      expansion,
      get text() {
        const text = expanded.text.slice(start, end).replace(/^\n/, '').trimEnd();
        return text.includes('\n') ? text : text.trimStart();
      },
    });
    return next;
  }

  /** Leaves a broken line that still mentions the names in `tokens`. */
  private addFailure(tokens: readonly Token[], frame: Frame): void {
    this.expanded.addToken(frame, tokens[0]);
    this.failures.push(this.expanded.text.length - 1);
    for (const token of tokens.slice(1)) {
      if (token.kind === 'word' || token.kind === 'register')
        this.expanded.addInPlaceOf(token.text, frame, token);
    }
  }

  private declareLabel(tokens: readonly Token[], index: number, call: Call, frame: Frame): number {
    if (tokens[index].text === '.local') {
      const origin = spanIn(frame, tokens[index]);
      const message = "Parrot 8 declares a macro's label with .label.";
      this.host.output.diagnostics.push(portabilityAt(origin, message, replacement(origin, '.label')));
    }
    const nameIndex = skipBlanks(tokens, index + 1);
    const name = tokens[nameIndex];
    this.expanded.addInPlaceOf(this.uniqueName(call, name.text.slice(1)), frame, nameRange(name));
    return nameIndex + 1;
  }

  private declareLocals(tokens: readonly Token[], index: number, call: Call, context: Context): number {
    const { frame } = context;
    const message = 'Parrot 8 has no .macro_local: use .local, with a name that no caller uses.';
    this.host.output.diagnostics.push(portabilityAt(spanIn(frame, tokens[index]), message));
    this.expanded.addInPlaceOf('.local', frame, tokens[index]);
    const type = skipBlanks(tokens, index + 1);
    const end = endOfLine(tokens, index);
    for (let at = index + 1; at < end; at++) {
      const token = tokens[at];
      if (at > type && token.kind === 'word')
        this.expanded.addInPlaceOf(this.uniqueName(call, token.text), frame, token);
      else this.expand([token], context);
    }
    return end;
  }

  private define({ macro, error, next }: ReadDefinition): number {
    if (macro) this.host.define(macro);
    if (error) this.host.output.diagnostics.push(error);
    return next;
  }

  private include(tokens: readonly Token[], index: number, context: Context): number {
    const end = endOfLine(tokens, index);
    const [path, extra] = tokens.slice(index + 1, end).filter((token) => !isBlank(token));
    const quoted = path ? this.resolveString(path, context) : undefined;
    if (quoted === undefined || extra) {
      const origin = spanIn(context.frame, extra ?? path ?? tokens[index]);
      const message = '.include takes one file name in quotes.';
      this.host.output.diagnostics.push(errorAt(origin, SYNTAX_ERROR, message, 'syntax error'));
      this.host.output.includes.push({ name: '', origin, file: undefined, triedPaths: [] });
      this.host.output.addGap(origin);
      return end;
    }
    this.flush();
    this.host.include(quoted.slice(1, -1), spanIn(context.frame, path));
    return end;
  }

  /** The quoted string that a token is, or that it stands for as a parameter or constant. */
  private resolveString(token: Token, { frame, call }: Context): string | undefined {
    if (token.kind !== 'dotWord') return /^['"]./.test(token.text) ? token.text : undefined;
    const name = token.text.slice(1);
    const position = call?.macro.parameters.findIndex(({ text }) => text === name) ?? -1;
    if (call && position !== -1) {
      this.addReference('parameter', frame, token, call.macro.parameters[position], call.macro);
      const argument = call.args[position].filter((part) => !isBlank(part));
      return argument.length === 1 ? this.resolveString(argument[0], call.caller) : undefined;
    }
    const macro = this.host.lookUp(name);
    if (macro?.kind !== 'constant' || macro.isBroken) return undefined;
    this.addReference('constant', frame, token, macro.name, macro);
    return this.resolveString(macro.tokens[0], { frame, call });
  }

  private uniqueName(call: Call, name: string): string {
    call.number ??= this.host.nextCallNumber();
    return `local__${call.macro.name.text}__${name}__${call.number}`;
  }

  private addReference(
    kind: MacroReference['kind'],
    frame: Frame,
    token: Token,
    target: Name | undefined,
    definition: Macro,
  ): void {
    if (!target) return;
    this.host.output.macroReferences.push({
      kind,
      origin: spanIn(frame, nameRange(token)),
      target,
      definition,
    });
  }
}

/** Without the `.`, `$` or `.$` before the name. */
function nameRange({ kind, start, end }: Token): TextRange {
  return { start: start + (kind === 'labelUse' ? 2 : 1), end };
}

function checkRecursion(
  macro: Macro,
  { frame, call: innermost }: Context,
  token: Token,
): Diagnostic | undefined {
  for (let call = innermost; call; call = call.caller.call) {
    if (call.macro !== macro) continue;
    const message = `${token.text} calls itself, so its expansion would never end.`;
    return errorAt(spanIn(frame, token), 'recursive-macro', message);
  }
  return undefined;
}

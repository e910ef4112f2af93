// One step of a macro's expansion, as source text: the calls in its body and arguments stay calls.
import { isBlank, skipBlanks, type Token, TokenStream } from '../syntax/tokens';
import { declaredLabel, declaredLocals } from './definitions';
import type { MacroDefinition } from './program';

export interface WrittenCall {
  readonly macro: MacroDefinition;
  /** The text that the tokens of `args` are in. */
  readonly text: string;
  readonly args: readonly (readonly Token[])[];
}

export interface StepSettings {
  isMacro(name: string): boolean;
  /** How a label or local that is private to the call is written. One that starts with `$` is a macro's. */
  privateName(name: string): string;
}

export interface ExpandedLine {
  text: string;
  /** The heredoc bodies that follow the line, each with its closing line and a line break. */
  heredocs: string;
}

/** Comments are kept. The first line continues the text before the call, and the text after it the last. */
export function expandOneStep(call: WrittenCall, settings: StepSettings): ExpandedLine[] {
  return new Step(call, settings).run();
}

class Step {
  private readonly lines: ExpandedLine[] = [{ text: '', heredocs: '' }];
  private readonly tokens: Token[];
  private readonly locals = new Set<string>();
  /** For each open bracket, whether it holds the arguments of a macro. */
  private readonly brackets: boolean[] = [];
  private isAfterMacroName = false;

  constructor(
    private readonly call: WrittenCall,
    private readonly settings: StepSettings,
  ) {
    const stream = new TokenStream(call.macro.body, 0);
    stream.at(Infinity);
    this.tokens = stream.before(Infinity);
  }

  run(): ExpandedLine[] {
    const declarations = new Set(this.tokens.flatMap((_, index) => declaredLocals(this.tokens, index)));
    for (const { text } of declarations) this.locals.add(text);
    for (let index = 0; index < this.tokens.length;) {
      const token = this.tokens[index];
      if (declarations.has(token)) {
        this.addPrivateName(token.text);
        index++;
      } else {
        index = this.addFromBody(index);
      }
      this.followBrackets(token);
    }
    return this.lines;
  }

  /** Gives the index of the next token to read. */
  private addFromBody(index: number): number {
    const { tokens, call } = this;
    const token = tokens[index];
    const label = declaredLabel(tokens, index);
    if (label) {
      const name = this.settings.privateName(label.text.slice(1));
      this.add(name.startsWith('$') ? `.label ${name}` : name);
      return skipBlanks(tokens, index + 1) + 1;
    }
    if (token.kind === 'word' && tokens.at(index + 1)?.text === '$') {
      this.addPrivateName(token.text);
      return index + 2;
    }
    const position = this.parameterAt(token);
    if (position !== -1) this.addArgument(call.args[position]);
    else if (token.kind === 'labelUse') this.addPrivateName(token.text.slice(2));
    else if (token.kind === 'dotWord' && this.locals.has(token.text.slice(1)))
      this.addPrivateName(token.text.slice(1));
    else if (token.text === '.macro_local') this.add('.local');
    else this.addToken(token, call.macro.body);
    return index + 1;
  }

  private parameterAt({ kind, text }: Token): number {
    return kind === 'dotWord'
      ? this.call.macro.parameters.findIndex((name) => name.text === text.slice(1))
      : -1;
  }

  private followBrackets(token: Token): void {
    if (isBlank(token)) return;
    if (token.text === '(' || token.text === '{')
      this.brackets.push(token.text === '(' && this.isAfterMacroName);
    if (token.text === ')' || token.text === '}') this.brackets.pop();
    this.isAfterMacroName =
      token.kind === 'dotWord' &&
      this.parameterAt(token) === -1 &&
      this.settings.isMacro(token.text.slice(1));
  }

  /** An argument that is passed on to another macro must remain one argument. */
  private addArgument(tokens: readonly Token[]): void {
    const needsBraces =
      this.brackets.at(-1) === true &&
      tokens.some(({ kind, text }) => kind === 'newline' || [',', '(', ')', '{'].includes(text));
    if (needsBraces) this.add('{');
    const first = skipBlanks(tokens, 0);
    const last = tokens.findLastIndex((token) => !isBlank(token));
    for (const token of tokens.slice(first, last + 1)) this.addToken(token, this.call.text);
    if (needsBraces) this.add('}');
  }

  private addPrivateName(name: string): void {
    const written = this.settings.privateName(name);
    this.add(written.startsWith('$') ? `.${written}` : written);
  }

  private addToken({ kind, text, body }: Token, source: string): void {
    if (kind === 'newline') this.lines.push({ text: '', heredocs: '' });
    else this.add(text);
    if (body) this.lines[this.lines.length - 1].heredocs += source.slice(body.start, body.next);
  }

  /** Tokens from different places must not merge into one. */
  private add(text: string): void {
    const line = this.lines[this.lines.length - 1];
    const wouldJoin = /[\w@]/.test(line.text.slice(-1)) && /^[\w@$]/.test(text);
    line.text += wouldJoin ? ` ${text}` : text;
  }
}

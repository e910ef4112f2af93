// Puts into words why a line does not parse.
import type { Diagnostic } from '../source/diagnostic';
import { DIRECTIVES, OLD_DIRECTIVES, PREPROCESSOR_DIRECTIVES } from './directives';
import { unknownMacro } from './lower-operands';
import type { Lowering } from './lowering';
import { unexpectedInParrot } from './parrot-tokens';
import type { TextRange } from './parser';
import { labelTokenCount } from './salvage';
import type { Token } from './tokens';

const USAGES: ReadonlyMap<string, string> = new Map([
  ['.sub', '.sub NAME :flag ...'],
  ['.local', '.local TYPE NAME, NAME ...'],
  ['.param', '.param TYPE NAME :flag ...'],
  ['.const', '.const TYPE NAME = VALUE'],
  ['.globalconst', '.globalconst TYPE NAME = VALUE'],
  ['.lex', ".lex 'NAME', REGISTER"],
  ['.namespace', ".namespace ['NAME'; ...]"],
  ['.annotate', ".annotate 'KEY', VALUE"],
  ['.return', '.return (VALUE, ...)'],
  ['.yield', '.yield (VALUE, ...)'],
  ['.tailcall', '.tailcall SUB(VALUE, ...)'],
  ['.get_results', '.get_results (TARGET, ...)'],
  ['goto', 'goto LABEL'],
  ['if', 'if CONDITION goto LABEL'],
  ['unless', 'unless CONDITION goto LABEL'],
]);

const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
]);

/** `allTokens` has no spaces, comments or newlines. `errorAt` is where the parser gave up. */
export function explainSyntaxError(
  lowering: Lowering,
  allTokens: readonly Token[],
  errorAt: TextRange,
): Diagnostic {
  const labelsEnd = labelTokenCount(allTokens);
  const tokens = labelsEnd < allTokens.length ? allTokens.slice(labelsEnd) : allTokens;
  return (
    badToken(lowering, tokens) ??
    unclosedBracket(lowering, tokens) ??
    missingComma(lowering, tokens) ??
    unexpectedToken(lowering, tokens, errorAt)
  );
}

function badToken(lowering: Lowering, tokens: readonly Token[]): Diagnostic | undefined {
  for (const [index, token] of tokens.entries()) {
    const { kind, text } = token;
    if (text === '"' || text === "'") {
      const range = { start: token.start, end: tokens[tokens.length - 1].end };
      return lowering.syntaxError(range, `This string has no closing ${text} on its line.`);
    }
    if (text === '.endm') return lowering.syntaxError(token, 'This .endm has no .macro.');
    if (kind === 'dollarWord' && tokens[index - 1]?.text !== '.label') {
      const message = `${text} is not a register. One is $I, $N, $S or $P and then a number.`;
      return lowering.syntaxError(token, message, `'${text}' is not a valid register name`);
    }
    const isMethod = tokens[index - 1]?.end === token.start && isValue(tokens[index - 1]);
    const isDirective = DIRECTIVES.has(text) || OLD_DIRECTIVES.has(text) || PREPROCESSOR_DIRECTIVES.has(text);
    if (kind === 'dotWord' && !isMethod && !isDirective) return unknownMacro(lowering, token).diagnostic;
  }
  return undefined;
}

function unclosedBracket(lowering: Lowering, tokens: readonly Token[]): Diagnostic | undefined {
  const open: Token[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token.text)) open.push(token);
    else if (token.text === CLOSERS.get(open.at(-1)?.text ?? '')) open.pop();
  }
  const bracket = open.at(-1);
  if (!bracket) return undefined;
  const message = `This '${bracket.text}' has no closing '${CLOSERS.get(bracket.text)}'.`;
  return lowering.syntaxError(bracket, message, "syntax error, unexpected '\\n'");
}

function isValue({ kind }: Token): boolean {
  return ['word', 'register', 'string', 'number', 'heredoc'].includes(kind);
}

function missingComma(lowering: Lowering, tokens: readonly Token[]): Diagnostic | undefined {
  if (USAGES.has(tokens[0].text) && tokens[0].text !== '.return') return undefined;
  const second = tokens.find((token, index) => {
    if (index < 2 || !isValue(token) || !isValue(tokens[index - 1])) return false;
    const followsOp = tokens[index - 2].text === '=' && tokens[index - 1].kind === 'word';
    return !followsOp;
  });
  if (!second) return undefined;
  const message = /^[-+]/.test(second.text)
    ? `${second.text} reads as one number. Put a comma before it, or a space after its sign.`
    : `Expected a comma or an operator before ${shorten(second.text)}.`;
  return lowering.syntaxError(second, message, unexpectedInParrot(tokens, second));
}

function unexpectedToken(lowering: Lowering, tokens: readonly Token[], errorAt: TextRange): Diagnostic {
  const line = { start: tokens[0].start, end: tokens[tokens.length - 1].end };
  const usage = USAGES.get(tokens[0].text);
  const advice = usage === undefined ? '' : ` The form is ${usage}`;
  const token = tokens.find(({ end }) => end > errorAt.start);
  const isWholeLine = token === tokens[0] && token.kind !== 'punctuation';
  if (!token || isWholeLine || errorAt.start === errorAt.end) {
    const last = tokens[tokens.length - 1];
    // No operand can start with `<`, so Parrot stops there if it follows `=`.
    const lacksHeredocName = last.text === '<' && tokens.at(-3)?.text === '=';
    const parrotMessage = lacksHeredocName
      ? unexpectedInParrot(tokens, last)
      : "syntax error, unexpected '\\n'";
    return lowering.syntaxError(line, `This is not a complete, valid statement.${advice}`, parrotMessage);
  }
  const text = shorten(token.text);
  return lowering.syntaxError(token, `Unexpected '${text}'.${advice}`, unexpectedInParrot(tokens, token));
}

function shorten(text: string): string {
  const limit = 40;
  return text.length > limit ? `${text.slice(0, limit)}...` : text;
}

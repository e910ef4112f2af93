// Turns lines of text into statements. Macros must be expanded already: any that is left is an error.
import type { Diagnostic } from '../source/diagnostic';
import { RENAMED_DIRECTIVES } from './directives';
import { type LogicalLine, tokensOf } from './lines';
import * as calling from './lower-calling';
import * as declarations from './lower-declarations';
import * as instructions from './lower-instructions';
import { refuse } from './lower-operands';
import { BrokenLine, Lowering, type LoweringInput, type LoweringOutput } from './lowering';
import { parseLines } from './parse-lines';
import type { SyntaxNode, TextRange } from './parser';
import { salvage } from './salvage';
import type { Statement } from './statement';
import { explainSyntaxError } from './syntax-errors';
import { markerOn } from './tail';
import { isBlank, type Token } from './tokens';

type Lowerer = (lowering: Lowering, node: SyntaxNode) => Statement | Statement[];

const LOWERERS: Readonly<Record<string, Lowerer | undefined>> = {
  annotate_directive: declarations.lowerAnnotate,
  assignment: instructions.lowerAssignment,
  block_directive: calling.lowerBlockDirective,
  call: instructions.lowerCall,
  call_directive: calling.lowerLongCall,
  compound_assignment: instructions.lowerCompoundAssignment,
  conditional_statement: instructions.lowerConditional,
  const_directive: declarations.lowerConst,
  end_directive: (lowering, node) => ({ kind: 'end', origin: lowering.originOf(node) }),
  file_directive: declarations.lowerFileOrLine,
  get_result_directive: calling.lowerGetResult,
  get_results_directive: calling.lowerGetResults,
  global_assignment: instructions.lowerGlobalAssignment,
  goto_statement: instructions.lowerGoto,
  hll_directive: declarations.lowerHll,
  hll_map_directive: declarations.lowerHllMap,
  instruction: instructions.lowerInstruction,
  invocant_directive: calling.lowerInvocant,
  label: declarations.lowerLabel,
  lex_directive: declarations.lowerLex,
  line_directive: declarations.lowerFileOrLine,
  loadlib_directive: declarations.lowerLoadlib,
  local_directive: declarations.lowerLocal,
  namespace_directive: declarations.lowerNamespace,
  param_directive: declarations.lowerParam,
  pcc_sub_directive: declarations.lowerPccSub,
  pragma_directive: declarations.lowerPragma,
  return_directive: calling.lowerReturn,
  scope_directive: refuseScopeDirective,
  set_directive: calling.lowerSetDirective,
  sub_header: declarations.lowerSubHeader,
  tailcall_directive: calling.lowerTailcall,
};

const PASM_STATEMENTS = new Set([
  ...['label', 'instruction', 'conditional_statement', 'macro_call', 'pcc_sub_directive', 'lex_directive'],
  ...['const_directive', 'namespace_directive', 'hll_directive', 'hll_map_directive', 'loadlib_directive'],
  ...['file_directive', 'line_directive', 'pragma_directive'],
]);

const NEVER_LABELLED = new Set(['sub_header', 'end_directive', 'param_directive', 'annotate_directive']);

/** A batch with an error is parsed again line by line, so that the parser's recovery can't spread it. */
const BATCH_LINES = 64;
/** The parser holds a whole batch in its own memory, which never shrinks. */
const BATCH_CHARACTERS = 100_000;

/** `lines` must follow each other in `input.text`. */
export function lowerLines(
  input: LoweringInput,
  lines: readonly LogicalLine[],
  output: LoweringOutput,
): void {
  const lowering = new Lowering(input, output);
  let batch: LogicalLine[] = [];
  for (const line of lines) {
    const error = registerHeredocs(lowering, line) ?? checkForMarker(lowering, line);
    if (!error) batch.push(line);
    if (error || batch.length === BATCH_LINES || line.end - batch[0].start > BATCH_CHARACTERS) {
      lowerBatch(lowering, batch);
      batch = [];
    }
    if (error) {
      lowering.report(error);
      addSalvage(lowering, line, line);
    }
  }
  lowerBatch(lowering, batch);
}

/** For a line whose error is reported already. */
export function salvageLine(input: LoweringInput, line: LogicalLine, output: LoweringOutput): void {
  addSalvage(new Lowering(input, output), line, line);
}

/** A file's own marker never gets this far, so this one came from a macro. */
function checkForMarker(lowering: Lowering, { start }: LogicalLine): Diagnostic | undefined {
  const marker = markerOn(lowering.input.text, start);
  return marker && lowering.syntaxError(marker, `${marker.text} ends a file only outside a macro.`);
}

/** Gives the error of a heredoc that is never closed, if there is one. */
function registerHeredocs(lowering: Lowering, { tokens }: LogicalLine): Diagnostic | undefined {
  let count = 0;
  for (const token of tokens ?? []) {
    if (!token.body) continue;
    if (!token.body.isClosed)
      return lowering.syntaxError(token, `No line closes this heredoc with ${token.text.slice(2)}.`);
    lowering.heredocs.set(token.start, token.body);
    if (++count !== 2) continue;
    const message = 'Parrot 8 allows one heredoc on a line: assign the others to registers first.';
    lowering.reportOldForm(token, message, undefined, 'nested heredoc not supported');
  }
  return undefined;
}

function lowerBatch(lowering: Lowering, lines: readonly LogicalLine[]): void {
  if (lines.length === 0) return;
  const result = parseLines(lowering.input.text, lines);
  if ('nodes' in result) {
    const { nodes } = result;
    nodes.forEach((node, index) => lowerStatement(lowering, node, nodes[index - 1], lines));
  } else if (lines.length > 1) {
    for (const line of lines) lowerBatch(lowering, [line]);
  } else {
    const tokens = significantTokens(lowering, lines[0], lines[0]);
    if (tokens.length === 0) lowering.report(lowering.syntaxError(result.errorAt, 'Unexpected character.'));
    else lowering.report(explainSyntaxError(lowering, tokens, result.errorAt));
    addSalvage(lowering, lines[0], lines[0]);
  }
}

function lowerStatement(
  lowering: Lowering,
  node: SyntaxNode,
  previous: SyntaxNode | undefined,
  lines: readonly LogicalLine[],
): void {
  const { diagnostics } = lowering.output;
  const reportedBefore = diagnostics.length;
  try {
    checkPlace(lowering, node, previous);
    const lowered = (LOWERERS[node.type] ?? refuseStatement)(lowering, node);
    if (Array.isArray(lowered)) lowered.forEach((statement) => lowering.add(statement));
    else lowering.add(lowered);
    if (lowering.input.text[node.start] === '.') reportRenamedDirective(lowering, node);
  } catch (error) {
    if (!(error instanceof BrokenLine)) throw error;
    diagnostics.length = reportedBefore;
    lowering.report(error.diagnostic);
    addSalvage(lowering, lines.findLast(({ start }) => start <= node.start) ?? lines[0], node);
  }
}

function refuseStatement(lowering: Lowering, node: SyntaxNode): never {
  return refuse(lowering, node, 'a statement');
}

function refuseScopeDirective(lowering: Lowering, node: SyntaxNode): never {
  const message = 'A .namespace block of locals is not supported. A namespace is named in brackets.';
  throw new BrokenLine(lowering.notSupported(node, message));
}

function checkPlace(lowering: Lowering, node: SyntaxNode, previous: SyntaxNode | undefined): void {
  if (lowering.input.language === 'pasm' && !PASM_STATEMENTS.has(node.type)) {
    if (lowering.textOf(node).startsWith('.pcc_sub'))
      lowering.fail(node, 'The form is .pcc_sub :flag ... NAME:');
    lowering.fail(node, 'This is PIR. A line of PASM is an op and its operands.');
  }
  if (previous?.type === 'label' && NEVER_LABELLED.has(node.type)) {
    const isSameLine = !lowering.textOf({ start: previous.end, end: node.start }).includes('\n');
    if (isSameLine) lowering.reportOldForm(previous, 'Parrot 8 wants this label on a line of its own.');
  }
}

function reportRenamedDirective(lowering: Lowering, node: SyntaxNode): void {
  const keyword = calling.keywordRange(lowering, node);
  const modern = RENAMED_DIRECTIVES.get(lowering.textOf(keyword));
  if (modern !== undefined) lowering.reportOldForm(keyword, `Parrot 8 calls this ${modern}.`, modern);
}

function significantTokens(lowering: Lowering, line: LogicalLine, within: TextRange): Token[] {
  return tokensOf(lowering.input.text, line).filter(
    (token) =>
      token.kind !== 'newline' && !isBlank(token) && token.end > within.start && token.start < within.end,
  );
}

function addSalvage(lowering: Lowering, line: LogicalLine, within: TextRange): void {
  for (const statement of salvage(lowering, significantTokens(lowering, line, within)))
    lowering.add(statement);
}

// Says what each name is, where a grammar can't tell from its spelling.
import type { AnalysedSub, Analysis } from '../analysis/analysis';
import type { Step } from '../analysis/steps';
import type { SubBody } from '../analysis/sub-body';
import type { PirSymbol, Role } from '../analysis/symbols';
import type { Origin } from '../source/origin';
import { Span } from '../source/span';
import { macroMentions } from './names/macro-mentions';
import type { GlobalMention, MacroMention, Mention } from './names/mention';
import { mentionsInSub, mentionsOutsideSubs } from './names/sub-mentions';
import { isFile } from './place';
import type { Workspace } from './workspace';

export const TOKEN_TYPES = [
  'namespace',
  'class',
  'function',
  'method',
  'macro',
  'parameter',
  'variable',
  'label',
] as const;
export const TOKEN_MODIFIERS = [
  'declaration',
  'readonly',
  'modification',
  'static',
  'defaultLibrary',
  'register',
] as const;

type TokenType = (typeof TOKEN_TYPES)[number];
type TokenModifier = (typeof TOKEN_MODIFIERS)[number];

interface Meaning {
  readonly type: TokenType;
  readonly modifiers: readonly TokenModifier[];
}

export interface SemanticToken extends Meaning {
  readonly line: number;
  readonly character: number;
  readonly length: number;
}

export interface Lines {
  readonly first: number;
  readonly last: number;
}

interface Mark extends Meaning {
  readonly origin: Origin;
  /** The length of the `.` or `.$` before the origin. */
  readonly prefix?: number;
}

const ALL_LINES: Lines = { first: 0, last: Infinity };
const ROLE_MODIFIERS: Readonly<Record<Role, readonly TokenModifier[]>> = {
  declaration: ['declaration'],
  read: [],
  write: ['modification'],
  update: ['modification'],
};
const MACRO_MEANINGS: Readonly<Record<MacroMention['what'], Meaning>> = {
  macro: { type: 'macro', modifiers: [] },
  constant: { type: 'variable', modifiers: ['readonly', 'static'] },
  parameter: { type: 'parameter', modifiers: [] },
  label: { type: 'label', modifiers: [] },
  local: { type: 'variable', modifiers: [] },
};
/** These ops are also PIR's own keywords, which the grammar colours. */
const KEYWORDS = new Set(['if', 'unless', 'goto']);

const marksByBody = new WeakMap<SubBody, readonly Mark[]>();

/** In order, each on one line, and none overlapping. */
export function semanticTokens(workspace: Workspace, path: string, lines = ALL_LINES): SemanticToken[] {
  const { analysis } = workspace.rootOf(path);
  const outsideSubs = [...macroMentions(analysis.program), ...mentionsOutsideSubs(analysis)];
  const inSubs = subsReaching(analysis, path, lines).flatMap((sub) => marksInSub(sub, analysis));

  const tokens: SemanticToken[] = [];
  for (const { origin, prefix = 0, type, modifiers } of [...outsideSubs.flatMap(markOf), ...inSubs]) {
    if (!isFile(origin.file, path)) continue;
    const { start, end } = origin.range;
    if (start.line !== end.line || start.line < lines.first || start.line > lines.last) continue;
    const character = Math.max(0, start.character - prefix);
    tokens.push({ line: start.line, character, length: end.character - character, type, modifiers });
  }
  return withoutOverlaps(tokens);
}

/** Of two that start together the first stays, so a macro's name wins over what it stands for. */
function withoutOverlaps(tokens: SemanticToken[]): SemanticToken[] {
  const kept: SemanticToken[] = [];
  for (const token of tokens.sort((a, b) => a.line - b.line || a.character - b.character)) {
    const previous = kept.at(-1);
    const overlaps = previous?.line === token.line && token.character < previous.character + previous.length;
    if (!overlaps && token.length > 0) kept.push(token);
  }
  return kept;
}

/** Any sub may call a macro that is defined on these lines. */
function subsReaching({ subs, program }: Analysis, path: string, lines: Lines): readonly AnalysedSub[] {
  const isOutside = (first: Origin, last: Origin): boolean =>
    last.range.end.line < lines.first || first.range.start.line > lines.last;
  const showsMacro = program.macros.some(
    ({ kind, origin }) => kind === 'macro' && isFile(origin.file, path) && !isOutside(origin, origin),
  );
  if (showsMacro) return subs;
  const isWrittenHere = ({ file, expansion }: Origin): boolean =>
    expansion?.kind !== 'macro' && isFile(file, path);
  return subs.filter(({ section }) => {
    if (!section?.end || ![section.header.origin, section.end.origin].every(isWrittenHere)) return true;
    return !isOutside(section.header.origin, section.end.origin);
  });
}

function marksInSub(sub: AnalysedSub, analysis: Analysis): readonly Mark[] {
  const { body } = sub;
  const marks = marksByBody.get(body) ?? [
    ...mentionsInSub(sub, analysis).flatMap(markOf),
    ...body.steps.flatMap(markOfOp),
  ];
  marksByBody.set(body, marks);
  return marks;
}

function markOfOp(step: Step): Mark[] {
  if (step.kind !== 'op') return [];
  const written = textAt(step.nameOrigin);
  const isOpName = written === step.writtenName || written === step.op.form.name;
  if (!isOpName || KEYWORDS.has(written)) return [];
  return [{ origin: step.nameOrigin, type: 'function', modifiers: ['defaultLibrary'] }];
}

function markOf(mention: Mention): Mark[] {
  const mark = ({ type, modifiers }: Meaning, role: Role, prefix = 0): Mark[] => [
    { origin: mention.origin, type, modifiers: [...modifiers, ...ROLE_MODIFIERS[role]], prefix },
  ];
  switch (mention.kind) {
    case 'macro': {
      const dot = mention.role === 'declaration' ? '' : '.';
      const prefix = mention.what === 'label' ? `${dot}$` : dot;
      return mark(MACRO_MEANINGS[mention.what], mention.role, prefix.length);
    }
    case 'symbol':
      // `self` is declared by a flag.
      if (textAt(mention.origin).startsWith(':')) return [];
      return mark(meaningOfSymbol(mention.symbol), mention.role);
    case 'global':
      return mark(meaningOfGlobal(mention), mention.use.role);
    default:
      return [];
  }
}

function meaningOfSymbol(symbol: PirSymbol): Meaning {
  if (symbol.kind === 'label') return { type: 'label', modifiers: [] };
  if (symbol.kind === 'lexical') return { type: 'variable', modifiers: [] };
  if (symbol.kind === 'constant') return { type: 'variable', modifiers: ['readonly'] };
  switch (symbol.declaredAs) {
    case 'parameter':
    case 'self':
      return { type: 'parameter', modifiers: [] };
    case 'pmcConstant':
      return { type: 'variable', modifiers: ['readonly'] };
    default:
      return { type: 'variable', modifiers: symbol.declaredAs === 'register' ? ['register'] : [] };
  }
}

function meaningOfGlobal({ use, target }: GlobalMention): Meaning {
  if (use.kind === 'namespace') return { type: use.isClass ? 'class' : 'namespace', modifiers: [] };
  if (use.kind === 'method') return { type: 'method', modifiers: [] };
  const isSub = target !== undefined || use.isCall === true;
  return isSub ? { type: 'function', modifiers: [] } : { type: 'variable', modifiers: ['static'] };
}

function textAt(origin: Origin): string {
  return origin instanceof Span ? origin.text : '';
}

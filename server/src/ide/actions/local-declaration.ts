import { TYPE_NAMES } from '../../analysis/values';
import { OwnText } from '../../analysis/lints/own-text';
import type { AnalysedSub } from '../../analysis/analysis';
import type { Program } from '../../preprocess/program';
import type { Origin } from '../../source/origin';
import { Span } from '../../source/span';
import { readLine } from '../../syntax/lines';
import type { RegisterType } from '../../syntax/statement';
import type { FileEdit } from '../rewrite/text-edits';
import { withSites } from '../subs-at';

const DEFAULT_INDENT = '    ';

export function localDeclaration(type: RegisterType, name: string): string {
  return `.local ${TYPE_NAMES[type]} ${name}`;
}

/** Adds a line below the parameters and locals that open a sub. Undefined in PASM, which has no locals. */
export function insertDeclaration(
  program: Program,
  sub: AnalysedSub,
  line: string,
  firstUse: Origin,
): FileEdit | undefined {
  if (sub.section === undefined) return undefined;
  const { header, statements } = sub.section;
  const isOwn = new OwnText(program).of(sub.body);
  let last = header.origin;
  for (const { kind, origin } of statements) {
    if (kind === 'param' || (kind === 'local' && isOwn(origin))) last = origin;
    else if (kind !== 'annotate') break;
  }
  const anchor = besideUse(last, firstUse);
  if (!(anchor instanceof Span)) return undefined;

  const { passage } = anchor;
  const { end } = readLine(passage.text, anchor.start);
  const model = statements.find(
    ({ kind, origin }) => kind !== 'label' && kind !== 'annotate' && isOwn(origin),
  );
  const indented = (model ? indentOf(model.origin) : DEFAULT_INDENT) + line;
  const newText = passage.text[end - 1] === '\n' ? `${indented}\n` : `\n${indented}`;
  const position = passage.positionAt(end);
  return { path: passage.file.path, range: { start: position, end: position }, newText };
}

/** The text itself, or the innermost call or `.include` that brings it in and does not hold the use too. */
function besideUse(origin: Origin, use: Origin): Origin | undefined {
  const aroundUse = new Set(withSites(use).map(({ expansion }) => expansion));
  return withSites(origin).find(({ expansion }) => aroundUse.has(expansion));
}

function indentOf(origin: Origin): string {
  if (!(origin instanceof Span)) return DEFAULT_INDENT;
  const before = origin.passage.text.slice(origin.start - origin.range.start.character, origin.start);
  return /^[ \t]*$/.test(before) ? before : DEFAULT_INDENT;
}

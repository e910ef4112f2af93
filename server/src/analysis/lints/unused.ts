// Locals and labels that nothing names after their declaration.
import type { Diagnostic, Fix } from '../../source/diagnostic';
import { worthReporting } from '../../source/diagnostic-quota';
import type { Origin } from '../../source/origin';
import { Span } from '../../source/span';
import type { BodyStatement, LocalStatement } from '../../syntax/statement';
import type { SubBody } from '../sub-body';
import type { PirSymbol } from '../symbols';
import { removal, withLine } from './line-edits';
import type { IsOwn } from './own-text';

export function findUnusedLocals(
  body: SubBody,
  statements: readonly BodyStatement[],
  isOwn: IsOwn,
): Diagnostic[] {
  const locals = unusedSymbols(body).filter(
    (symbol) => symbol.kind === 'variable' && symbol.declaredAs === 'local',
  );
  const unused = new Set(worthReporting(locals).map(({ definition }) => definition));
  return statements.flatMap((statement) => {
    if (statement.kind !== 'local' || !isOwn(statement.origin)) return [];
    return statement.names.flatMap(({ text, origin }, index) => {
      if (!unused.has(origin)) return [];
      const fix = removal(`Remove the local ${text}`, declarationOf(statement, index));
      return unusedAt(origin, 'unused-local', `The local '${text}' is never used.`, fix);
    });
  });
}

export function findUnusedLabels(body: SubBody, isOwn: IsOwn): Diagnostic[] {
  const unused = new Set(worthReporting(unusedSymbols(body).filter(({ kind }) => kind === 'label')));
  return body.steps.flatMap((step, index) => {
    if (step.kind !== 'label' || !unused.has(step.label) || !isOwn(step.origin)) return [];
    const { name, definition } = step.label;
    // As the last line of a sub, `end` returns instead of ending the program.
    const previous = index === body.steps.length - 1 ? body.steps[index - 1] : undefined;
    const keepsEndApart = previous?.kind === 'op' && previous.op.form.name === 'end';
    const fix = keepsEndApart ? undefined : removal(`Remove the label ${name}`, withLine(step.origin));
    return unusedAt(definition, 'unused-label', `The label '${name}' is never used.`, fix);
  });
}

function unusedSymbols({ symbols, occurrences }: SubBody): PirSymbol[] {
  const used = new Set<PirSymbol>();
  for (const { symbol, role } of occurrences) if (role !== 'declaration') used.add(symbol);
  return symbols.filter((symbol) => !used.has(symbol));
}

function unusedAt(origin: Origin, code: string, message: string, fix: Fix | undefined): Diagnostic {
  return { code, severity: 'warning', message, origin, fix, isUnnecessary: true };
}

/** One name of a `.local` with its comma, or the statement if it has no other. */
function declarationOf({ names, origin }: LocalStatement, index: number): Origin | undefined {
  if (names.length === 1) return withLine(origin);
  const isFirst = index === 0;
  const [left, right] = isFirst
    ? [names[0].origin, names[1].origin]
    : [names[index - 1].origin, names[index].origin];
  if (!(left instanceof Span && right instanceof Span) || left.passage !== right.passage) return undefined;
  const [start, end] = isFirst ? [left.start, right.start] : [left.end, right.end];
  return new Span(left.passage, start, end, left.expansion);
}

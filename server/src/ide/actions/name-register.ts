import type { AnalysedSub } from '../../analysis/analysis';
import type { Occurrence, Variable } from '../../analysis/symbols';
import { TYPE_NAMES } from '../../analysis/values';
import { addTo } from '../grouping';
import { type FileRange, placeKey, placeOf, touches } from '../place';
import type { FileEdit } from '../rewrite/text-edits';
import type { RootFile } from '../root-file';
import { subsAt } from '../subs-at';
import type { Workspace } from '../workspace';
import { type Action, ifSafe, type Outcome } from './action';
import { FreshNames } from './fresh-names';
import { insertDeclaration, localDeclaration } from './local-declaration';

/** A register within one sub. */
interface RegisterUse {
  readonly root: RootFile;
  readonly sub: AnalysedSub;
  readonly register: Variable;
}

/** These ops have a string operand that makes a good name for their result. */
const NAMING_OPS = new Set(['new', 'find_lex', 'getattribute', 'get_global', 'get_hll_global']);

export function nameRegister(workspace: Workspace, { path, range }: FileRange): Action[] {
  const root = workspace.rootOf(path);
  const cursor = { path, position: range.start };
  for (const sub of subsAt(root.analysis, cursor)) {
    const register = [...sub.body.occurrences].find(
      (use) => isRegister(use) && touches(use.origin, cursor),
    )?.symbol;
    if (register?.kind !== 'variable' || sub.section === undefined) continue;
    const title = `Turn ${register.name} into a named local`;
    return [{ title, kind: 'refactor.rewrite', edits: () => rewrite(workspace, { root, sub, register }) }];
  }
  return [];
}

function isRegister({ symbol }: Occurrence): boolean {
  return symbol.kind === 'variable' && symbol.declaredAs === 'register';
}

function rewrite(workspace: Workspace, first: RegisterUse): Outcome {
  const { uses, places } = usesSharingText(workspace, first);
  const programs = [...new Set(uses.map(({ root }) => root.program))];
  if (programs.some((program) => program.hasMissingInclude)) {
    return { reason: 'An include is missing, and it may use the register too.' };
  }
  const name = new FreshNames(programs).take(suggestName(first));
  const edits: FileEdit[] = places.map((place) => ({ ...place, newText: name }));
  for (const { root, sub, register } of uses) {
    const line = localDeclaration(register.type, name);
    const declaration = insertDeclaration(root.program, sub, line, register.definition);
    if (declaration === undefined) return { reason: 'PASM uses the register too, and has no locals.' };
    edits.push(declaration);
  }
  return ifSafe(workspace, edits);
}

/** Where a macro or an included file names the register, each sub that has that text must change as well. */
function usesSharingText(
  workspace: Workspace,
  first: RegisterUse,
): { uses: RegisterUse[]; places: FileRange[] } {
  const uses = new Map([[first.register, first]]);
  const places = new Map<string, FileRange>();
  const searchedPaths = new Set<string>();
  const usesByPlace = new Map<string, RegisterUse[]>();
  const indexed = new Set<RootFile>();
  for (const { sub, register } of uses.values()) {
    for (const { symbol, origin } of sub.body.occurrences) {
      if (symbol !== register) continue;
      const place = placeOf(origin);
      if (places.has(placeKey(place))) continue;
      places.set(placeKey(place), place);
      for (const root of searchedPaths.has(place.path) ? [] : workspace.programsReading(place.path)) {
        if (!indexed.has(root)) indexUses(root, register.name, usesByPlace);
        indexed.add(root);
      }
      searchedPaths.add(place.path);
      for (const use of usesByPlace.get(placeKey(place)) ?? []) uses.set(use.register, use);
    }
  }
  return { uses: [...uses.values()], places: [...places.values()] };
}

function indexUses(root: RootFile, name: string, usesByPlace: Map<string, RegisterUse[]>): void {
  for (const sub of root.analysis.subs) {
    for (const { symbol: register, origin } of sub.body.occurrences) {
      if (register.kind !== 'variable' || register.name !== name) continue;
      addTo(usesByPlace, placeKey(placeOf(origin)), { root, sub, register });
    }
  }
}

/** Names it after its lexical or its first value, or else after its type and number. */
function suggestName({ sub: { body }, register }: RegisterUse): string {
  const lexical = [...body.lexicals.values()].find(({ variable }) => variable === register)?.name;
  const step = body.steps.find((candidate) => candidate.kind === 'op' && candidate.operands[0] === register);
  const last = step?.kind === 'op' && NAMING_OPS.has(step.op.form.name) ? step.operands.at(-1) : undefined;
  const written = last?.kind === 'key' ? last.parts.at(-1) : last;
  const hint = lexical ?? (written?.kind === 'string' ? written.value : '');
  const words = hint.match(/[A-Z]?[a-z][a-z\d]*|[A-Z]+(?![a-z])/g);
  return words?.join('_').toLowerCase() ?? `${TYPE_NAMES[register.type]}_${register.name.replace(/\D/g, '')}`;
}

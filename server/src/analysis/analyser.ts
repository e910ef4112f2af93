import type { Program, SubSection } from '../preprocess/program';
import { applyRules, type Diagnostic } from '../source/diagnostic';
import { DiagnosticQuota } from '../source/diagnostic-quota';
import type { BodyStatement } from '../syntax/statement';
import type { AnalysedSub, Analysis, AnalysisSettings } from './analysis';
import { AnnotatedPlaces } from './annotated-places';
import { checkOuters, checkSubConstants } from './cross-checks';
import { FileScope } from './file-scope';
import { lint } from './lints/linter';
import { compareOrigins } from './source-order';
import { analyseSub, type SubBody } from './sub-body';
import type { WrittenHeader } from './sub-header';
import { SubIndex } from './sub-index';
import { asciiString } from './values';

export function analyse(program: Program, settings: AnalysisSettings): Analysis {
  return new Analyser(settings).run(program);
}

interface CachedBody {
  readonly body: SubBody;
  readonly fingerprint: string;
  readonly suggestsNames: boolean;
}

/** An incremental analyser for one file: each run redoes only the subs that an edit may have changed. */
export class Analyser {
  private readonly cache = new WeakMap<SubSection, CachedBody>();

  constructor(private readonly settings: AnalysisSettings) {}

  run(program: Program): Analysis {
    const { options, isForCompiling, projectLibraries } = this.settings;
    const scope = new FileScope(!isForCompiling, (name) =>
      projectLibraries?.find(name, program.file.path, options),
    );
    scope.hll = this.settings.hll ?? scope.hll;
    const quota = new DiagnosticQuota(program.diagnostics.length);
    const subs =
      program.language === 'pasm'
        ? analysePasm(program, scope, quota)
        : this.analysePir(program, scope, quota);
    const subIndex = new SubIndex(subs);
    const found = [...quota.admitted(scope.diagnostics), ...subs.flatMap((sub) => sub.body.diagnostics)];
    const mayLackSubs = subs.some((sub) => sub.body.header.isBroken);
    const outerFaults = mayLackSubs || this.settings.isLoadedAtRunTime ? [] : checkOuters(subs, subIndex);
    const constantFaults = mayLackSubs ? [] : checkSubConstants(subs, subIndex);
    const subFaults = [...outerFaults, ...constantFaults].filter(
      ({ origin }) => !scope.gaps.mayDefineNamesFor(origin),
    );
    const faults = [...found, ...quota.admitted(subFaults)];
    const warnings = isForCompiling || this.settings.skipsLints ? [] : lint(program, subs, subIndex, quota);
    const own = applyRules([...faults, ...warnings, ...quota.notices], options);
    const diagnostics = this.finish([...program.diagnostics, ...own], subs);
    return {
      program,
      subs,
      subIndex,
      constants: scope.ownConstants,
      libraries: scope.libraries,
      unknownOpLibraries: scope.unknownOpLibraries,
      projectOps: scope.projectDefinitions,
      diagnostics,
    };
  }

  private analysePir(program: Program, scope: FileScope, quota: DiagnosticQuota): AnalysedSub[] {
    const subs: AnalysedSub[] = [];
    // Consecutive lines outside a sub come from one mistake, such as a lost `.sub`, so they get one error.
    let isStrayReported = false;
    for (const section of program.sections) {
      if (section.kind === 'sub') {
        scope.moveTo(section.header.origin);
        const body = this.bodyOf(section, scope, quota);
        scope.suggestions.spent += body.comparisons;
        if (!body.isWhole) noteGapsIn(section.statements, scope);
        // This runs for every sub after every edit, and a spread takes several times as long.
        const { hll, namespace, leadingAnnotations } = placeOf(scope);
        subs.push({ hll, namespace, leadingAnnotations, index: subs.length, body, section });
        for (const constant of body.globalConstants) scope.constants.set(constant.name, constant);
        isStrayReported = false;
        continue;
      }
      for (const statement of section.statements) {
        scope.moveTo(statement.origin);
        if (scope.applyDirective(statement) || scope.applyDeclaration(statement)) continue;
        if (!isStrayReported && statement.kind !== 'broken') scope.reportOutsideSub(statement);
        isStrayReported = true;
      }
    }
    return subs;
  }

  private bodyOf(section: SubSection, scope: FileScope, quota: DiagnosticQuota): SubBody {
    const { fingerprint, suggestsNames } = scope;
    const cached = this.cache.get(section);
    if (cached !== undefined && isStillValid(cached, scope) && quota.hasRoomFor(cached.body.diagnostics)) {
      quota.count += cached.body.diagnostics.length;
      return cached.body;
    }
    const countBefore = quota.count;
    const { header, statements, end } = section;
    const body = analyseSub({ header, statements, isPasm: false, isClosed: end !== undefined }, scope, quota);
    if (!quota.mayHaveDroppedSince(countBefore))
      this.cache.set(section, { body, fingerprint, suggestsNames });
    return body;
  }

  private finish(diagnostics: Diagnostic[], subs: readonly AnalysedSub[]): Diagnostic[] {
    if (diagnostics.length === 0) return diagnostics;
    const places = new AnnotatedPlaces(subs, this.settings.options, this.settings.files);
    diagnostics.sort((left, right) => compareOrigins(left.origin, right.origin));
    return diagnostics.map((diagnostic) => {
      const origin = places.at(diagnostic.origin);
      if (origin === undefined) return diagnostic;
      const related = [...(diagnostic.related ?? []), { origin, message: 'generated from this line' }];
      return { ...diagnostic, related };
    });
  }
}

function noteGapsIn(statements: readonly BodyStatement[], scope: FileScope): void {
  for (const { kind, origin } of statements) {
    if (kind === 'gap') scope.gaps.add(origin);
  }
}

function isStillValid({ body, fingerprint, suggestsNames }: CachedBody, scope: FileScope): boolean {
  const suggestsAlike = suggestsNames === scope.suggestsNames || body.diagnostics.length === 0;
  return fingerprint === scope.fingerprint && suggestsAlike && seesSameConstants(body, scope);
}

function seesSameConstants(body: SubBody, scope: FileScope): boolean {
  if (body.outsideLookups.size === 0) return true;
  for (const [name, constant] of body.outsideLookups) {
    if (scope.constants.get(name) !== constant) return false;
  }
  return true;
}

type Place = Pick<AnalysedSub, 'hll' | 'namespace' | 'leadingAnnotations'>;

function placeOf(scope: FileScope): Place {
  return { hll: scope.hll, namespace: scope.namespace, leadingAnnotations: scope.takeAnnotations() };
}

/** In PASM a sub runs from one `.pcc_sub` to the next, and code before the first is a sub too. */
function analysePasm(program: Program, scope: FileScope, quota: DiagnosticQuota): AnalysedSub[] {
  const written: { header: WrittenHeader; place: Place; statements: BodyStatement[] }[] = [];
  const open = (header: WrittenHeader): void => {
    written.push({ header, place: placeOf(scope), statements: [] });
  };
  for (const section of program.sections) {
    if (section.kind === 'sub') {
      scope.reportPirSub(section.header);
      continue;
    }
    for (const statement of section.statements) {
      if (scope.applyDirective(statement)) continue;
      const { origin } = statement;
      if (statement.kind === 'pccSub') {
        open(statement);
        continue;
      }
      if (written.length === 0) open({ name: asciiString('(null)', origin), flags: [], origin });
      written[written.length - 1].statements.push(statement);
    }
  }
  return written.map(({ header, place, statements: own }, index) => {
    // PASM has no `.end`, so missing text anywhere may be a part of this sub.
    const statements = program.hasMissingInclude
      ? [...own, { kind: 'gap', origin: header.origin } as const]
      : own;
    const body = analyseSub({ header, statements, isPasm: true, isClosed: true }, scope, quota);
    scope.suggestions.spent += body.comparisons;
    return { ...place, index, body, section: undefined };
  });
}

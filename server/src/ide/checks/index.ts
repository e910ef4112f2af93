// The warnings about what a program will do when it runs. They go by its model, so they see its libraries too.
import type { CallStep, OpStep } from '../../analysis/steps';
import type { SubBody } from '../../analysis/sub-body';
import type { Variable } from '../../analysis/symbols';
import { applyRules, type Diagnostic } from '../../source/diagnostic';
import { DiagnosticQuota, MAX_DIAGNOSTICS, worthReporting } from '../../source/diagnostic-quota';
import { addTo } from '../grouping';
import type { ModelSub } from '../model/code-module';
import type { MissingLibrary, ProgramModel } from '../model/program-model';
import { flowOf } from '../model/sub-flow';
import { checkAsyncCall } from './async-calls';
import { checkCall } from './calls';
import { checkClassName } from './classes';
import { checkCalledSub, checkFetchedGlobal, checkLexical } from './globals';
import { Judge } from './judge';
import { checkLibrary } from './libraries';
import { checkAttribute, checkCalledMethod, checkMethodOp } from './members';
import { checkNativeSignature } from './native-signatures';
import type { CheckedStep } from './site';
import { checkSupportedMethod, checkSupportedOp } from './unsupported';
import { checkUsedValues } from './values';

type OpCheck = (site: CheckedStep<OpStep>) => Diagnostic | undefined;

function forOps(names: string, check: OpCheck): [string, OpCheck][] {
  return names.split(' ').map((name) => [name, check]);
}

const NAME_CHECKS = new Map([
  ...forOps('get_global get_hll_global get_root_global find_name find_sub_not_null', checkFetchedGlobal),
  ...forOps('find_lex store_lex', checkLexical),
  ...forOps('new root_new subclass get_class isa', checkClassName),
  ...forOps('getattribute setattribute', checkAttribute),
  ...forOps('dlfunc new_callback set', checkNativeSignature),
  ...forOps('find_method callmethod callmethodcc tailcallmethod', checkMethodOp),
]);

function checkOp(site: CheckedStep<OpStep>): Diagnostic | undefined {
  return NAME_CHECKS.get(site.step.op.form.name)?.(site) ?? checkSupportedOp(site);
}

function checkAnyCall(site: CheckedStep<CallStep>): Diagnostic | undefined {
  return (
    checkCalledSub(site) ??
    checkCalledMethod(site) ??
    checkSupportedMethod(site) ??
    checkAsyncCall(site) ??
    checkCall(site)
  );
}

/** A step gets one warning at most. */
function checkSub(sub: ModelSub, model: ProgramModel, judge: Judge): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const reported = new Set<Variable>();
  // A line with a fault gives no step, and a PASM sub may be entered from the one above it.
  const knowsValues = sub.code.isWhole && sub.analysed?.section !== undefined;
  sub.code.steps.forEach((step, index) => {
    if (warnings.length > MAX_DIAGNOSTICS) return;
    if (step.kind !== 'op' && step.kind !== 'call') return;
    const site = { model, judge, at: { sub, index }, step };
    const ofValues = knowsValues ? checkUsedValues(site, reported) : undefined;
    const warning =
      ofValues ?? (step.kind === 'op' ? checkOp({ ...site, step }) : checkAnyCall({ ...site, step }));
    if (warning !== undefined && flowOf(sub.code).nodeAt(index)?.isReachable !== false)
      warnings.push(warning);
  });
  return warnings;
}

/** The warnings of each sub that has any, with the project's `rules` and `# pir-ignore` applied. */
export function checkProgram(model: ProgramModel): Map<SubBody, Diagnostic[]> {
  const judge = new Judge(model.own);
  const warnings = new Map<SubBody, Diagnostic[]>();
  const missingBySub = new Map<ModelSub, MissingLibrary[]>();
  for (const library of model.missingLibraries) addTo(missingBySub, library.at.sub, library);
  const quota = new DiagnosticQuota(model.analysis.diagnostics.length);
  model.own.subs.forEach((sub, index) => {
    if (quota.isExceeded) return;
    const missing = missingBySub.get(sub) ?? [];
    const found = [
      ...worthReporting(missing).flatMap((each) => checkLibrary(each, model, judge) ?? []),
      ...checkSub(sub, model, judge),
    ];
    if (found.length === 0) return;
    const shown = [...quota.admitted(found), ...quota.notices];
    warnings.set(model.analysis.subs[index].body, applyRules(shown, model.search.options));
  });
  return warnings;
}

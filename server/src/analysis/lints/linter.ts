// The warnings that Parrot never gave. Each says only what is certain.
import type { Program } from '../../preprocess/program';
import { compactList, NONE } from '../../source/compact';
import type { Diagnostic } from '../../source/diagnostic';
import type { DiagnosticQuota } from '../../source/diagnostic-quota';
import type { AnalysedSub } from '../analysis';
import { UNKNOWN_OP } from '../op-errors';
import type { SubBody } from '../sub-body';
import type { SubIndex } from '../sub-index';
import { findMismatchedCalls } from './call-mismatch';
import { findOldUsesOfCompiledCode } from './compiled-code';
import { controlFlowOf } from './control-flow';
import { findHandlerMistakes } from './handler-mistakes';
import { OwnText } from './own-text';
import { findRemovedTypes } from './removed-types';
import { findSecondMains } from './second-main';
import { findUnreachableCode } from './unreachable-code';
import { findUnsetReads } from './unset-register';
import { findUnusedLabels, findUnusedLocals } from './unused';

const warningsByBody = new WeakMap<SubBody, readonly Diagnostic[]>();

export function lint(
  program: Program,
  subs: readonly AnalysedSub[],
  index: SubIndex,
  quota: DiagnosticQuota,
): Diagnostic[] {
  const ownText = new OwnText(program);
  const withinSubs = subs.flatMap((sub): readonly Diagnostic[] => {
    if (quota.isExceeded) return NONE;
    const warnings = warningsByBody.get(sub.body) ?? compactList(lintSub(sub, ownText));
    warningsByBody.set(sub.body, warnings);
    return warnings.length === 0 ? NONE : quota.admitted(warnings);
  });
  if (quota.isExceeded) return withinSubs;
  // Missing text may hold the sub that a call really reaches.
  const mismatches = program.hasMissingInclude ? [] : findMismatchedCalls(subs, index);
  return [
    ...withinSubs,
    ...quota.admitted([...mismatches, ...findSecondMains(subs), ...findRemovedTypes(subs)]),
  ];
}

function lintSub(sub: AnalysedSub, ownText: OwnText): Diagnostic[] {
  const { body, section } = sub;
  // A line with a fault gives no step, so the flow around it is not known.
  if (!body.isWhole || body.diagnostics.some(({ code }) => code === UNKNOWN_OP)) return [];
  const isOwn = ownText.of(body);
  const needingNoFlow = [
    ...findUnusedLocals(body, section?.statements ?? [], isOwn),
    ...findOldUsesOfCompiledCode(body),
  ];
  const flow = controlFlowOf(body);
  if (flow === undefined) return needingNoFlow;
  // A PASM sub may be entered from the one above it, with its registers set and handlers pushed.
  const startsEmpty = section !== undefined || sub.index === 0;
  return [
    ...needingNoFlow,
    ...findUnusedLabels(body, isOwn),
    ...findUnreachableCode(flow, isOwn),
    ...(startsEmpty ? findUnsetReads(body, flow) : []),
    ...(startsEmpty ? findHandlerMistakes(flow, isOwn, section === undefined) : []),
  ];
}

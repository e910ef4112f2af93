import type { SignatureOperand } from '../../../unit/operand';
import type { SubFlag } from '../../../unit/unit';
import { type Parameter, ParameterList } from '../../calls/parameters';
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import { callChain } from '../../frame';
import { multiTypeName } from '../../multi/distance';
import type { Int } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import { method, type NativeMethod } from '../method';
import { PMCNULL } from '../null';
import { unknownIntrospection } from '../objects/introspection';
import type { Pmc } from '../pmc';
import type { PmcType } from '../type';
import type { Sub } from './sub';
import { PACKFILE_FLAGS } from './sub-fields';

const PARAMETER_COUNTS = new Map<string, (parameter: Parameter) => boolean>([
  ['pos_required', ({ kind, optional }) => kind === 'positional' && !optional],
  ['pos_optional', ({ kind, optional }) => kind === 'positional' && optional],
  ['named_required', ({ kind, optional }) => kind === 'named' && !optional],
  ['named_optional', ({ kind, optional }) => kind === 'named' && optional],
  ['pos_slurpy', ({ kind }) => kind === 'slurpy'],
  ['named_slurpy', ({ kind }) => kind === 'slurpy-named'],
]);

export const INSPECTED_COUNTS = [...PARAMETER_COUNTS.keys()];

export function countParameters({ routine, fields }: Sub, what: string): number {
  const isCounted = PARAMETER_COUNTS.get(what);
  if (isCounted === undefined) throw unknownIntrospection(what);
  if (fields?.parameterCounts !== undefined) return Number(fields.parameterCounts.getIntegerKeyedStr(what));
  const first = routine.compiled.instructions.at(0);
  if (first?.op.form.name !== 'get_params') return 0;
  const { flags } = first.operands[0] as SignatureOperand;
  return ParameterList.of(flags, 'parameters').parameters.filter(isCounted).length;
}

export function asSub(pmc: Pmc): Sub {
  const sub = pmc.asBuiltIn(vm.types.find('Sub') as PmcType);
  if (sub === undefined) throw invalidOperation('Attempting to do sub operation on non-Sub');
  return sub as Sub;
}

function registersUsed({ routine, fields }: Sub, kind: Str): Int {
  const type = textOf(kind);
  if (type !== 'I' && type !== 'N' && type !== 'S' && type !== 'P')
    throw invalidOperation(`illegal register kind '${type}'`);
  return (fields ?? routine.compiled).registerCounts[type];
}

function setOuter(sub: Sub, outer: Sub): void {
  sub.setOuterSub(outer);
  sub.outerFrame = [...callChain(vm.frame)].find((frame) => frame.sub === outer) ?? null;
}

function setOuterContext(sub: Sub, context: Pmc): void {
  sub.outerFrame = vm.frameOf(context);
}

function multiSignature({ routine }: Sub): Pmc {
  const { multi } = routine.compiled;
  if (multi === undefined) return PMCNULL;
  const signature = vm.newPmc('FixedPMCArray');
  signature.setIntegerNative(multi.length);
  multi.forEach((type, index) => signature.setStringKeyedInt(index, fromText(multiTypeName(type, '_'))));
  return signature;
}

function packfileFlags({ routine, fields }: Sub): number {
  const flags = Object.entries(PACKFILE_FLAGS).filter(([flag]) =>
    routine.compiled.flags.has(flag as SubFlag),
  );
  return flags.reduce((bits, [, bit]) => bits | bit, fields?.packfileFlags ?? 0);
}

function compilerFlags({ routine: { compiled } }: Sub): number {
  const vtable = compiled.vtableName === undefined ? 0 : 0x2;
  const method = compiled.methodName === undefined ? 0 : 0x4;
  const init = compiled.flags.has('init') ? 0x400 : 0;
  return vtable | method | init | (compiled.namespaceEntry === undefined ? 0 : 0x800);
}

export const subMethods: Record<string, NativeMethod<Sub>> = {
  get_namespace: method([], 'P', (self) => self.routine.namespace.pmc),
  get_lexinfo: method([], 'P', (self) => self.lexInfo() ?? PMCNULL),
  get_subid: method([], 'S', ({ routine, fields }) => fields?.id ?? fromText(routine.compiled.id)),
  get_multisig: method([], 'P', multiSignature),
  get_packfile: method([], 'P', (self) => vm.viewOf(self.routine.unit)),
  get_outer: method([], 'P', (self) => self.outerSub ?? PMCNULL),
  set_outer: method(['P'], '', (self, outer) => setOuter(self, asSub(outer))),
  set_outer_ctx: method(['P'], '', setOuterContext),
  arity: method(
    [],
    'I',
    (self) => countParameters(self, 'pos_required') + countParameters(self, 'named_required'),
  ),
  start_offs: method([], 'I', ({ routine, fields }) => fields?.start ?? routine.offset),
  end_offs: method(
    [],
    'I',
    ({ routine, fields }) => fields?.end ?? routine.offset + routine.compiled.instructionCount,
  ),
  pf_flags: method([], 'I', packfileFlags),
  comp_flags: method([], 'I', (self) => self.fields?.compilerFlags ?? compilerFlags(self)),
  __get_regs_used: method(['S'], 'I', registersUsed),
};

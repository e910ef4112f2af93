import { parseIntegerList } from '../../opcodes/integer-list';
import type { FrozenPmc } from '../../unit/image/graph';
import { CompileError } from '../../unit/loader';
import type { FrozenConstant, PmcConstant } from '../../unit/operand';
import type { CompiledSub, Unit } from '../../unit/unit';
import { Signature } from '../calls/signature';
import { vm } from '../current';
import { thawConstant } from '../freeze/constants';
import { mapType, wrapInMappedClass } from '../hll';
import { Coroutine } from '../pmc/control/coroutine';
import { Sub } from '../pmc/control/sub';
import { PMCNULL } from '../pmc/null';
import { requireClass } from '../pmc/objects/class-lookup';
import type { Pmc } from '../pmc/pmc';
import { numToInt } from '../values/int';
import { fromConstant, fromText, textOf } from '../values/string';
import { Routine } from './routine';

/** `:load` and `:init` are short for the tags of those names. */
function tagsOf({ flags, tags }: CompiledSub): string[] {
  return [...(['load', 'init'] as const).filter((flag) => flags.has(flag)), ...tags];
}

function hasTag({ flags, tags }: CompiledSub, tag: string): boolean {
  return ((tag === 'load' || tag === 'init') && flags.has(tag)) || tags.includes(tag);
}

/** An `:outer` that the unit lacks is a sub that is already loaded. */
function findOuter({ namespace }: Routine, name: string): Sub {
  const found = [vm.frame.sub, namespace.entryNamed(name)?.global].find(
    (sub) => sub instanceof Sub && textOf(sub.name) === name,
  );
  if (!(found instanceof Sub)) throw new CompileError(`error:imcc:Undefined :outer sub '${name}'.`);
  return found;
}

function refuseOtherType(compiled: CompiledSub): void {
  const { instanceOf, isCoroutine } = compiled;
  if (instanceOf === undefined || instanceOf === (isCoroutine ? 'Coroutine' : 'Sub')) return;
  const { file, range } = compiled.origin;
  throw new CompileError(
    `${file.name}:${range.start.line + 1}: :instanceof('${instanceOf}') is not supported.`,
  );
}

/** A unit in one interpreter: its subs as PMCs, and its PMC constants. */
export class LoadedUnit {
  /** The program may turn any of them into another type, so what the unit needs of one is in its routine. */
  readonly subs: readonly Sub[];
  readonly routines: readonly Routine[];
  /** In PASM, a sub may use another's labels. Then all of them lay their registers out alike. */
  readonly sharesLabels: boolean;
  /** What a constant that names each sub stands for: the sub, or what it returned if `:immediate`. */
  private readonly subConstants: Pmc[];
  private readonly pmcConstants = new Map<PmcConstant, Pmc>();
  private readonly thawed = new Map<FrozenPmc | null, Pmc>();

  constructor(readonly unit: Unit) {
    unit.subs.forEach(refuseOtherType);
    this.routines = unit.subs.map((compiled) => new Routine(compiled, this));
    this.subs = this.routines.map((routine) =>
      routine.compiled.isCoroutine ? new Coroutine(routine) : new Sub(routine),
    );
    this.sharesLabels = unit.sharesLabels;
    this.subConstants = [...this.subs];
    for (const sub of this.subs) {
      const { outer, outerName } = sub.routine.compiled;
      if (outer !== undefined) sub.setOuterSub(this.subs[outer]);
      else if (outerName !== undefined) sub.setOuterSub(findOuter(sub.routine, outerName));
    }
  }

  /** Puts the subs in their namespaces, and runs those that Parrot runs as it compiles. */
  install(): void {
    vm.debugHook?.unitLoaded?.(this);
    for (const library of this.unit.libraries) vm.types.installLibrary(library);
    this.subs.forEach((sub, index) => {
      const { namespace, compiled, hll } = this.routines[index];
      this.subConstants[index] = wrapInMappedClass(sub, hll);
      namespace.installSub(sub, this.subConstants[index]);
      if (!compiled.flags.has('immediate')) return;
      const result = vm.callFor('P', sub, Signature.empty, []);
      if (result !== PMCNULL) this.subConstants[index] = result;
    });
    for (const { coreType, hllType, hll } of this.unit.hllMaps ?? []) {
      mapType(
        requireClass(vm.boxString(fromText(coreType))),
        requireClass(vm.boxString(fromText(hllType))),
        vm.hlls.register(hll),
      );
    }
    for (const sub of this.subsWhere(({ flags }) => flags.has('postcomp'))) vm.call(sub, Signature.empty, []);
  }

  tags(): Set<string> {
    return new Set(this.unit.subs.flatMap(tagsOf));
  }

  subsTagged(tag: string): Sub[] {
    return this.subsWhere((compiled) => hasTag(compiled, tag));
  }

  private subsWhere(isWanted: (compiled: CompiledSub) => boolean): Sub[] {
    return this.subs.filter((_, index) => isWanted(this.unit.subs[index]));
  }

  runSubsTagged(tag: 'load' | 'init'): void {
    for (const sub of this.subsTagged(tag)) vm.call(sub, Signature.empty, []);
  }

  /** The first `:main` sub, or else the first sub. */
  mainSub(): Sub | undefined {
    return this.subsWhere(({ flags }) => flags.has('main')).at(0) ?? this.subs.at(0);
  }

  subConstant(index: number): Pmc {
    return this.subConstants[index];
  }

  frozenConstant(constant: FrozenConstant): Pmc {
    return thawConstant(constant, this, this.thawed);
  }

  pmcConstant(constant: PmcConstant): Pmc {
    if (constant.typeName === 'LexInfo') {
      const { owner, initializer } = constant;
      const routine =
        owner === undefined
          ? this.routines.find(({ compiled }) => compiled.id === initializer.value)
          : this.routines[owner];
      return routine?.lexInfo(routine.compiled.outer !== undefined) ?? PMCNULL;
    }
    let pmc = this.pmcConstants.get(constant);
    if (pmc === undefined) {
      pmc = vm.newPmc(constant.typeName);
      const text = fromConstant(constant.initializer);
      if (constant.typeName === 'Integer') pmc.setIntegerNative(vm.boxString(text).getInteger());
      else if (constant.typeName === 'Float') pmc.setNumberNative(vm.boxString(text).getNumber());
      else if (constant.typeName === 'FixedIntegerArray') fillWithIntegers(pmc, constant.initializer.value);
      else pmc.setStringNative(text);
      this.pmcConstants.set(constant, pmc);
    }
    return pmc;
  }
}

function fillWithIntegers(array: Pmc, list: string): void {
  const integers = parseIntegerList(list) ?? [];
  array.setIntegerNative(integers.length);
  integers.forEach((integer, index) => array.setIntegerKeyedInt(index, numToInt(integer)));
}

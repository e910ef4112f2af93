import type { AnalysedSub, Analysis } from '../analysis/analysis';
import type { CompiledSub, HllMap, SubFlag, Unit } from '../unit/unit';
import { stringConstant } from './constants';
import { noRegisters, type RegisterCounts, Registers } from './registers';
import { SubEmitter } from './sub-emitter';
import { UnitContext } from './unit-context';

const PLAIN_FLAGS: readonly SubFlag[] = ['main', 'load', 'init', 'immediate', 'postcomp', 'anon', 'lex'];

/** The analysis must have no errors: a line with an error has no steps. */
export function compile(analysis: Analysis): Unit {
  const context = new UnitContext(analysis);
  // Control may pass from one PASM sub into the next, so they all count the same registers.
  const pasmCounts = analysis.program.language === 'pasm' ? countPasmRegisters(analysis.subs) : undefined;
  const subs = analysis.subs.map((sub) => compileSub(sub, context, pasmCounts));
  return {
    file: analysis.program.file,
    subs,
    sharesLabels: subs.some(usesOtherLabels),
    libraries: analysis.libraries,
    hllMaps: hllMapsOf(analysis),
  };
}

function usesOtherLabels({ instructions }: CompiledSub): boolean {
  return instructions.some(({ operands }) =>
    operands.some((operand) => operand.kind === 'label' && operand.sub !== undefined),
  );
}

function hllMapsOf({ program }: Analysis): HllMap[] {
  const maps: HllMap[] = [];
  let hll = 'parrot';
  for (const section of program.sections) {
    for (const statement of section.kind === 'topLevel' ? section.statements : []) {
      if (statement.kind === 'hll') hll = statement.name.value;
      if (statement.kind !== 'hllMap') continue;
      const { coreType, hllType, origin } = statement;
      maps.push({ hll, coreType: coreType.value, hllType: hllType.value, origin });
    }
  }
  return maps;
}

function countPasmRegisters(subs: readonly AnalysedSub[]): RegisterCounts {
  const counts = noRegisters();
  for (const symbol of subs.flatMap((sub) => sub.body.symbols)) {
    if (symbol.kind !== 'variable' || symbol.physical === undefined) continue;
    counts[symbol.type] = Math.max(counts[symbol.type], symbol.physical + 1);
  }
  return counts;
}

function compileSub(
  sub: AnalysedSub,
  context: UnitContext,
  pasmCounts: RegisterCounts | undefined,
): CompiledSub {
  const { header, symbols, lexicals } = sub.body;
  const registers = new Registers(pasmCounts ?? noRegisters(), pasmCounts !== undefined);
  for (const symbol of symbols) if (symbol.kind === 'variable') registers.of(symbol);
  for (const annotation of sub.leadingAnnotations) context.annotate(annotation);

  const emitter = new SubEmitter(sub, registers, context);
  if (pasmCounts === undefined) emitter.emitPirSub();
  else emitter.emitPasmSub();

  const outer = context.analysis.subIndex.outerOf(sub)?.index;
  return {
    name: stringConstant(header.name),
    id: header.id,
    hll: sub.hll,
    namespace: sub.namespace.map(stringConstant),
    flags: new Set(PLAIN_FLAGS.filter((flag) => header.flags.has(flag))),
    tags: header.tags,
    methodName: header.methodName,
    vtableName: header.vtableName,
    namespaceEntry: header.namespaceEntry,
    multi: header.multi,
    instanceOf: header.instanceOf,
    outer,
    outerName: outer === undefined ? header.outer?.name.value : undefined,
    registerCounts: registers.counts,
    variables: registers.named,
    lexicals: [...lexicals.values()].map(({ name, variable }) => ({
      name,
      register: registers.of(variable),
    })),
    isCoroutine: emitter.instructions.some(({ op }) => op.fullName === 'yield'),
    instructionCount: emitter.instructions.length,
    instructions: emitter.instructions,
    labels: emitter.labels,
    origin: header.origin,
  };
}

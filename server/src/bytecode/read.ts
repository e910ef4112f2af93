import { ImageError } from '../unit/image/format';
import type { FrozenPmc } from '../unit/image/graph';
import { CompileError } from '../unit/loader';
import type { CompiledSub, Instruction, Operation, SourceFile, Unit } from '../unit/unit';
import { CodeMap } from './code-map';
import { ConstantPool } from './constant-pool';
import { checkRegister, type DecodingContext, SubDecoder } from './decoder';
import { REGISTER_ORDER } from './format';
import { headerOf, outerOf, rangeOf, registerCountsOf } from './frozen-sub';
import { type Packfile, readPackfile } from './packfile';
import { AnnotationTable, Origins } from './places';

/** PASM numbers its own registers, so even a short file may count this many of a type. */
const MIN_REGISTER_LIMIT = 0x4000;

/**
 * Throws `CompileError` for a file that is not sound. A sub's instructions are decoded when they are
 * first asked for. `sourceNamed` gives the PIR files that the bytecode says it came from.
 */
export function readBytecode(
  bytes: Uint8Array,
  file: SourceFile,
  sourceNamed: (name: string) => SourceFile,
): Unit {
  const describe = (cause: string): string => `Can't read the bytecode in ${file.name}: ${cause}.`;
  try {
    const packfile = readPackfile(bytes);
    const constants = new ConstantPool(packfile.constants);
    const context: DecodingContext = {
      words: packfile.code.words,
      map: new CodeMap(packfile, constants.subs.map(rangeOf)),
      constants,
      origins: new Origins(packfile.debug, file, sourceNamed),
      annotations: new AnnotationTable(packfile.annotations, constants),
      describe,
    };
    const sharesLabels = context.map.sharedTargets.size > 0;
    return { file, subs: readSubs(packfile, context), libraries: packfile.code.libraries, sharesLabels };
  } catch (error) {
    if (error instanceof ImageError) throw new CompileError(describe(error.message), { cause: error });
    throw error;
  }
}

/** A getter of each sub's own would make V8 keep the sub as a slow dictionary. */
class LazyInstructions {
  private decoded: Instruction[] | undefined = undefined;

  constructor(private readonly decoder: SubDecoder) {}

  get instructions(): Instruction[] {
    return (this.decoded ??= this.decoder.decode());
  }

  operationAt(index: number): Operation {
    return this.decoded?.[index] ?? this.decoder.operation(index);
  }
}

function readSubs(packfile: Packfile, context: DecodingContext): CompiledSub[] {
  const { constants, map, origins } = context;
  const main = constants.indexOfSub(packfile.constants.pmcs[packfile.code.mainSub] ?? null);
  const tags = tagsBySub(packfile);
  const counts = countRegisters(context);
  const subs = constants.subs.map((frozen, index): CompiledSub => {
    const header = headerOf(frozen);
    const extent = map.subs[index];
    if (index === main) header.flags.add('main');
    for (const { register } of header.lexicals) checkRegister(register, counts[index]);
    const decoder = new SubDecoder(context, extent, counts[index]);
    return Object.assign(new LazyInstructions(decoder), header, {
      tags: tags.get(frozen) ?? [],
      outer: constants.indexOfSub(outerOf(frozen)),
      registerCounts: counts[index],
      variables: [],
      labels: [...(map.sharedTargets.get(index) ?? [])].map((target) => ({ name: `L${target}`, target })),
      origin: origins.of(extent.first, extent.start),
      instructionCount: extent.count + (extent.runsOn ? 1 : 0),
    });
  });
  checkNesting(subs);
  return subs;
}

function tagsBySub({ constants }: Packfile): Map<FrozenPmc | null, string[]> {
  const tags = new Map<FrozenPmc | null, string[]>(constants.tags.map(({ pmc }) => [pmc, []]));
  for (const { name, pmc } of constants.tags) tags.get(pmc)?.push(name);
  return tags;
}

/** Subs that pass control to one another all count the same registers. */
function countRegisters({ constants, map, words }: DecodingContext): CompiledSub['registerCounts'][] {
  const limit = Math.max(words.length, MIN_REGISTER_LIMIT);
  const own = constants.subs.map(registerCountsOf);
  const most = { I: 0, N: 0, S: 0, P: 0 };
  for (const counts of own) {
    for (const type of REGISTER_ORDER) {
      const count = counts[type];
      if (count < 0 || count > limit) throw new ImageError(`a sub claims ${count} ${type} registers`);
      most[type] = Math.max(most[type], count);
    }
  }
  return map.sharedTargets.size > 0 ? own.map(() => most) : own;
}

/** A circle of `:outer` subs would make the search for a lexical endless. */
function checkNesting(subs: readonly CompiledSub[]): void {
  const reachedFrom = new Map<number, number>();
  for (let start = 0; start < subs.length; start++) {
    let index: number | undefined = start;
    for (; index !== undefined && !reachedFrom.has(index); index = subs[index].outer) {
      reachedFrom.set(index, start);
    }
    if (index !== undefined && reachedFrom.get(index) === start)
      throw new ImageError('a sub encloses itself');
  }
}

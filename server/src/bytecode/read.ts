import { ImageError } from '../unit/image/format';
import type { FrozenPmc } from '../unit/image/graph';
import { itemOf } from '../unit/image/words';
import { CompileError } from '../unit/loader';
import type { RegisterType } from '../unit/operand';
import type { CompiledSub, SourceFile, Unit } from '../unit/unit';
import { BytecodeSub } from './bytecode-sub';
import { CodeMap } from './code-map';
import { ConstantPool } from './constant-pool';
import type { DecodingContext } from './decoder';
import { REGISTER_ORDER } from './format';
import { rangeOf, registerCountsOf } from './frozen-sub';
import { readPackfile } from './packfile';
import { AnnotationTable, Origins } from './places';
import { type ProgramSegments, programSegmentsOf } from './program-segments';

/** PASM numbers its own registers, so even a short file may count this many of a type. */
const MIN_REGISTER_LIMIT = 0x4000;
const NO_TAGS: readonly string[] = [];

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
    const segments = programSegmentsOf(packfile);
    const constants = new ConstantPool(segments.constants);
    const context: DecodingContext = {
      words: segments.code.words,
      map: new CodeMap(segments, constants.subs.map(rangeOf)),
      constants,
      origins: new Origins(segments.debug, constants, file, sourceNamed),
      annotations: new AnnotationTable(segments.annotations, constants),
      describe,
    };
    return {
      file,
      subs: readSubs(segments, context),
      libraries: segments.code.libraries,
      sharesLabels: context.map.sharedTargets.size > 0,
      readFrom: { packfile, subIndexes: constants.subIndexes },
    };
  } catch (error) {
    if (error instanceof ImageError) throw new CompileError(describe(error.message), { cause: error });
    throw error;
  }
}

function readSubs(segments: ProgramSegments, context: DecodingContext): CompiledSub[] {
  const { constants, map } = context;
  const main = constants.indexOfSub(segments.constants.pmcs[segments.code.mainSub] ?? null);
  const tags = tagsBySub(segments, constants);
  const counts = countRegisters(context);
  const subs = constants.subs.map(
    (frozen, index) =>
      new BytecodeSub(
        context,
        frozen,
        map.subs[index],
        counts[index],
        tags.get(frozen) ?? NO_TAGS,
        index === main,
      ),
  );
  checkNesting(subs);
  return subs;
}

function tagsBySub({ constants }: ProgramSegments, pool: ConstantPool): Map<FrozenPmc | null, string[]> {
  const tags = new Map<FrozenPmc | null, string[]>();
  for (const tag of constants.tags) {
    const pmc = itemOf(constants.pmcs, tag.pmc, 'PMC constant');
    const names = tags.get(pmc) ?? [];
    names.push(pool.string(tag.name).value);
    tags.set(pmc, names);
  }
  return tags;
}

/** Subs that pass control to one another all count the same registers. */
function countRegisters({ constants, map, words }: DecodingContext): CompiledSub['registerCounts'][] {
  const limit = Math.max(words.length, MIN_REGISTER_LIMIT);
  const own = constants.subs.map(registerCountsOf);
  for (const counts of own) {
    const { I, N, S, P } = counts;
    if (Math.min(I, N, S, P) >= 0 && Math.max(I, N, S, P) <= limit) continue;
    const type = REGISTER_ORDER.find((each) => counts[each] < 0 || counts[each] > limit) as RegisterType;
    throw new ImageError(`a sub claims ${counts[type]} ${type} registers`);
  }
  if (map.sharedTargets.size === 0) return own;
  const mostOf = (type: RegisterType): number =>
    own.reduce((most, counts) => Math.max(most, counts[type]), 0);
  const most = { I: mostOf('I'), N: mostOf('N'), S: mostOf('S'), P: mostOf('P') };
  return own.map(() => most);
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

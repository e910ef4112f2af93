// Turns subs and instructions into the files and lines that a profile shows.
import { dirname, isAbsolute, resolve } from 'node:path';
import { isFile } from '../../source/platform/disk';
import type { CompiledSub, Instruction, Origin } from '../../unit/unit';
import type { Routine } from '../../vm/code/routine';

export const PROFILE_TERMS = ['source', 'pir'] as const;

export type ProfileTerms = (typeof PROFILE_TERMS)[number];

export interface Place {
  /** An absolute path, or else a name for text that is not on disk. */
  readonly file: string;
  /** From 1. */
  readonly line: number;
}

/** A macro's time goes to the line that calls it. */
function pirPlace(start: Origin): Place {
  let origin = start;
  while (origin.expansion?.kind === 'macro') origin = origin.expansion.site;
  const { path } = origin.file;
  // Bytecode holds the name that its source was compiled under.
  const file = !isAbsolute(path) && isFile(path) ? resolve(path) : path;
  return { file, line: origin.range.start.line + 1 };
}

function haveSameLine(one: Instruction, other: Instruction): boolean {
  return ['file', 'line'].every(
    (key) => one.annotations.get(key)?.value === other.annotations.get(key)?.value,
  );
}

interface SubStart {
  readonly place: Place;
  /** The first instruction with a source line of the sub's own. Undefined for a sub that is shown as PIR. */
  readonly index?: number;
}

export class Places {
  private readonly starts = new Map<Routine, SubStart>();
  private readonly foundFiles = new Map<string, string>();
  private readonly inputs: string[];

  /** `args` are the program's, among which a compiler has its input. */
  constructor(
    private readonly terms: ProfileTerms,
    args: readonly string[],
  ) {
    this.inputs = args.filter(isFile);
  }

  ofSub(routine: Routine): Place {
    return this.startOf(routine).place;
  }

  ofInstruction(routine: Routine, index: number): Place {
    const start = this.startOf(routine);
    const instruction = routine.compiled.instructions.at(index);
    if (instruction === undefined) return start.place;
    if (start.index === undefined) return pirPlace(instruction.origin);
    // Code that is no statement's, such as a prologue, counts for the sub's first line.
    return (index >= start.index ? this.sourcePlace(instruction) : undefined) ?? start.place;
  }

  private startOf(routine: Routine): SubStart {
    let start = this.starts.get(routine);
    if (start === undefined) {
      start = this.terms === 'source' ? this.sourceStart(routine) : undefined;
      start ??= { place: pirPlace(routine.compiled.origin) };
      this.starts.set(routine, start);
    }
    return start;
  }

  /** Annotations stay in force from one sub into the next, so a line that is left over is used only as a last resort. */
  private sourceStart({ compiled, unit: { unit } }: Routine): SubStart | undefined {
    const subBefore: CompiledSub | undefined = unit.subs[unit.subs.indexOf(compiled) - 1];
    const leftOver = subBefore?.instructions.at(-1);
    let fallback: SubStart | undefined;
    for (const [index, instruction] of compiled.instructions.entries()) {
      const place = this.sourcePlace(instruction);
      if (place === undefined) continue;
      if (leftOver === undefined || !haveSameLine(instruction, leftOver)) return { place, index };
      fallback ??= { place, index };
    }
    return fallback;
  }

  private sourcePlace({ annotations, origin }: Instruction): Place | undefined {
    const line = Number(annotations.get('line')?.value);
    if (!Number.isInteger(line) || line < 1) return undefined;
    const pirPath = origin.file.path;
    const name = annotations.get('file')?.value;
    if (name !== undefined) return { file: this.find(String(name), pirPath), line };
    // Code that is compiled at run time with lines and no file is from the compiler's one input.
    const isFromInput = origin.file.text !== '' && !isAbsolute(pirPath) && this.inputs.length === 1;
    return isFromInput ? { file: resolve(this.inputs[0]), line } : undefined;
  }

  /** Looks in the working directory, then beside the PIR. A file that is in neither keeps its name. */
  private find(name: string, pirPath: string): string {
    const key = `${pirPath}\0${name}`;
    const file =
      this.foundFiles.get(key) ?? [resolve(name), resolve(dirname(pirPath), name)].find(isFile) ?? name;
    this.foundFiles.set(key, file);
    return file;
  }
}

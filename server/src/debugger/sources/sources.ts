import { isFile } from '../../source/platform/disk';
import { basename, isAbsolute } from '../../source/platform/paths';
import { instructionLines } from '../../unit/disassembly';
import type { CompiledSub, Unit } from '../../unit/unit';
import type { Routine } from '../../vm/code/routine';
import { vm } from '../../vm/current';
import type { Place } from './places';
import type { InstructionInfo, SourceInfo } from '../protocol';
import type { SourceMap } from './source-map';

/** The texts that loaded code comes from, and its disassembly where there is none. */
export class Sources {
  private readonly known = new Map<string, SourceInfo>();
  private readonly madeUpTexts = new Map<string, string>();
  private readonly listings = new WeakMap<CompiledSub, string[]>();

  constructor(private readonly sourceMap: SourceMap) {}

  /** Gives the sources that are new. */
  addUnit(unit: Unit): SourceInfo[] {
    if (!isAbsolute(unit.file.path)) this.madeUpTexts.set(unit.file.path, unit.file.text);
    // Looking at the instructions of bytecode would decode them all.
    const isCompiled = unit.file.text !== '';
    const origins = unit.subs.flatMap((sub) =>
      (isCompiled ? sub.instructions : [sub]).map(({ origin }) => origin),
    );
    const paths = new Set([...origins.map(({ file }) => file.path), ...this.sourceMap.addUnit(unit)]);
    const added = [...paths]
      .filter((path) => !this.known.has(path) && (this.madeUpTexts.has(path) || isFile(path)))
      .map((path) => ({ path, isOnDisk: !this.madeUpTexts.has(path) }));
    for (const source of added) this.known.set(source.path, source);
    return added;
  }

  all(): SourceInfo[] {
    return [...this.known.values()];
  }

  textOf(name: string): string {
    const text = this.madeUpTexts.get(name);
    if (text === undefined) throw new Error(`No code named ${name} has been loaded.`);
    return text;
  }

  /** Where to show an instruction: at its place, or in its sub's disassembly if that source is gone. */
  locate(
    { path, line, column }: Place,
    routine: Routine,
    pc: number,
  ): SourceInfo & { line: number; column: number } {
    const isOnDisk = !this.madeUpTexts.has(path);
    if (!isOnDisk || this.known.has(path) || isFile(path)) return { path, isOnDisk, line, column };
    const name = `${basename(routine.unit.unit.file.name)} ${routine.compiled.name.value} @${routine.baseAddress}`;
    this.madeUpTexts.set(name, this.listing(routine).join('\n'));
    return { path: name, isOnDisk: false, line: pc + 1, column: 1 };
  }

  disassemble(first: number, count: number): InstructionInfo[] {
    return Array.from({ length: count }, (_, offset) => {
      const address = first + offset;
      const location = vm.addresses.locate(address);
      if (location === undefined) return { address };
      const { routine, pc } = location;
      const [place] = this.sourceMap.shownPlaces(routine.compiled.instructions[pc]).slice(-1);
      const { path, isOnDisk, line } = this.locate(place, routine, pc);
      return {
        address,
        code: { text: this.listing(routine)[pc], subName: routine.compiled.name.value, path, isOnDisk, line },
      };
    });
  }

  private listing({ compiled, unit }: Routine): string[] {
    const lines = this.listings.get(compiled) ?? instructionLines(compiled, unit.unit);
    this.listings.set(compiled, lines);
    return lines;
  }
}

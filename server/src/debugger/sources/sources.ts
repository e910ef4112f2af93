import { isFile } from '../../source/platform/disk';
import { basename, fileIdentity, isAbsolute } from '../../source/platform/paths';
import { instructionLines } from '../../unit/disassembly';
import type { CompiledSub, Unit } from '../../unit/unit';
import type { Routine } from '../../vm/code/routine';
import { vm } from '../../vm/current';
import type { CurrentEdits, EditedFiles } from './edited-files';
import { generatedLinesOf } from './generated-code';
import type { Place } from './places';
import type { GeneratedCode, InstructionInfo, LineMappingInfo, SourceInfo } from '../protocol';
import type { SourceMap } from './source-map';

type Location = SourceInfo & Pick<Place, 'line' | 'column'>;

/** Where to show an instruction: at its place, or in its sub's disassembly if that source is gone. */
type Locator = (place: Place, routine: Routine, pc: number) => Location;

/** A file's text at one time. */
export interface FileVersion {
  readonly path: string;
  readonly text: string;
}

/** The texts that loaded code comes from, and its disassembly where there is none. */
export class Sources {
  private readonly known = new Map<string, SourceInfo>();
  private readonly madeUpTexts = new Map<string, string>();
  /** By made-up name: the texts of edited files, as they were loaded. */
  private readonly oldVersions = new Map<string, FileVersion>();
  private readonly units: Unit[] = [];
  private readonly listings = new WeakMap<CompiledSub, string[]>();

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly editedFiles: EditedFiles,
  ) {}

  /** Gives the sources that are new. */
  addUnit(unit: Unit): SourceInfo[] {
    this.units.push(unit);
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
    // The text must be read before the user can edit it.
    if (!isCompiled) for (const { path } of added) this.sourceMap.loadedText({ path, text: '' });
    return added;
  }

  all(): SourceInfo[] {
    return [...this.known.values()];
  }

  textOf(name: string): string {
    const text = this.madeUpTexts.get(name) ?? this.oldVersions.get(name)?.text;
    if (text === undefined) throw new Error(`No code named ${name} has been loaded.`);
    return text;
  }

  /** What a made-up name stands for, if it is the old text of an edited file. */
  oldVersionNamed(name: string): FileVersion | undefined {
    return this.oldVersions.get(name);
  }

  /** Good for one request, in which it reads each file once. */
  locator(): Locator {
    const edits = this.editedFiles.now();
    return (place, routine, pc) => this.locate(place, routine, pc, edits);
  }

  private locate(place: Place, routine: Routine, pc: number, edits: CurrentEdits): Location {
    const { path, line, column } = place;
    if (this.madeUpTexts.has(path)) return { path, isOnDisk: false, line, column };
    if (this.known.has(path) || isFile(path)) return this.locateInFile(place, edits);
    const name = `${basename(routine.unit.unit.file.name)} ${routine.compiled.name.value} @${routine.baseAddress}`;
    this.madeUpTexts.set(name, this.listing(routine).join('\n'));
    return { path: name, isOnDisk: false, line: pc + 1, column: 1 };
  }

  disassemble(first: number, count: number): InstructionInfo[] {
    const locate = this.locator();
    return Array.from({ length: count }, (_, offset) => {
      const address = first + offset;
      const found = vm.addresses.locate(address);
      if (found === undefined) return { address };
      const { routine, pc } = found;
      const [place] = this.sourceMap.shownPlaces(routine.compiled.instructions[pc]).slice(-1);
      const location = locate(place, routine, pc);
      return {
        address,
        code: { text: this.listing(routine)[pc], subName: routine.compiled.name.value, ...location },
      };
    });
  }

  /** The loaded PIR that was made from an annotated source, by the lines that the user sees. */
  generatedFrom(path: string): GeneratedCode[] {
    const identity = fileIdentity(path);
    const found = new Map<string, LineMappingInfo[]>();
    const spellings = new Set([...this.known.keys()].filter((known) => fileIdentity(known) === identity));
    const edits = this.editedFiles.now();
    for (const unit of this.units) {
      for (const { source, generated, generatedEndLine } of generatedLinesOf(unit, this.sourceMap)) {
        if (!spellings.has(source.path)) continue;
        const edit = edits(source.path, source.text);
        const line = edit === undefined ? source.line : edit.newLine(source.line);
        const mappings = found.get(generated.path) ?? [];
        found.set(generated.path, mappings);
        if (line !== undefined) mappings.push({ line, generatedLine: generated.line, generatedEndLine });
      }
    }
    return [...found].map(([name, mappings]) => ({
      path: name,
      isOnDisk: !this.madeUpTexts.has(name),
      mappings,
    }));
  }

  /** A line that the user has changed or deleted is shown in the text that was loaded. */
  private locateInFile(place: Place, edits: CurrentEdits): Location {
    const { path, column } = place;
    const text = this.sourceMap.loadedText(place);
    const edit = edits(path, text);
    const line = edit === undefined ? place.line : edit.unchangedLine(place.line);
    if (line !== undefined) return { path, isOnDisk: true, line, column };

    const known = [...this.oldVersions].find(([, old]) => old.path === path && old.text === text);
    const name = known?.[0] ?? `${path} ${this.oldVersions.size + 1}`;
    this.oldVersions.set(name, { path, text });
    return { path: name, title: `(old) ${basename(path)}`, isOnDisk: false, line: place.line, column };
  }

  private listing({ compiled, unit }: Routine): string[] {
    const lines = this.listings.get(compiled) ?? instructionLines(compiled, unit.unit);
    this.listings.set(compiled, lines);
    return lines;
  }
}

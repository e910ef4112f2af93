import { fileIdentity } from '../../source/platform/paths';
import type { CompiledSub, Instruction, Unit } from '../../unit/unit';
import { isSameLine, isStoppable, pirPlaces, type Place } from './places';
import type { SourceMap } from './source-map';

/** An instruction at which control enters a line. */
export interface LineEntry {
  readonly sub: CompiledSub;
  readonly index: number;
  /** How many macro calls deep the line is. */
  readonly macroDepth: number;
}

export interface PlacedEntry extends Omit<LineEntry, 'sub'> {
  readonly place: Place;
}

/** The lines of one text of a file that have code. */
export type Lines = ReadonlyMap<number, readonly LineEntry[]>;

/** In lines. It bounds the search for an earlier part of the same statement. */
const LONGEST_STATEMENT = 50;

/** For each line of each file, PIR or annotated, every place where the loaded code enters it. */
export class LineTable {
  /** By file, and then by text, since a file may be edited between two loads. */
  private readonly linesByFile = new Map<string, Map<string, Map<number, LineEntry[]>>>();
  private readonly identities = new Map<string, string>();

  constructor(private readonly sourceMap: SourceMap) {}

  add(unit: Unit): void {
    for (const sub of unit.subs) {
      this.addLines(sub, pirPlaces);
      this.addLines(sub, (instruction) => {
        const place = this.sourceMap.annotatedStop(sub, instruction);
        return place === undefined ? [] : [place];
      });
    }
  }

  /** Each text from which the file's code was loaded, with its lines. */
  versionsOf(identity: string): [text: string, lines: Lines][] {
    return [...(this.linesByFile.get(identity) ?? [])];
  }

  private addLines(sub: CompiledSub, placesOf: (instruction: Instruction) => Place[]): void {
    for (const { place, index, macroDepth } of lineEntriesOf(sub, placesOf)) {
      this.entriesAt(place).push({ sub, index, macroDepth });
    }
  }

  private entriesAt(place: Place): LineEntry[] {
    const { path, line } = place;
    const identity = this.identities.get(path) ?? fileIdentity(path);
    this.identities.set(path, identity);
    const versions = this.linesByFile.get(identity) ?? new Map<string, Map<number, LineEntry[]>>();
    this.linesByFile.set(identity, versions);
    const text = this.sourceMap.loadedText(place);
    const lines = versions.get(text) ?? new Map<number, LineEntry[]>();
    versions.set(text, lines);
    const entries = lines.get(line) ?? [];
    lines.set(line, entries);
    return entries;
  }
}

/** Every instruction at which control enters one of the lines that `placesOf` gives. */
export function lineEntriesOf(
  sub: CompiledSub,
  placesOf: (instruction: Instruction) => Place[],
): PlacedEntry[] {
  const { instructions } = sub;
  const places = instructions.map((instruction) => (isStoppable(instruction) ? placesOf(instruction) : []));
  const predecessors = predecessorsOf(instructions);
  const entries: PlacedEntry[] = [];
  // The lines seen since the last label. Returning to one of them does not count as entering it again.
  let passed: Place[] = [];
  places.forEach((chain, index) => {
    if (predecessors[index].length > 1) passed = [];
    chain.forEach((place, macroDepth) => {
      const isOnLine = (from: number): boolean => {
        const other = places[from]?.at(macroDepth);
        return other !== undefined && isSameLine(other, place);
      };
      if (predecessors[index].every(isOnLine)) return;
      if (passed.slice(-LONGEST_STATEMENT).some((other) => isSameLine(other, place))) return;
      passed.push(place);
      entries.push({ place, index, macroDepth });
    });
  });
  return entries;
}

/** For each instruction, the one before it and those that name its label. */
function predecessorsOf(instructions: readonly Instruction[]): number[][] {
  const predecessors = instructions.map((_, index) => [index - 1]);
  instructions.forEach(({ operands }, index) => {
    for (const operand of operands) {
      if (operand.kind === 'label' && operand.sub === undefined) predecessors[operand.target].push(index);
    }
  });
  return predecessors;
}

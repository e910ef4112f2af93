import { isOp } from '../../analysis/op-use';
import type { Program } from '../../preprocess/program';

const RESERVED = new Set(['int', 'num', 'string', 'pmc', 'self', 'goto', 'if', 'unless', 'null']);
const WORD = /'[^'\n]*'|"(?:[^"\\\n]|\\.)*"|#.*|[\w@]+/g;
const PASM_REGISTER = /^[INSP]\d+$/;

/** Hands out names that no op has, and that are written nowhere in the programs' code. */
export class FreshNames {
  private readonly taken = new Set<string>();

  constructor(programs: readonly Program[]) {
    const files = programs.flatMap(({ file, includedFiles }) => [file, ...includedFiles]);
    for (const text of new Set(files.map((file) => file.text))) {
      for (const [word] of text.matchAll(WORD)) this.taken.add(word);
    }
  }

  /** The stem itself, or else with the lowest number that is free. */
  take(stem: string): string {
    let name = stem;
    for (let number = 1; !this.isFree(name); number++) name = `${stem}_${number}`;
    this.taken.add(name);
    return name;
  }

  private isFree(name: string): boolean {
    return !this.taken.has(name) && !RESERVED.has(name) && !isOp(name) && !PASM_REGISTER.test(name);
  }
}

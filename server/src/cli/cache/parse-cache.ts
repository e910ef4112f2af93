// Keeps what the parser gave in a program's last run, so that the next one need not start it. A result is found by
// the whole text that it is for, so an entry that is out of date can only be of no use.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { grammarPath } from '../../syntax/tree-sitter';
import type { ParseMemory, SyntaxNode } from '../../syntax/parser';
import { CacheEntry } from './entry';

/** Programs share so many entries, which bounds the folder without any tidying up. */
const ENTRY_COUNT = 256;
/** Of the text in one entry. A program that compiles code without end must not fill the memory. */
const MOST_CHARACTERS = 500_000;

type Results = Map<string, readonly SyntaxNode[]>;

interface Stored {
  /** Tells the parser that gave the results. */
  readonly parser: string;
  /** Tells the program's file as it then was. */
  readonly program: string;
  /** It met new text although it had not changed, as a compiler does on each run. */
  readonly varies: boolean;
  readonly results: [text: string, nodes: readonly SyntaxNode[]][];
}

function stampOf(path: string): string {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${size} ${mtimeMs} ${path}`;
  } catch {
    // Loading the file will say what is wrong with it.
    return '';
  }
}

function entryNumber(path: string): number {
  let number = 0;
  for (let index = 0; index < path.length; index++) number = (number * 31 + path.charCodeAt(index)) % 65_521;
  return number % ENTRY_COUNT;
}

function readStored(entry: CacheEntry): Partial<Stored> {
  try {
    return (JSON.parse(entry.read()?.toString() ?? '{}') as Partial<Stored> | null) ?? {};
  } catch {
    return {};
  }
}

export class ParseCache implements ParseMemory {
  /** The run will likely need no parser. */
  readonly isCurrent: boolean;
  private readonly isSameProgram: boolean;
  private readonly entry: CacheEntry;
  private readonly stamps: Pick<Stored, 'parser' | 'program'>;
  private readonly earlier: Results;
  private readonly used: Results = new Map();
  private characters = 0;
  private hasNewResults = false;

  /** `version` must change whenever our own code does. */
  constructor(folder: string | undefined, programPath: string, version: string) {
    const path = resolve(programPath);
    this.entry = new CacheEntry(folder, String(entryNumber(path)), '.syntax');
    this.stamps = { parser: `${version} ${stampOf(grammarPath)}`, program: stampOf(path) };
    const stored = readStored(this.entry);
    const isUsable = stored.parser === this.stamps.parser;
    this.earlier = new Map(isUsable ? stored.results : []);
    this.isSameProgram = isUsable && stored.program === this.stamps.program;
    this.isCurrent = this.isSameProgram && !stored.varies;
  }

  recall(text: string): readonly SyntaxNode[] | undefined {
    const nodes = this.earlier.get(text);
    if (nodes !== undefined) this.keep(text, nodes);
    return nodes;
  }

  remember(text: string, nodes: readonly SyntaxNode[]): void {
    if (this.keep(text, nodes)) this.hasNewResults = true;
  }

  save(): void {
    if (this.isCurrent && !this.hasNewResults) return;
    const varies = this.isSameProgram && this.hasNewResults;
    const stored: Stored = { ...this.stamps, varies, results: [...this.used] };
    this.entry.write(() => Buffer.from(JSON.stringify(stored)));
  }

  private keep(text: string, nodes: readonly SyntaxNode[]): boolean {
    if (this.used.has(text) || this.characters + text.length > MOST_CHARACTERS) return false;
    this.characters += text.length;
    this.used.set(text, nodes);
    return true;
  }
}

// Lays basic blocks out as JavaScript control flow. A forward branch breaks out of a labelled block that
// ends at its target. A loop that is entered only at its top becomes a JavaScript loop. Every other
// way in, such as the return from a call, goes through one `switch` on `pc`.
import type { Block } from './blocks';

/** Returns the code that jumps to the instruction at `target`. */
export type GoTo = (target: number) => string;

export interface BlockWriter {
  block(block: Block, goTo: GoTo): string[];
  /** The code to run when `pc` is not the start of a block. */
  readonly elsewhere: string;
  /** Allows entry at any block, even inside a loop, at the cost of a test in each iteration. */
  readonly entersAnywhere?: boolean;
  /** The locals that carry a float from one iteration of a loop to the next. `end` is exclusive. */
  floatsCarried?(start: number, end: number): string[];
}

interface Loop {
  readonly start: number;
  /** Exclusive. */
  readonly end: number;
  readonly body: readonly Item[];
}

type Item = Block | Loop;

/** Labelled blocks nest one level for each target, and V8's parser recurses on them. */
const MOST_LABELS = 400;
const TURNS_BEFORE_RESTART = 4096;

function startsIn(item: Item): number[] {
  return 'body' in item ? item.body.flatMap(startsIn) : [item.start];
}

export function writeControlFlow(blocks: readonly Block[], writer: BlockWriter): string[] {
  if (blocks.length === 0) return [writer.elsewhere];
  return blocks.length > MOST_LABELS ? writeAsSwitch(blocks, writer) : new Layout(blocks, writer).write();
}

function writeAsSwitch(blocks: readonly Block[], writer: BlockWriter): string[] {
  const goTo: GoTo = (target) => `pc = ${target}; continue;`;
  const cases = blocks.flatMap((block) => [`case ${block.start}:`, ...writer.block(block, goTo)]);
  return ['for (;;) switch (pc) {', ...cases, `default: ${writer.elsewhere}`, '}'];
}

class Layout {
  /** The entry points: the starts of the blocks at which the generated function can begin. */
  private readonly entries = new Set([0]);
  /** For each block's start, the blocks that branch to it. */
  private readonly sources = new Map<number, Block[]>();

  constructor(
    private readonly blocks: readonly Block[],
    private readonly writer: BlockWriter,
  ) {
    for (const block of blocks) {
      if (block.isExposed || block.takesOver) this.entries.add(block.start);
      if (block.resumption !== undefined) this.entries.add(block.resumption.start);
      if (block.branchTarget === undefined) continue;
      this.sources.set(block.branchTarget, [...this.sourcesOf(block.branchTarget), block]);
    }
  }

  write(): string[] {
    const items = this.group(this.blocks, -1);
    // A branch back to something that did not become a loop has to go round through the switch.
    const revisited = items.filter((item) =>
      this.sourcesOf(item.start).some((source) => source.start >= ('body' in item ? item.end : item.start)),
    );
    const dispatched = new Set([...this.entries, ...revisited.map(({ start }) => start)]);
    const body = this.writeItems(items, [], dispatched);
    return revisited.length > 0 ? ['dispatch: for (;;) {', ...body, '}'] : body;
  }

  private sourcesOf(start: number): Block[] {
    return this.sources.get(start) ?? [];
  }

  /** Groups blocks into nested loops. `ownHead` is the header of the loop being grouped, so it is not found again. */
  private group(blocks: readonly Block[], ownHead: number): Item[] {
    const items: Item[] = [];
    for (let index = 0; index < blocks.length; index++) {
      const members = blocks[index].start === ownHead ? undefined : this.loopAt(blocks, index);
      if (members === undefined) {
        items.push(blocks[index]);
        continue;
      }
      const { start } = blocks[index];
      items.push({ start, end: members[members.length - 1].end, body: this.group(members, start) });
      index += members.length - 1;
    }
    return items;
  }

  /** The blocks of the loop headed by `blocks[first]`, if it and its inner loops are entered only at their headers. */
  private loopAt(blocks: readonly Block[], first: number): Block[] | undefined {
    const { start } = blocks[first];
    const limit = blocks[blocks.length - 1].start;
    let lastStart = -1;
    const members: Block[] = [];
    for (
      let index = first;
      index < blocks.length && (index === first || blocks[index].start <= lastStart);
      index++
    ) {
      members.push(blocks[index]);
      for (const source of this.sourcesOf(blocks[index].start)) {
        if (source.start >= blocks[index].start && source.start <= limit)
          lastStart = Math.max(lastStart, source.start);
      }
    }
    if (lastStart < start) return undefined;

    const isInside = (block: Block): boolean => block.start >= start && block.start <= lastStart;
    const isSound = (block: Block, index: number): boolean => {
      const sources = this.sourcesOf(block.start);
      if (this.entries.has(block.start) || !sources.every(isInside)) return false;
      return sources.every((source) => source.start < block.start) || this.isLoop(members, index);
    };
    return members.every((block, index) => index === 0 || isSound(block, index)) ? members : undefined;
  }

  private readonly knownLoops = new Map<Block, boolean>();

  private isLoop(blocks: readonly Block[], index: number): boolean {
    const known = this.knownLoops.get(blocks[index]) ?? this.loopAt(blocks, index) !== undefined;
    this.knownLoops.set(blocks[index], known);
    return known;
  }

  private dispatch(entries: readonly Item[]): string {
    const { entersAnywhere, elsewhere } = this.writer;
    if (entries.length === 0) return '';
    // With `entersAnywhere`, each enclosing loop dispatches on `pc` in turn, and the target block resets it to -1.
    const cases = entries.map((item) => {
      const starts = entersAnywhere ? startsIn(item) : [item.start];
      const useUp = entersAnywhere && !('body' in item) ? 'pc = -1; ' : '';
      return `${starts.map((start) => `case ${start}: `).join('')}${useUp}break at${item.start};`;
    });
    return `${entersAnywhere ? 'if (pc >= 0) ' : ''}switch (pc) { ${cases.join(' ')} default: ${elsewhere} }`;
  }

  /**
   * After V8's on-stack replacement, loop-carried floats stay boxed. A unary plus before the loop unboxes them, but
   * only when the loop is entered afresh, so a loop that is not part of a nest restarts periodically.
   */
  private writeLoop(loop: Loop, openLoops: readonly number[]): string[] {
    const body = this.writeItems(loop.body, [...openLoops, loop.start], new Set());
    const floats = this.writer.floatsCarried?.(loop.start, loop.end) ?? [];
    const unboxing = floats.map((name) => `${name} = +${name};`);
    if (floats.length === 0 || openLoops.length > 0 || loop.body.some((item) => 'body' in item)) {
      return [...unboxing, `loop${loop.start}: for (;;) {`, ...body, 'break;', '}'];
    }
    const head = `loop${loop.start}: for (let turns = 0; turns < ${TURNS_BEFORE_RESTART}; turns++) {`;
    return ['restart: for (;;) {', ...unboxing, head, ...body, 'break restart;', '}', '}'];
  }

  /** `openLoops` are the starts of the loops around the items. */
  private writeItems(
    items: readonly Item[],
    openLoops: readonly number[],
    dispatched: ReadonlySet<number>,
  ): string[] {
    const isEntry = ({ start }: Item): boolean =>
      this.writer.entersAnywhere === true || dispatched.has(start);
    const isBranchedTo = ({ start }: Item): boolean =>
      start !== openLoops.at(-1) && this.sourcesOf(start).some((source) => source.start < start);
    const isLabelled = (item: Item): boolean => isEntry(item) || isBranchedTo(item);
    const lines = items
      .filter(isLabelled)
      .map(({ start }) => `at${start}: {`)
      .reverse();
    lines.push(this.dispatch(items.filter(isEntry)));
    for (const item of items) {
      if (isLabelled(item)) lines.push('}');
      if ('body' in item) {
        lines.push(...this.writeLoop(item, openLoops));
        continue;
      }
      const goTo: GoTo = (target) => {
        if (target > item.start) return `break at${target};`;
        return openLoops.includes(target) ? `continue loop${target};` : `pc = ${target}; continue dispatch;`;
      };
      lines.push(...this.writer.block(item, goTo));
    }
    return lines;
  }
}

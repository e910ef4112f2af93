// The tables of the hottest subs and lines, which a profiled run prints.
import { isAbsolute, relative } from 'node:path';
import { asOneLine } from '../../source/printable';
import type { Routine } from '../../vm/code/routine';
import type { CallNode, CallTree } from '../../vm/profiling/call-tree';
import { subName } from './cpu-profile';
import type { Place, Places } from './places';

const ROW_COUNT = 10;

/** Times are in microseconds. */
interface Row {
  readonly text: string;
  self: number;
  total: number;
}

function sum(times: Iterable<number>): number {
  return [...times].reduce((all, time) => all + time, 0);
}

function placeText({ file, line }: Place): string {
  const below = isAbsolute(file) ? relative(process.cwd(), file) : file;
  return `${below.startsWith('..') ? file : below}:${line}`;
}

function rowFor(rows: Map<string, Row>, text: string): Row {
  const row = rows.get(text) ?? { text, self: 0, total: 0 };
  rows.set(text, row);
  return row;
}

class Tally {
  readonly subs = new Map<string, Row>();
  readonly lines = new Map<string, Row>();
  private readonly subRows = new Map<Routine, Row>();
  private readonly onStack = new Set<Row>();

  constructor(private readonly places: Places) {}

  /** Gives the time of the node and all below it. */
  add(node: CallNode): number {
    const { callee, times } = node;
    if (typeof callee === 'string') return sum(times.values()) + this.addChildren(node);
    for (const [index, time] of times) {
      const place = placeText(this.places.ofInstruction(callee, index));
      rowFor(this.lines, `${place}  ${subName(callee)}`).self += time;
    }
    const row = this.rowOf(callee);
    // A recursive call's time is already part of the outer call's.
    const isOutermost = !this.onStack.has(row);
    this.onStack.add(row);
    const self = sum(times.values());
    const total = self + this.addChildren(node);
    row.self += self;
    if (isOutermost) {
      row.total += total;
      this.onStack.delete(row);
    }
    return total;
  }

  private addChildren({ children }: CallNode): number {
    let total = 0;
    for (const child of children.values()) total += this.add(child);
    return total;
  }

  private rowOf(routine: Routine): Row {
    const row =
      this.subRows.get(routine) ??
      rowFor(this.subs, `${subName(routine)}  ${placeText(this.places.ofSub(routine))}`);
    this.subRows.set(routine, row);
    return row;
  }
}

function hottest(rows: Map<string, Row>): Row[] {
  const sampled = [...rows.values()].filter(({ self }) => self > 0);
  return sampled.sort((one, other) => other.self - one.self).slice(0, ROW_COUNT);
}

function milliseconds(microseconds: number): string {
  return `${Math.round(microseconds / 1000)} ms`;
}

export function summaryOf({ root }: CallTree, places: Places): string {
  const tally = new Tally(places);
  const all = tally.add(root);
  const timeIn = (label: '(idle)' | '(program)'): number =>
    sum(root.children.get(label)?.times.values() ?? []);
  const busy = all - timeIn('(idle)');
  const heading = `${milliseconds(all)} in all, ${milliseconds(timeIn('(idle)'))} idle, ${milliseconds(timeIn('(program)'))} loading\n`;
  if (tally.lines.size === 0) return `${heading}No sub ran for long enough to be sampled.\n`;
  const cell = (time: number): string =>
    `${milliseconds(time).padStart(9)} ${((100 * time) / busy).toFixed(1).padStart(5)}%`;
  const title = (text: string): string => text.padStart(cell(0).length);
  return [
    heading,
    `${title('self')}${title('total')}  sub`,
    ...hottest(tally.subs).map(({ self, total, text }) => `${cell(self)}${cell(total)}  ${asOneLine(text)}`),
    '',
    `${title('self')}  line`,
    ...hottest(tally.lines).map(({ self, text }) => `${cell(self)}  ${asOneLine(text)}`),
    '',
  ].join('\n');
}

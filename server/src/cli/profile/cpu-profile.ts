// Writes a call tree in V8's `.cpuprofile` format.
import type { Profiler } from 'node:inspector';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Routine } from '../../vm/code/routine';
import type { CallNode, CallTree } from '../../vm/profiling/call-tree';
import { SAMPLE_INTERVAL } from '../../vm/profiling/sample-clock';
import { fromConstant, textOf } from '../../vm/values/string';
import type { Place, Places } from './places';

export function subName({ compiled }: Routine): string {
  return textOf(fromConstant(compiled.name)) || '(anonymous)';
}

/** A tick stands for one interval, however long the samples were. */
function ticksIn(microseconds: number): number {
  return Math.max(Math.round(microseconds / SAMPLE_INTERVAL), 1);
}

interface WrittenNode extends Profiler.ProfileNode {
  hitCount: number;
  children: number[];
}

class NodeWriter {
  readonly nodes: WrittenNode[] = [];
  /** For each call node, the id of the node that holds each of its instructions. */
  readonly ids = new Map<CallNode, Map<number, number>>();
  private readonly scriptIds = new Map<string, string>();

  constructor(private readonly places: Places) {}

  write(call: CallNode): number {
    const { callee } = call;
    const node = typeof callee === 'string' ? this.writeLabel(call, callee) : this.writeSub(call, callee);
    for (const child of call.children.values()) node.children.push(this.write(child));
    return node.id;
  }

  private writeLabel(call: CallNode, label: string): WrittenNode {
    const node = this.newNode(label, { file: '', line: 0 });
    for (const time of call.times.values()) node.hitCount += ticksIn(time);
    this.ids.set(call, new Map([...call.times.keys()].map((index) => [index, node.id])));
    return node;
  }

  /** A node has one file, so lines from another, such as an include, get a child of the same name. */
  private writeSub(call: CallNode, routine: Routine): WrittenNode {
    const start = this.places.ofSub(routine);
    const main = this.newNode(subName(routine), start);
    const byFile = new Map([[start.file, { node: main, lines: new Map<number, number>() }]]);
    const ids = new Map<number, number>();
    for (const [index, time] of [...call.times].sort(([one], [other]) => one - other)) {
      const place = this.places.ofInstruction(routine, index);
      let part = byFile.get(place.file);
      if (part === undefined) {
        part = { node: this.newNode(subName(routine), place), lines: new Map() };
        byFile.set(place.file, part);
        main.children.push(part.node.id);
      }
      part.lines.set(place.line, (part.lines.get(place.line) ?? 0) + time);
      ids.set(index, part.node.id);
    }
    this.ids.set(call, ids);
    for (const { node, lines } of byFile.values()) {
      if (lines.size === 0) continue;
      node.positionTicks = [...lines].map(([line, time]) => ({ line, ticks: ticksIn(time) }));
      node.hitCount = node.positionTicks.reduce((sum, { ticks }) => sum + ticks, 0);
    }
    return main;
  }

  private newNode(functionName: string, { file, line }: Place): WrittenNode {
    if (!this.scriptIds.has(file)) this.scriptIds.set(file, String(this.scriptIds.size));
    const callFrame = {
      functionName,
      scriptId: this.scriptIds.get(file) as string,
      url: isAbsolute(file) ? pathToFileURL(file).href : file,
      // These count from 0, though `positionTicks` count from 1.
      lineNumber: line - 1,
      columnNumber: line > 0 ? 0 : -1,
    };
    const node = { id: this.nodes.length + 1, callFrame, hitCount: 0, children: [] };
    this.nodes.push(node);
    return node;
  }
}

export function cpuProfileOf({ root, timeline }: CallTree, places: Places): Profiler.Profile {
  const writer = new NodeWriter(places);
  writer.write(root);
  const { samples, durations } = timeline;
  return {
    nodes: writer.nodes,
    startTime: 0,
    endTime: durations.reduce((sum, duration) => sum + duration, 0),
    samples: samples.map(({ node, index }) => writer.ids.get(node)?.get(index) as number),
    // Viewers let a sample last until the next, so each delta is the duration of the sample before.
    timeDeltas: samples.map((_, position) => (position === 0 ? 0 : durations[position - 1])),
  };
}

import type { Instruction } from '../../unit/unit';
import { vm } from '../current';
import type { Frame } from '../frame';
import type { Pmc } from '../pmc/pmc';
import { textOf } from '../values/string';
import { annotationsHash } from './annotations';

export interface TraceEntry {
  readonly frame: Frame;
  readonly pc: number;
}

/** The call chain at one moment. Taking one costs nothing: each frame knows where its caller waits. */
export class Trace {
  private readonly pc: number;

  constructor(readonly frame: Frame) {
    this.pc = frame.pc;
  }

  get instruction(): Instruction | undefined {
    const [first] = this.entries();
    return first && instructionAt(first);
  }

  *entries(): Generator<TraceEntry> {
    let pc = this.pc;
    // The chain may be a circle, and `CallerWalk` would show some of its frames twice.
    const seen = new Set<Frame>();
    for (let frame: Frame | null = this.frame; frame !== null && !seen.has(frame); frame = frame.previous) {
      seen.add(frame);
      if (!frame.isNative) yield { frame, pc: Math.max(pc - 1, 0) };
      pc = frame.extras?.tailCaller?.pc ?? frame.returnPc;
    }
  }
}

function instructionAt({ frame, pc }: TraceEntry): Instruction | undefined {
  return frame.routine.compiled.instructions.at(pc);
}

/** As backtraces show it: `parrot;Shapes;area`, or just `area` outside any namespace. */
export function nameOf(frame: Frame): string {
  const { compiled, namespace } = frame.routine;
  return [...(compiled.namespace.length > 0 ? namespace.path() : []), subNameOf(frame)].join(';');
}

/** A program can rename a running sub, or turn it into a PMC of another type. */
export function subNameOf({ sub, routine }: Frame): string {
  return sub.isa('Sub') ? textOf(sub.getString()) : routine.compiled.name.value;
}

/** An entry as Parrot shows it: `'parrot;main' pc 3 (main.pir:7) (shop.demo:12)`. */
export function describeEntry(entry: TraceEntry): string {
  const instruction = instructionAt(entry);
  const { file, range } = instruction?.origin ?? entry.frame.routine.compiled.origin;
  const address = entry.frame.routine.baseAddress + entry.pc;
  const place = `'${nameOf(entry.frame)}' pc ${address} (${file.name}:${range.start.line + 1})`;
  const annotatedFile = instruction?.annotations.get('file');
  const annotatedLine = instruction?.annotations.get('line');
  if (annotatedFile === undefined || annotatedLine === undefined) return place;
  return `${place} (${annotatedFile.value}:${annotatedLine.value})`;
}

/** One line for each frame, with a run of like frames folded. */
export function traceText(trace: Trace): string {
  const lines: string[] = [];
  let previous = '';
  let repeats = 0;
  const endRun = (): void => {
    if (repeats > 0) lines.push(`... call repeated ${repeats} times`);
    repeats = 0;
  };
  for (const entry of trace.entries()) {
    const line = `${lines.length === 0 ? 'current instr.:' : 'called from Sub'} ${describeEntry(entry)}`;
    if (line === previous) {
      repeats++;
    } else {
      endRun();
      lines.push(line);
      previous = line;
    }
  }
  endRun();
  return lines.join('\n');
}

/** As the `backtrace` methods give it: a hash of `sub` and `annotations` for each frame. */
export function traceArray(trace: Trace | undefined): Pmc {
  const array = vm.newPmc('ResizablePMCArray');
  for (const entry of trace?.entries() ?? []) {
    const hash = vm.newPmc('Hash');
    hash.setPmcKeyedStr('sub', entry.frame.sub);
    hash.setPmcKeyedStr('annotations', annotationsHash(instructionAt(entry)));
    array.pushPmc(hash);
  }
  return array;
}

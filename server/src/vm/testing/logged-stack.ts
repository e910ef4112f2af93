// The call stack, as the result log gives it.
import type { CompiledSub, Instruction, Origin } from '../../unit/unit';
import { vm } from '../current';
import { nameOf, Trace, type TraceEntry } from '../exceptions/backtrace';
import type { LoggedFrame } from './log-format';

/** Keeps the log of a deep recursion small. */
const MOST_FRAMES = 100;

/** Older libraries write their namespace as one string. */
const TEST_LIBRARY_NAMESPACE = /^Test::(More|Builder|Class)(::|$)/;

/** Innermost first. Code in the file at `programPath` never counts as the test library's. */
export function currentStack(programPath: string): LoggedFrame[] {
  const stack: LoggedFrame[] = [];
  for (const entry of new Trace(vm.frame).entries()) {
    stack.push(...framesOf(entry, programPath));
    if (stack.length >= MOST_FRAMES) break;
  }
  return stack;
}

/** The instruction's own line, then each macro call and `.include` that brought it into its sub. */
function framesOf({ frame, pc }: TraceEntry, programPath: string): LoggedFrame[] {
  const sub = frame.routine.compiled;
  const instruction = sub.instructions.at(pc);
  if (instruction === undefined) return [];

  const frames: LoggedFrame[] = [];
  const subKind = isTestLibrary(sub, programPath) ? 'library' : 'program';
  let annotated = annotatedLineOf(instruction);
  for (const origin of originsWithin(sub, instruction.origin)) {
    const place = { path: origin.file.path, line: origin.range.start.line + 1 };
    const macro = macroDefining(origin);
    if (macro !== undefined) {
      frames.push({ name: `.${macro}`, ...place, kind: 'macro' });
    } else {
      frames.push({ name: nameOf(frame), ...place, kind: subKind, annotated });
      // An annotation describes the instruction, not the lines that brought it here.
      annotated = undefined;
    }
  }
  return frames;
}

function isTestLibrary({ namespace, origin }: CompiledSub, programPath: string): boolean {
  const name = namespace.map(({ value }) => value).join('::');
  return TEST_LIBRARY_NAMESPACE.test(name) && origin.file.path !== programPath;
}

function annotatedLineOf({ annotations }: Instruction): LoggedFrame['annotated'] {
  const file = annotations.get('file');
  const line = Number(annotations.get('line')?.value);
  if (file === undefined || !Number.isInteger(line) || line < 1) return undefined;
  return { file: String(file.value), line };
}

/** Leaves out the expansions that brought in the whole sub, since they did not call it. */
function originsWithin(sub: CompiledSub, innermost: Origin): Origin[] {
  const origins = expansionChain(innermost);
  const countAroundSub = expansionChain(sub.origin).length - 1;
  const within = origins.slice(0, Math.max(origins.length - countAroundSub, 1));
  // A sub that a macro defines has no other line than that macro's call.
  return within.every((origin) => macroDefining(origin) !== undefined) ? origins : within;
}

function expansionChain(origin: Origin): Origin[] {
  return origin.expansion === undefined ? [origin] : [origin, ...expansionChain(origin.expansion.site)];
}

function macroDefining({ expansion }: Origin): string | undefined {
  return expansion?.kind === 'macro' ? expansion.name : undefined;
}

import { perInterpreter, vm } from '../../current';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import { annotationsHash } from '../../exceptions/annotations';
import { type Frame, returnChain } from '../../frame';
import { mapType } from '../../hll';
import { standardHandles } from '../../io/standard-streams';
import type { Int } from '../../values/int';
import { textOf } from '../../values/string';
import { Continuation } from '../control/continuation';
import { restOfKey } from '../key';
import { method, type NativeMethod } from '../method';
import { Pmc } from '../pmc';
import { currentTask, scheduleFirst } from '../tasks/task';
import { definePmc } from '../type';
import { contextOf } from './call-context';
import { interpreterGlobal } from './interpreter-globals';
import { integerInfo } from './interpreter-info';
import { lexPadOf } from './lex-pad';
import { viewOf } from './packfile-view';

const FRAME_ITEMS = new Map<string, (frame: Frame) => Pmc>([
  ['context', contextOf],
  ['sub', (frame) => frame.sub],
  ['lexpad', lexPadOf],
  ['namespace', (frame) => frame.routine.namespace.pmc],
  ['continuation', (frame) => Continuation.returningFrom(frame)],
  ['annotations', callerAnnotations],
]);

function callerAnnotations(frame: Frame): Pmc {
  if (frame === vm.frame)
    throw invalidOperation('Cannot get annotations at depth 0; use annotations op instead.');
  return annotationsHash(frame.instruction);
}

function callerAt(level: Int): Frame {
  if (level === 0 && !vm.frame.isNative) return vm.frame;
  let depth = 0;
  for (const frame of returnChain(vm.frame)) {
    if (depth++ === level) return frame;
  }
  throw invalidOperation('No such caller depth');
}

function outerAt(level: Int): Frame {
  let frame: Frame | null = vm.frame;
  for (let depth = 0; depth < level && frame !== null; depth++) frame = frame.outer;
  if (frame === null) throw invalidOperation('No such outer depth');
  return frame;
}

const INTERPRETER_GLOBAL = 6;
const ROOT_NAMESPACE = -1;

/** What `getinterp` gives. There is one interpreter, so a new one of these is another handle on it. */
class ParrotInterpreter extends Pmc {
  override getIntegerKeyedInt(question: Int): Int {
    return integerInfo(question);
  }

  override getInteger(): Int {
    return 0;
  }

  override isEqual(value: Pmc): boolean {
    return this === value;
  }

  override getPmcKeyedInt(index: Int): Pmc {
    if (index === INTERPRETER_GLOBAL) return this;
    return index === ROOT_NAMESPACE ? vm.rootNamespace : interpreterGlobal(Number(index));
  }

  /** `[item]`, `[item; caller level]` or `['outer'; item; outer level]`. */
  override getPmcKeyed(key: Pmc): Pmc {
    let item = textOf(key.getString());
    if (item === 'globals') return vm.rootNamespace;
    if (item === 'packfile') return viewOf(vm.frame.routine.unit);
    let rest = restOfKey(key);
    const isOuter = item === 'outer';
    if (isOuter) item = rest?.kind === 'S' ? textOf(rest.getString()) : 'sub';
    if (isOuter && rest?.kind === 'S') rest = rest.next;
    const level = rest?.getInteger() ?? (isOuter ? 1 : 0);
    const frame = isOuter && level >= 0 ? outerAt(level) : callerAt(level);
    const find = FRAME_ITEMS.get(item);
    if (find === undefined) throw new ParrotError(ExceptionType.AttribNotFound, `No such item ${item}`);
    return find(frame);
  }
}

export const interpreterPmc = perInterpreter((): Pmc => new ParrotInterpreter());

function swapRecursionLimit(limit: Int | undefined): Int {
  const previous = vm.recursionLimit;
  vm.recursionLimit = Number(limit ?? previous);
  return previous;
}

/** Gives the handle, and replaces it if the call brings another. */
function handleAccessor(stream: 'input' | 'output' | 'error'): NativeMethod {
  return method(['P?'], 'P', (_self, replacement) => {
    const previous = standardHandles()[stream];
    if (replacement !== undefined && replacement !== vm.nullPmc) standardHandles()[stream] = replacement;
    return previous;
  });
}

export const interpreterType = definePmc(ParrotInterpreter, {
  name: 'ParrotInterpreter',
  provides: ['invokable'],
  methods: {
    recursion_limit: method(['I?'], 'I', (_self, limit) => swapRecursionLimit(limit)),
    stdin_handle: handleAccessor('input'),
    stdout_handle: handleAccessor('output'),
    stderr_handle: handleAccessor('error'),
    hll_map: method(['P', 'P'], '', (_self, coreType, replacement) => mapType(coreType, replacement)),
    getpid: method([], 'I', () => vm.host.processId()),
    current_task: method([], 'P', currentTask),
    schedule: method(['P'], '', (_self, task) => scheduleFirst(task)),
    // Every PMC belongs to the one interpreter, so the second argument has nothing to choose.
    schedule_proxied: method(['P', 'P'], '', (_self, task) => scheduleFirst(task)),
    run_gc: method([], '', () => undefined),
  },
});

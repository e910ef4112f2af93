// The forms of the I/O ops that take a callback.
import { definitionOf, type OpImplementation, type OpTable } from '../codegen/op-implementation';
import { perInterpreter, vm } from '../current';
import { closeHandle, readFrom, readLineFrom, writeTo } from '../io/any-handle';
import { callbackFrom } from '../pmc/async/callback';
import { NO_RESULT, type Request, type Result } from '../pmc/async/operation';
import { OperationQueue } from '../pmc/async/operation-queue';
import { FileHandle } from '../pmc/io/file-handle';
import { type Handle, handleType } from '../pmc/io/handle';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { byteLengthOf } from '../strings/encodings';
import type { Int } from '../values/int';
import { numToText } from '../values/number-text';
import type { Str } from '../values/string';
import { openHandle, seekFar, seekNear } from './io-library';

/** The handles that `open` makes have nothing to do with each other, so neither have their callbacks. */
const openings = perInterpreter(() => new OperationQueue(() => 'a new handle', false));
/** For the null PMC, and for objects that only have the methods of a handle. */
const otherQueues = perInterpreter(() => new WeakMap<Pmc, OperationQueue>());

function start(request: Request): Pmc {
  const { handle } = request;
  callbackFrom(request.callback);
  const builtIn = handle === PMCNULL ? undefined : (handle.asBuiltIn(handleType) as Handle | undefined);
  if (builtIn !== undefined) return builtIn.operations.start(request);
  const queue = otherQueues().get(handle) ?? new OperationQueue(() => handle.type.name);
  otherQueues().set(handle, queue);
  return queue.start({ ...request, isImmediate: true });
}

function withoutResult(work: () => void): () => Result {
  return () => {
    work();
    return NO_RESULT;
  };
}

function open(path: Str, mode: Str, callback: Pmc): Pmc {
  callbackFrom(callback);
  const handle = vm.newMapped('FileHandle');
  const work = (): Result => ({ type: 'P', value: openHandle(handle, path, mode) });
  return openings().start({
    name: 'open',
    handle,
    callback,
    work,
    isImmediate: !(handle instanceof FileHandle),
  });
}

function close(handle: Pmc, callback: Pmc): Pmc {
  return start({ name: 'close', handle, callback, work: withoutResult(() => closeHandle(handle)) });
}

function read(handle: Pmc, count: Int, callback: Pmc): Pmc {
  return start({
    name: 'read',
    handle,
    callback,
    work: () => ({ type: 'S', value: readFrom(handle, count) }),
  });
}

function readLine(handle: Pmc, callback: Pmc): Pmc {
  return start({
    name: 'readline',
    handle,
    callback,
    work: () => ({ type: 'S', value: readLineFrom(handle) }),
  });
}

function print(handle: Pmc, text: Str, callback: Pmc): Pmc {
  const work = withoutResult(() => writeTo(handle, text));
  return start({ name: 'print', handle, callback, work, size: byteLengthOf(text) });
}

function seek(handle: Pmc, callback: Pmc, move: () => void): Pmc {
  return start({ name: 'seek', handle, callback, work: withoutResult(move) });
}

/** The ids of the ops that may be written without a result, as PDD22 has them. */
const OPTIONAL_STATUS: OpTable = {
  close_p_p: close,
  print_p_i_p: (handle: Pmc, value: Int, callback: Pmc) => print(handle, String(value), callback),
  print_p_n_p: (handle: Pmc, value: number, callback: Pmc) => print(handle, numToText(value), callback),
  print_p_s_p: print,
  print_p_p_p: (handle: Pmc, value: Pmc, callback: Pmc) => print(handle, value.getString(), callback),
  seek_p_i_i_p: (handle: Pmc, offset: Int, whence: Int, callback: Pmc) =>
    seek(handle, callback, () => seekNear(handle, offset, whence)),
  seek_p_i_i_i_p: (handle: Pmc, high: Int, low: Int, whence: Int, callback: Pmc) =>
    seek(handle, callback, () => seekFar(handle, high, low, whence)),
};

const implementations: [id: string, implementation: OpImplementation][] = [
  ['open_p_s_p', (path: Str, callback: Pmc) => open(path, 'r', callback)],
  ['open_p_s_s_p', open],
  ['read_p_p_i_p', read],
  ['readline_p_p_p', readLine],
  ...Object.entries(OPTIONAL_STATUS),
  ...Object.entries(OPTIONAL_STATUS).map(([id, body]): [string, OpImplementation] => [
    id.replace('_', '_p_'),
    body,
  ]),
];

export const asyncOps: OpTable = Object.fromEntries(
  implementations.map(([id, body]) => [id, { ...definitionOf(body), startsTask: true }]),
);

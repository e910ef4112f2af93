// Gives the methods of a handle their asynchronous forms, and keeps the others in order with those.
import type { RegisterType } from '../../../unit/operand';
import { CountCheck } from '../../calls/parameters';
import { type Arguments, Signature } from '../../calls/signature';
import { vm } from '../../current';
import { byteLengthOf } from '../../strings/encodings';
import { convert, toStr } from '../../values/value';
import type { NativeMethod } from '../method';
import type { Pmc } from '../pmc';
import { StringPmc } from '../scalars/string';
import { canBeCallback, isSub } from './callback';
import { NO_RESULT, type OperationName, type Result } from './operation';
import type { OperationQueue } from './operation-queue';

interface Queueing extends Pmc {
  readonly operations: OperationQueue;
  catchUp(): void;
}

type Methods<Self extends Pmc> = Readonly<Record<string, NativeMethod<Self>>>;

const ASYNC_NAMES: readonly OperationName[] = [
  'open',
  'close',
  'read',
  'readline',
  'readall',
  'print',
  'seek',
];

/** Every type that inherits from Handle passes its methods through this. */
export function handleMethods<Self extends Queueing>(methods: Methods<Self>): Methods<Self> {
  return Object.fromEntries(Object.entries(methods).map(([name, body]) => [name, queueing(name, body)]));
}

function queueing<Self extends Queueing>(methodName: string, body: NativeMethod<Self>): NativeMethod<Self> {
  const { specs } = body;
  const name = ASYNC_NAMES.find((each) => each === methodName);
  const call = (self: Self, args: Arguments): Arguments => {
    if (name !== undefined && specs !== undefined && endsInCallback(specs, args))
      return { signature: Signature.of('P'), values: [start(self, name, body, args)] };
    self.catchUp();
    return body.call(self, args);
  };
  return { specs, call };
}

/** The last argument is a callback if it is one too many, or is a sub in the place of an optional one. */
function endsInCallback(specs: readonly string[], { signature, values }: Arguments): boolean {
  if (values.length < 2 || signature.types[values.length - 1] !== 'P' || signature.names.length > 0)
    return false;
  const countBefore = values.length - 2;
  const last = values[values.length - 1] as Pmc;
  if (countBefore < specs.length) return specs[countBefore].endsWith('?') && isSub(last);
  if (countBefore > specs.length) return false;
  const isRefused = (vm.frame.errorFlags & CountCheck.parameters) !== 0;
  return isRefused ? canBeCallback(last) : isSub(last);
}

function start<Self extends Queueing>(
  self: Self,
  name: OperationName,
  body: NativeMethod<Self>,
  { signature, values }: Arguments,
): Pmc {
  const types = (body.specs ?? []).slice(0, values.length - 2).map((spec) => spec[0] as RegisterType);
  // The values are taken now, since the program may change a PMC before the work is done.
  const text = name === 'print' ? toStr(values[1], signature.types[1]) : null;
  const taken =
    name === 'print'
      ? [new StringPmc(text)]
      : types.map((type, index) => convert(values[index + 1], signature.types[index + 1], type));
  const handle = values[0] as Pmc;
  const args = { signature: Signature.of(`P${types.join('')}`), values: [handle, ...taken] };
  const work = (): Result => {
    const results = body.call(self, args);
    if (name === 'open') return { type: 'P', value: handle };
    // A method with no result gives back its arguments.
    return results === args ? NO_RESULT : { type: results.signature.types[0], value: results.values[0] };
  };
  const callback = values[values.length - 1] as Pmc;
  return self.operations.start({ name, handle, callback, work, size: byteLengthOf(text) });
}

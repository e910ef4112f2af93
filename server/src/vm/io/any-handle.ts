// What the I/O ops do to a PMC: a built-in handle directly, and any other through its methods.
import { Signature } from '../calls/signature';
import { vm } from '../current';
import { Handle, handleType } from '../pmc/io/handle';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import type { Int } from '../values/int';
import type { Str } from '../values/string';
import { ioError } from './system-errors';

function builtIn(pmc: Pmc): Handle | undefined {
  const handle = pmc instanceof Handle ? pmc : (pmc.asBuiltIn(handleType) as Handle | undefined);
  handle?.catchUp();
  return handle;
}

/** The first of these methods that the PMC has. If it has none, throws Parrot's error for a PMC that is not a handle. */
function userMethod(pmc: Pmc, ...names: string[]): Pmc {
  for (const name of names) {
    const found = pmc.findMethod(name);
    if (found !== PMCNULL) return found;
  }
  throw pmc.unimplemented('get_pointer_keyed_int');
}

export function writeTo(pmc: Pmc, value: Str): void {
  if (pmc === PMCNULL) throw ioError('Attempt to write a string to a null or invalid PMC');
  if (value === null || value.length === 0) return;
  const handle = builtIn(pmc);
  if (handle !== undefined) handle.write(value);
  else vm.call(userMethod(pmc, 'puts', 'print'), Signature.of('PS'), [pmc, value]);
}

export function readFrom(pmc: Pmc, count: Int): Str {
  if (pmc === PMCNULL) throw ioError('Attempt to read from null or invalid PMC');
  const handle = builtIn(pmc);
  if (handle !== undefined) return handle.read(Number(count));
  return vm.callFor('S', userMethod(pmc, 'read'), Signature.of('PI'), [pmc, count]);
}

export function readLineFrom(pmc: Pmc): Str {
  if (pmc === PMCNULL) throw ioError('Attempt to read bytes from a null or invalid PMC');
  const handle = builtIn(pmc);
  if (handle !== undefined) return handle.readLine();
  return vm.callFor('S', userMethod(pmc, 'readline'), Signature.of('P'), [pmc]);
}

export function peekAt(pmc: Pmc): Str {
  if (pmc === PMCNULL) return null;
  const handle = builtIn(pmc);
  if (handle !== undefined) return handle.peek();
  return vm.callFor('S', userMethod(pmc, 'peek'), Signature.of('P'), [pmc]);
}

/** False if it failed. */
export function seekIn(pmc: Pmc, offset: Int, whence: Int): boolean {
  if (pmc === PMCNULL) return false;
  const handle = builtIn(pmc);
  if (handle !== undefined) return handle.seek(Number(offset), Number(whence)) >= 0;
  vm.call(userMethod(pmc, 'seek'), Signature.of('PII'), [pmc, whence, offset]);
  return true;
}

export function positionIn(pmc: Pmc): Int {
  if (pmc === PMCNULL) return -1;
  return builtIn(pmc)?.tell() ?? vm.callFor('I', userMethod(pmc, 'tell'), Signature.of('P'), [pmc]);
}

export function closeHandle(pmc: Pmc): void {
  if (pmc === PMCNULL) return;
  const handle = builtIn(pmc);
  if (handle !== undefined) handle.close();
  else vm.call(userMethod(pmc, 'close'), Signature.of('P'), [pmc]);
}

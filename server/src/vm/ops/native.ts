// The ops that reach C. `loadlib` is among the interpreter's, since it also loads what is built in.
import type { OpTable } from '../codegen/op-implementation';
import { vm } from '../current';
import { notSupported } from '../errors';
import { newCallback } from '../native/callbacks';
import { requireNativeCalls } from '../native/libraries';
import { Pointer } from '../native/memory';
import { PARROT_FUNCTIONS } from '../native/parrot-functions';
import { type CSignature, signatureFromLetters, signatureFromNumbers } from '../native/signature';
import { Library } from '../pmc/introspection/library';
import { Nci } from '../pmc/native/nci';
import { structAt } from '../pmc/native/structs';
import type { Pmc } from '../pmc/pmc';
import { type Str, textOf } from '../values/string';
import { warn, Warning } from '../warnings';

/** Anything but a C library stands for the process itself. */
function nativeLibraryOf(library: Pmc): number | undefined {
  return library instanceof Library ? library.nativeLibrary : undefined;
}

function findSymbol(library: Pmc, name: string): Pointer | undefined {
  requireNativeCalls();
  const address = vm.host.findSymbol(nativeLibraryOf(library), name);
  if (address !== 0) return Pointer.at(address);
  if (nativeLibraryOf(library) === undefined && name.startsWith('Parrot_')) {
    throw notSupported(`Parrot's C function '${name}'`);
  }
  warn(Warning.Undef, `Symbol '${name}' not found`);
  return undefined;
}

function findFunction(library: Pmc, name: Str, signature: () => CSignature): Pmc {
  const builtIn = nativeLibraryOf(library) === undefined ? PARROT_FUNCTIONS.get(textOf(name)) : undefined;
  if (builtIn !== undefined) return new Nci().standFor(builtIn);
  const pointer = findSymbol(library, textOf(name));
  return pointer === undefined ? vm.newPmc('Undef') : new Nci().bind(pointer, signature());
}

function findVariable(library: Pmc, name: Str): Pmc {
  const pointer = findSymbol(library, textOf(name));
  return pointer === undefined ? vm.newPmc('Undef') : structAt(pointer);
}

export const nativeOps: OpTable = {
  dlfunc_p_p_s_s: (library: Pmc, name: Str, letters: Str) =>
    findFunction(library, name, () => signatureFromLetters(textOf(letters))),
  dlfunc_p_p_s_p: (library: Pmc, name: Str, types: Pmc) =>
    findFunction(library, name, () => signatureFromNumbers(types)),
  dlvar_p_p_s: findVariable,
  new_callback_p_p_p_s: newCallback,
};

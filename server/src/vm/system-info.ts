import { vm } from './current';
import type { SystemInfo } from './host/host';
import { fromText, type Str } from './values/string';

/** Where Parrot's name for a platform or an architecture is not Node's. */
const PARROT_NAMES = new Map([
  ['win32', 'MSWin32'],
  ['sunos', 'solaris'],
  ['x64', 'amd64'],
  ['ia32', 'i386'],
]);

export function systemText(field: keyof SystemInfo): Str {
  const text = vm.host.systemInfo()[field];
  return fromText(PARROT_NAMES.get(text) ?? text);
}

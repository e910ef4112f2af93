import { vm } from '../current';
import { type Str, textOf } from '../values/string';

export function writeOutput(value: Str): void {
  vm.host.write(1, Buffer.from(textOf(value)));
}

/** For the VM's own reports. */
export function writeError(text: string): void {
  vm.host.write(2, Buffer.from(text));
}

import { type Str, textOf } from '../../values/string';
import type { Sub } from '../control/sub';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

export class NameSpace extends Pmc {
  readonly children = new Map<string, NameSpace>();
  readonly globals = new Map<string, Pmc>();
  /** The `:method` and `:vtable` subs, which the class of the same name takes up. */
  readonly methods = new Map<string, Pmc>();
  readonly vtableOverrides = new Map<string, Pmc>();

  constructor(
    readonly name: Str = '',
    readonly parent: NameSpace | null = null,
  ) {
    super();
  }

  /** The names from the root down, the root's own left out. */
  path(): string[] {
    return this.parent === null ? [] : [...this.parent.path(), textOf(this.name)];
  }

  ensureChild(name: Str): NameSpace {
    const child = this.children.get(textOf(name)) ?? new NameSpace(name, this);
    this.children.set(textOf(name), child);
    return child;
  }

  installSub(sub: Sub): void {
    const { name, flags, methodName, vtableName, namespaceEntry } = sub.routine.compiled;
    if (methodName !== undefined) this.methods.set(methodName, sub);
    if (vtableName !== undefined) this.vtableOverrides.set(vtableName, sub);
    const isPlain = methodName === undefined && vtableName === undefined && !flags.has('anon');
    if (isPlain || namespaceEntry !== undefined) this.globals.set(namespaceEntry ?? name.value, sub);
  }

  override getString(): Str {
    return this.name;
  }
}

export const namespaceType = definePmc(NameSpace, { name: 'NameSpace', provides: ['hash'] });

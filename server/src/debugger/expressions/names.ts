// What a name means in a frame.
import { vm } from '../../vm/current';
import type { Frame } from '../../vm/frame';
import { dynamicScope, readLexical, writeLexical } from '../../vm/lexicals';
import type { Pmc } from '../../vm/pmc/pmc';
import { fromText } from '../../vm/values/string';
import { globalNamed } from '../inspection/globals';
import type { NamedValue } from '../inspection/values';
import { memberOf } from './members';
import { REGISTER, ROOT_NAMESPACE } from './spelling';

export class Names {
  constructor(
    readonly frame: Frame,
    /** The innermost first. */
    private readonly scope: readonly NamedValue[],
  ) {}

  variable(name: string, skipped = 0): NamedValue | undefined {
    return this.scope.filter((each) => each.name === name).at(skipped);
  }

  find(name: string, skipped = 0): NamedValue | undefined {
    const variable = this.variable(name, skipped);
    if (variable !== undefined || skipped > 0) return variable;
    if (name === ROOT_NAMESPACE) return { name, type: 'P', value: vm.rootNamespace };
    if (/^[$@%&][!.]/.test(name)) return this.attribute(name);
    return /^[$@%&]\*/.test(name) ? this.dynamic(name) : this.global(name);
  }

  require(name: string, skipped = 0): NamedValue {
    const found = this.find(name, skipped);
    if (found !== undefined) return found;
    if (REGISTER.test(name)) throw new Error(`This sub has no ${name}.`);
    throw new Error(`'${name}' is not declared${skipped > 0 ? ' that far out' : ''}.`);
  }

  /** A variable that can't be called, such as an `int`, hides no sub. */
  callable(name: string): Pmc | undefined {
    const candidates = [this.find(name), this.find(`&${name}`), this.global(name)];
    return candidates.find((each) => each?.type === 'P')?.value as Pmc | undefined;
  }

  private attribute(name: string): NamedValue | undefined {
    const self = this.variable('self');
    if (self?.type !== 'P') return undefined;
    return memberOf(self.value as Pmc, name) ?? memberOf(self.value as Pmc, name.slice(2));
  }

  /** As in NQP, `$*name` is the global `$name` if no caller declares it. */
  private dynamic(name: string): NamedValue | undefined {
    const owner = dynamicScope(this.frame, name);
    if (owner === null) return this.global(name) ?? this.global(name.replace('*', ''));
    const value = readLexical(owner, name, 'P');
    return { name, type: 'P', value, set: (replacement) => writeLexical(owner, name, 'P', replacement) };
  }

  /** In the sub's namespace, or else its language's. `$Shop::count` is `$count` in `Shop`. */
  private global(name: string): NamedValue | undefined {
    const sigil = /^[$@%&]?/.exec(name)?.[0] ?? '';
    const path = name.slice(sigil.length).split('::');
    const last = sigil + path.pop();
    const { namespace, hll } = this.frame.routine;
    for (const base of [namespace, hll.namespace]) {
      const home = base.findDescendant(path.map(fromText));
      const found = globalNamed(base, name) ?? (home && globalNamed(home, last));
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

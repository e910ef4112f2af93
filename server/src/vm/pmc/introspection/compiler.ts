import type { Unit } from '../../../unit/unit';
import { Signature } from '../../calls/signature';
import { LoadedUnit } from '../../code/loaded-unit';
import { searchPaths } from '../../code/search-paths';
import { perInterpreter, vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Frame } from '../../frame';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { toStr, type Value } from '../../values/value';
import { method } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { viewOf } from './packfile-view';

const evaluations = perInterpreter(() => ({ count: 0 }));

function install(unit: Unit, path?: Str): Pmc {
  const loaded = new LoadedUnit(unit);
  loaded.install();
  const view = viewOf(loaded);
  view.path = path ?? null;
  view.isFromCompiler = true;
  return view;
}

function refuseTarget(target: Str | undefined): void {
  if (target !== undefined)
    throw invalidOperation('IMCCompiler: compiler does not support the target option');
}

/** What `compreg 'PIR'` and `compreg 'PASM'` give. */
class Compiler extends Pmc {
  constructor(private isPasm = false) {
    super();
  }

  override init(): void {
    throw invalidOperation('IMCCompiler: Must initialize with an integer argument 0 (PIR) or 1 (PASM)');
  }

  override initPmc(kind: Pmc): void {
    this.initInt(kind.getInteger());
  }

  override initInt(kind: Int): void {
    if (kind !== 0 && kind !== 1) throw invalidOperation('IMCCompiler: Must have type 0 (PIR) or 1 (PASM)');
    this.isPasm = kind === 1;
  }

  override getInteger(): Int {
    return this.isPasm ? 1 : 0;
  }

  override getString(): Str {
    return this.isPasm ? 'PASM' : 'PIR';
  }

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    if (signature.positionalCount === 0)
      throw invalidOperation('too few positional arguments: 0 passed, 1 (or more) expected');
    const view = this.compile(toStr(values[0], signature.types[0]), undefined, caller.routine.hll.name);
    return caller.resumeAt(caller.pc, Signature.of('P'), [view]);
  }

  /** Called as a sub, the compiler starts in its caller's language; through its methods, in `parrot`. */
  compile(source: Str, path?: Str, hll?: string): Pmc {
    const name = `EVAL_${++evaluations().count}`;
    return install(
      searchPaths()
        .loader()
        .compileText(textOf(source), name, this.isPasm ? 'pasm' : 'pir', hll),
      path,
    );
  }
}

export const compilerType = definePmc(Compiler, {
  name: 'IMCCompiler',
  provides: ['HLLCompiler', 'invokable'],
  methods: {
    compile: method(['S', 'S?', 'S:target', 'P:outer_ctx'], 'P', (self, source, path, target) => {
      refuseTarget(target);
      return self.compile(source, path);
    }),
    compile_file: method(['S', 'S?', 'S:target', 'P:outer_ctx'], 'P', (_self, file, path, target) => {
      refuseTarget(target);
      return install(searchPaths().loader().loadFile(textOf(file)), path);
    }),
  },
});

/** The compilers by language name. */
export const compilers = perInterpreter(() => {
  const hash = vm.newPmc('Hash');
  hash.setPmcKeyedStr('PIR', new Compiler(false));
  hash.setPmcKeyedStr('PASM', new Compiler(true));
  return hash;
});

import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import { fromText, type Str, textOf } from '../../values/string';
import { method, type NativeMethod } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { stringsOf } from './containers';
import { asNamespace } from './namespace';
import { exportNames } from './namespace-methods';

function checkedNamespace(pmc: Pmc, role: string): Pmc {
  if (asNamespace(pmc) === undefined) throw invalidOperation(`${role} must be a NameSpace PMC`);
  return pmc;
}

function wordsOf(text: string): Str[] {
  return text === '' ? [] : text.split(' ').map(fromText);
}

/** A hash from old names to new ones, or the null PMC for no names. */
function renamingFor(names: Pmc): Pmc {
  if (names === PMCNULL) return PMCNULL;
  let renaming = names;
  if (names.isa('String') || names.does('array')) {
    renaming = vm.newPmc('Hash');
    const list = names.isa('String') ? wordsOf(textOf(names.getString())) : stringsOf(names);
    for (const name of list) renaming.setStringKeyedStr(name, '');
  } else if (!names.does('hash')) {
    throw invalidOperation(`Invalid type ${names.typeId()} in globals()`);
  }
  return renaming.elements() === 0 ? PMCNULL : renaming;
}

type Setting = 'source' | 'destination' | 'globals';

class Exporter extends Pmc {
  readonly settings: Record<Setting, Pmc> = {
    source: PMCNULL,
    destination: vm.frame.routine.namespace.pmc,
    globals: PMCNULL,
  };

  configure(setting: Setting, value: Pmc | undefined): void {
    if (value === undefined) return;
    this.settings[setting] = setting === 'globals' ? renamingFor(value) : checkedNamespace(value, setting);
  }

  import(): void {
    const { destination, globals } = this.settings;
    const source = asNamespace(this.settings.source);
    if (source === undefined) throw invalidOperation('source namespace not set');
    exportNames(source, destination, globals);
  }
}

function accessor(setting: Setting): NativeMethod<Exporter> {
  return method(['P?'], '*', (self: Exporter, value) => {
    self.configure(setting, value);
    if (value !== undefined) return { signature: Signature.empty, values: [] };
    return { signature: Signature.of('P'), values: [self.settings[setting]] };
  });
}

export const exporterType = definePmc(Exporter, {
  name: 'Exporter',
  methods: {
    source: accessor('source'),
    destination: accessor('destination'),
    globals: accessor('globals'),
    import: method(['P:destination', 'P:source', 'P:globals'], '', (self, destination, source, globals) => {
      self.configure('source', source);
      self.configure('destination', destination);
      self.configure('globals', globals);
      self.import();
    }),
  },
});

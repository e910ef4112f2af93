import type { Signature } from '../../calls/signature';
import { bytecodeOf, installBytecode, readBytecodeFile, writeBytecodeFile } from '../../code/bytecode';
import type { LoadedUnit } from '../../code/loaded-unit';
import { ExceptionType, ParrotError } from '../../errors';
import type { Frame } from '../../frame';
import { decodeBytes, encodeString } from '../../strings/encodings';
import type { Int } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import type { Value } from '../../values/value';
import { method } from '../method';
import { PMCNULL } from '../null';
import { arrayOf, hashOf, stringArrayOf } from '../objects/containers';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** The program's handle on a unit, as a compiler gives it. */
export class PackfileView extends Pmc {
  readonly initializedTags = new Set<string>();
  path: Str = null;
  isFromCompiler = false;

  constructor(public unit?: LoadedUnit) {
    super();
  }

  loaded(): LoadedUnit {
    if (this.unit === undefined)
      throw new ParrotError(ExceptionType.UnexpectedNull, 'NULL or invalid packfile');
    return this.unit;
  }

  override getBool(): boolean {
    return this.unit !== undefined;
  }

  override getString(): Str {
    return this.path;
  }

  override setStringNative(path: Str): void {
    this.path = path;
  }

  // Older compilers gave an Eval, which was an array of the unit's subs and a call of the first.

  override elements(): number {
    return this.loaded().subs.length;
  }

  override getPmcKeyedInt(index: Int): Pmc {
    const unit = this.loaded();
    // Those compilers ran the `:init` subs themselves, where Parrot 8 leaves that to the program.
    if (this.isFromCompiler && !this.initializedTags.has('init')) {
      unit.runSubsTagged('init');
      this.initializedTags.add('init');
    }
    return unit.subs[Number(index)] ?? PMCNULL;
  }

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    return this.getPmcKeyedInt(0).invoke(caller, signature, values);
  }
}

const views = new WeakMap<LoadedUnit, PackfileView>();

export function viewOf(unit: LoadedUnit): PackfileView {
  const view = views.get(unit) ?? new PackfileView(unit);
  views.set(unit, view);
  return view;
}

function allTags(view: PackfileView): Pmc {
  return stringArrayOf([...view.loaded().tags()].map(fromText));
}

function subsOfEachTag(view: PackfileView): Pmc {
  const unit = view.loaded();
  return hashOf([...unit.tags()].map((tag) => [tag, arrayOf(unit.subsTagged(tag))]));
}

function show(view: PackfileView, unit: LoadedUnit): void {
  view.unit = unit;
  views.set(unit, view);
}

function serialize({ unit }: PackfileView): Str {
  return unit === undefined ? null : decodeBytes(bytecodeOf(unit), 'binary');
}

function readFromFile(view: PackfileView, path: Str): void {
  show(view, installBytecode(readBytecodeFile(textOf(path)), textOf(path)));
  view.path = path;
}

export const packfileViewType = definePmc(PackfileView, {
  name: 'PackfileView',
  methods: {
    main_sub: method([], 'P', (self) => self.unit?.mainSub() ?? PMCNULL),
    first_sub_in_const_table: method([], 'P', (self) => self.loaded().subs.at(0) ?? PMCNULL),
    all_subs: method([], 'P', (self) => arrayOf(self.loaded().subs)),
    subs_by_tag: method(['S'], 'P', (self, tag) => arrayOf(self.loaded().subsTagged(textOf(tag)))),
    single_sub_by_tag: method(
      ['S'],
      'P',
      (self, tag) => self.loaded().subsTagged(textOf(tag)).at(0) ?? PMCNULL,
    ),
    all_tags: method([], 'P', allTags),
    all_tagged_pmcs: method([], 'P', subsOfEachTag),
    mark_initialized: method(['S'], '', (self, tag) => self.initializedTags.add(textOf(tag))),
    is_initialized: method(['S'], 'B', (self, tag) => self.initializedTags.has(textOf(tag))),
    serialized_size: method([], 'I', ({ unit }) => (unit === undefined ? 0 : bytecodeOf(unit).length)),
    serialize: method([], 'S', serialize),
    deserialize: method(['S'], '', (self, bytes) =>
      show(self, installBytecode(encodeString(bytes), 'a string')),
    ),
    read_from_file: method(['S'], '', readFromFile),
    write_to_file: method(['S'], '', (self, path) =>
      writeBytecodeFile(textOf(path), bytecodeOf(self.loaded())),
    ),
  },
});

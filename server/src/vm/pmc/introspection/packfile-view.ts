import { OUR_HEADER } from '../../../unit/image/header';
import type { Signature } from '../../calls/signature';
import {
  bytecodeFormat,
  bytecodeOf,
  checkingPackfile,
  installBytecode,
  readBytecodeFile,
  writeBytecodeFile,
} from '../../code/bytecode';
import type { LoadedUnit } from '../../code/loaded-unit';
import { ExceptionType, invalidOperation, outOfBounds, ParrotError } from '../../errors';
import type { Frame } from '../../frame';
import { decodeBytes, encodeString } from '../../strings/encodings';
import type { Int } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import type { Value } from '../../values/value';
import { method } from '../method';
import { PMCNULL } from '../null';
import { arrayOf, fixedIntegerArrayOf, hashOf, stringArrayOf } from '../objects/containers';
import { type UnitConstants, constantsOf } from '../packfile/unit-constants';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** The program's handle on a unit, as a compiler gives it. */
export class PackfileView extends Pmc {
  readonly initializedTags = new Set<string>();
  path: Str = null;
  isFromCompiler = false;
  private knownConstants: UnitConstants | undefined = undefined;

  constructor(public unit?: LoadedUnit) {
    super();
  }

  loaded(): LoadedUnit {
    if (this.unit === undefined)
      throw new ParrotError(ExceptionType.UnexpectedNull, 'NULL or invalid packfile');
    return this.unit;
  }

  constants(): UnitConstants {
    return (this.knownConstants ??= constantsOf(this.loaded()));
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

  override getNumberKeyedInt(index: Int): number {
    return this.unit === undefined ? 0 : constantAt(this.constants().numbers, index);
  }

  override getStringKeyedInt(index: Int): Str {
    return this.unit === undefined ? null : constantAt(this.constants().strings, index);
  }

  override getPmcKeyedInt(index: Int): Pmc {
    if (this.unit === undefined) return PMCNULL;
    return this.isFromCompiler ? this.subAt(index) : constantAt(this.constants().pmcs, index);
  }

  // Older compilers gave an Eval, which was an array of the unit's subs and a call of the first.

  override elements(): number {
    return this.loaded().subs.length;
  }

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    return this.subAt(0).invoke(caller, signature, values);
  }

  private subAt(index: Int): Pmc {
    const unit = this.loaded();
    // Those compilers ran the `:init` subs themselves, where Parrot 8 leaves that to the program.
    if (this.isFromCompiler && !this.initializedTags.has('init')) {
      unit.runSubsTagged('init');
      this.initializedTags.add('init');
    }
    return unit.subs[Number(index)] ?? PMCNULL;
  }
}

function constantAt<Constant>(constants: readonly Constant[], index: Int): Constant {
  if (index < 0 || index >= constants.length) throw outOfBounds('index out of bounds');
  return constants[Number(index)];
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

function constantCounts(view: PackfileView): Pmc {
  const { numbers, strings, pmcs } = view.constants();
  return fixedIntegerArrayOf([numbers.length, strings.length, pmcs.length]);
}

/** That of the Parrot which wrote the file. */
function versionOf(view: PackfileView): Str {
  const header = view.loaded().unit.readFrom?.packfile.header ?? OUR_HEADER;
  return header.parrotVersion.join('.');
}

function load(view: PackfileView, bytes: Uint8Array, name: string): void {
  if (view.unit !== undefined) throw invalidOperation('Cannot overwrite existing pointer in PackfileView');
  view.unit = checkingPackfile(`Can't read the bytecode in ${name}`, () => installBytecode(bytes, name));
  views.set(view.unit, view);
}

/** A file that was read keeps its segments, and so the indexes of its constants. */
function bytesOf(unit: LoadedUnit): Uint8Array {
  const { readFrom, file } = unit.unit;
  if (readFrom === undefined) return bytecodeOf(unit);
  return checkingPackfile(`Can't write ${file.name}`, () => bytecodeFormat().pack(readFrom.packfile));
}

function serialize({ unit }: PackfileView): Str {
  return unit === undefined ? null : decodeBytes(bytesOf(unit), 'binary');
}

function readFromFile(view: PackfileView, path: Str): void {
  load(view, readBytecodeFile(textOf(path)), textOf(path));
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
    constant_counts: method([], 'P', constantCounts),
    get_version: method([], 'S', versionOf),
    mark_initialized: method(['S'], '', (self, tag) => self.initializedTags.add(textOf(tag))),
    is_initialized: method(['S'], 'B', (self, tag) => self.initializedTags.has(textOf(tag))),
    serialized_size: method([], 'I', ({ unit }) => (unit === undefined ? 0 : bytesOf(unit).length)),
    serialize: method([], 'S', serialize),
    deserialize: method(['S'], '', (self, bytes) => load(self, encodeString(bytes), 'a string')),
    read_from_file: method(['S'], '', readFromFile),
    write_to_file: method(['S'], '', (self, path) => writeBytecodeFile(textOf(path), bytesOf(self.loaded()))),
  },
});

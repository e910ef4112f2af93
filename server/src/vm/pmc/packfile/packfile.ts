import { type Header, OUR_HEADER } from '../../../unit/image/header';
import { CompileError } from '../../../unit/loader';
import type { Packfile } from '../../../unit/packfile';
import { bytecodeFormat, checkingPackfile, installBytecode, packfileOf } from '../../code/bytecode';
import type { LoadedUnit } from '../../code/loaded-unit';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import { decodeBytes, encodeString } from '../../strings/encodings';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { PackfileView, viewOf } from '../introspection/packfile-view';
import { method } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { Directory } from './directory';
import type { FindSub } from './frozen-constants';

/** What reports call the bytes. */
const NAME = 'a Packfile';

const VERSION_KEYS = ['version_major', 'version_minor', 'version_patch'];
const WRITABLE_KEYS = [...VERSION_KEYS, 'uuid_type'];

function integersIn(header: Header): Map<string, Int> {
  return new Map([
    ['wordsize', header.wordSize],
    ['byteorder', header.isBigEndian ? 1 : 0],
    ['fptype', header.floatType],
    ...VERSION_KEYS.map((key, index) => [key, header.parrotVersion[index]] as const),
    ['bytecode_major', header.bytecodeVersion.major],
    ['bytecode_minor', header.bytecodeVersion.minor],
    ['uuid_type', header.uuidType],
  ]);
}

function noSuchKey(kind: 'integer' | 'string', key: Str): ParrotError {
  return new ParrotError(ExceptionType.KeyNotFound, `Packfile: No such ${kind} key "${textOf(key)}"`);
}

/** Undefined unless the segments make a program. */
function installIfProgram(bytes: Uint8Array): LoadedUnit | undefined {
  try {
    return installBytecode(bytes, NAME);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** A bytecode file: the fields of its header by key, and its directory. Its string value is its bytes. */
export class PackfilePmc extends Pmc {
  readonly directory = new Directory();
  private integers = integersIn(OUR_HEADER);
  private uuid: Str = '';

  pack(): Uint8Array {
    const field = (key: string): number => Number(this.getIntegerKeyedStr(key));
    const header = {
      ...OUR_HEADER,
      parrotVersion: VERSION_KEYS.map(field),
      uuidType: field('uuid_type'),
      uuid: encodeString(this.uuid),
    };
    return checkingPackfile("Can't pack the Packfile", () =>
      bytecodeFormat().pack({ header, segments: this.directory.toSegments() }),
    );
  }

  override initPmc(initializer: Pmc): void {
    if (!(initializer instanceof PackfileView)) {
      throw invalidOperation(`A Packfile is made from a PackfileView, not a ${initializer.type.name}`);
    }
    this.showUnit(initializer.loaded());
  }

  override getString(): Str {
    return decodeBytes(this.pack(), 'binary');
  }

  /** As on Parrot, the file's subs go into their namespaces, and none of them runs. */
  override setStringNative(value: Str): void {
    const bytes = encodeString(value);
    const unit = installIfProgram(bytes);
    if (unit !== undefined) return this.showUnit(unit);
    const packfile = checkingPackfile(`Can't read the bytecode in ${NAME}`, () =>
      bytecodeFormat().unpack(bytes),
    );
    this.show(packfile, () => undefined);
  }

  override getIntegerKeyedStr(key: Str): Int {
    const value = this.integers.get(textOf(key));
    if (value === undefined) throw noSuchKey('integer', key);
    return value;
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getIntegerKeyedStr(key.getString());
  }

  override setIntegerKeyedStr(key: Str, value: Int): void {
    if (!WRITABLE_KEYS.includes(textOf(key))) throw noSuchKey('integer', key);
    this.integers.set(textOf(key), value);
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    this.setIntegerKeyedStr(key.getString(), value);
  }

  override getStringKeyedStr(key: Str): Str {
    if (textOf(key) !== 'uuid') throw noSuchKey('string', key);
    return this.uuid;
  }

  override getStringKeyed(key: Pmc): Str {
    return this.getStringKeyedStr(key.getString());
  }

  override setStringKeyedStr(key: Str, value: Str): void {
    if (textOf(key) !== 'uuid') throw noSuchKey('string', key);
    this.uuid = value;
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    this.setStringKeyedStr(key.getString(), value);
  }

  private showUnit(unit: LoadedUnit): void {
    const { packfile, findSub } = packfileOf(unit);
    this.show(packfile, findSub);
  }

  private show(packfile: Packfile, findSub: FindSub): void {
    checkingPackfile(`Can't read the bytecode in ${NAME}`, () =>
      this.directory.addSegmentsOf(packfile, findSub),
    );
    this.integers = integersIn(packfile.header);
    this.uuid = decodeBytes(packfile.header.uuid, 'binary');
  }
}

function viewFor(packfile: PackfilePmc): Pmc {
  const bytes = packfile.pack();
  return viewOf(checkingPackfile(`Can't read the bytecode in ${NAME}`, () => installBytecode(bytes, NAME)));
}

export const packfileType = definePmc(PackfilePmc, {
  name: 'Packfile',
  methods: {
    pack: method([], 'S', (self) => self.getString()),
    unpack: method(['S'], '', (self, bytes) => self.setStringNative(bytes)),
    get_directory: method([], 'P', (self) => self.directory),
    view: method([], 'P', viewFor),
  },
});

// The entry point: a set of named records, which can be read, written and measured.
import { parseCDeclarations } from './c/declarations';
import { parseDescription } from './description';
import { LayoutError } from './errors';
import { platformNamed } from './platforms';
import { type Input, readRecord, type ReadResult } from './reader';
import { offsetAt, type RecordType, typeAt } from './types';
import { type ValueAccess, writeRecord, type Written } from './writer';

export class Layout {
  private records: ReadonlyMap<string, RecordType> = new Map();

  /** Adds the text's records: all of them, or none if it has an error. */
  describe(language: 'layout' | 'c', text: string, platformName: string): void {
    const records = new Map(this.records);
    const parse = language === 'c' ? parseCDeclarations : parseDescription;
    parse(text, platformNamed(platformName), records);
    this.records = records;
  }

  copy(): Layout {
    const copy = new Layout();
    copy.records = this.records;
    return copy;
  }

  read(name: string, input: Input): ReadResult {
    return readRecord(name, this.recordNamed(name), input);
  }

  write<Given>(name: string, record: Given, access: ValueAccess<Given>, origin = 0): Written {
    return writeRecord(name, this.recordNamed(name), record, access, origin);
  }

  /** In bytes, without the strings that lie at offsets. */
  sizeOf(name: string): number {
    const { bits } = this.recordNamed(name);
    if (bits === undefined) throw new LayoutError('request', `The size of ${name} depends on its data`);
    return bits / 8;
  }

  /** The byte in which a field starts. `path` may have dots, for the fields of nested records. */
  offsetOf(name: string, path: string): number {
    const record = this.recordNamed(name);
    const names = path.split('.');
    if (typeAt(record.typesByName, names) === undefined)
      throw new LayoutError('request', `${name} has no field '${path}'`);
    const bits = offsetAt(record, names);
    if (bits === undefined)
      throw new LayoutError('request', `The offset of ${name}.${path} depends on its data`);
    return Math.floor(bits / 8);
  }

  private recordNamed(name: string): RecordType {
    const record = this.records.get(name);
    if (record === undefined) throw new LayoutError('request', `The layout has no record '${name}'`);
    return record;
  }
}

import type { Int } from '../../values/int';
import { Key } from '../key';
import { method } from '../method';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { Continuation } from './continuation';

/** A type with these bits set stands for its whole family: all errors, or all control exceptions. */
const WHOLE_FAMILY = 0xffff;

function includesType(types: readonly number[], type: number): boolean {
  return types.includes(type) || types.includes(type | WHOLE_FAMILY);
}

function typesIn(list: Pmc): number[] | undefined {
  // Compilers make a handler on each call, and an array that grows starts with room for 17.
  const types = new Array<number>(Number(list.elements()));
  for (let index = 0; index < types.length; index++) types[index] = Number(list.getIntegerKeyedInt(index));
  return types.length > 0 ? types : undefined;
}

export class ExceptionHandler extends Continuation {
  handledTypes: readonly number[] | undefined = undefined;
  excludedTypes: readonly number[] | undefined = undefined;
  minSeverity: Int = 0;
  /** 0 for no limit. */
  maxSeverity: Int = 0;
  private mark: Int = 0;

  override initInt(type: Int): void {
    this.handledTypes = [Number(type)];
  }

  override initPmc(types: Pmc): void {
    this.handledTypes = types instanceof Key ? typesIn(types) : [Number(types.getInteger())];
  }

  override getInteger(): Int {
    return this.mark;
  }

  override setIntegerNative(value: Int): void {
    this.mark = value;
  }

  canHandle(exception: Pmc): boolean {
    if (!exception.isa('Exception')) return false;
    const severity = exception.getIntegerKeyedStr('severity');
    if (severity < this.minSeverity || (this.maxSeverity > 0 && severity > this.maxSeverity)) return false;
    const type = Number(exception.getIntegerKeyedStr('type'));
    if (this.handledTypes !== undefined) return includesType(this.handledTypes, type);
    return !includesType(this.excludedTypes ?? [], type);
  }
}

export const exceptionHandlerType = definePmc(ExceptionHandler, {
  name: 'ExceptionHandler',
  methods: {
    can_handle: method(['P'], 'B', (self, exception) => self.canHandle(exception)),
    min_severity: method(['I?'], 'I', (self, severity) => (self.minSeverity = severity ?? self.minSeverity)),
    max_severity: method(['I?'], 'I', (self, severity) => (self.maxSeverity = severity ?? self.maxSeverity)),
    handle_types: method(['P*'], '', (self, types) => (self.handledTypes = typesIn(types))),
    handle_types_except: method(['P*'], '', (self, types) => (self.excludedTypes = typesIn(types))),
  },
});

import { utf8Character } from '../../strings/characters';
import { byteLengthOf } from '../../strings/encodings';
import { joinElements } from '../../strings/lists';
import { substring } from '../../strings/substrings';
import type { Int } from '../../values/int';
import {
  appendPiece,
  concatenateAs,
  encodingOf,
  makeString,
  type NonNullStr,
  type Str,
  textOf,
} from '../../values/string';
import { method } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

const MIN_CAPACITY = 128;
const PAGE_SIZE = 4096;
const CAPACITY_STEP = 16;

/** Parrot's growth policy: by half while the size is small, then in whole pages. */
function capacityFor(size: number): number {
  if (size >= 2 * PAGE_SIZE) return (Math.floor(size / PAGE_SIZE) + 1) * PAGE_SIZE;
  return Math.ceil(Math.floor(1.5 * size) / CAPACITY_STEP) * CAPACITY_STEP;
}

/** What a `%` and the character after it stand for in `append_format`; undefined for nothing special. */
function formatField(key: Str, positional: Pmc, named: Pmc): Str | undefined {
  if (named.existsKeyedStr(key)) return named.getStringKeyedStr(key);
  const text = textOf(key);
  if (text >= '0' && text <= '9') return positional.getStringKeyedInt(Number(text));
  if (text === ',') return joinElements(', ', positional);
  return text === '%' ? text : undefined;
}

export class StringBuilder extends Pmc {
  content: NonNullStr = '';
  /** Nothing is allocated by this. It only tracks the capacity that Parrot reports as the integer value. */
  private capacity = MIN_CAPACITY;

  override initInt(capacity: Int): void {
    this.capacity = Math.max(Number(capacity), MIN_CAPACITY);
  }

  override initPmc(pieces: Pmc): void {
    const count = Number(pieces.elements());
    for (let index = 0; index < count; index++) {
      const piece = pieces.getStringKeyedInt(index);
      if (index === 0) this.initInt(byteLengthOf(piece) * count);
      this.pushString(piece);
    }
  }

  override getString(): Str {
    return this.content;
  }

  override getInteger(): Int {
    return this.capacity;
  }

  override substr(offset: Int, length: Int): Str {
    return substring(this.content, offset, length);
  }

  override setStringNative(value: Str): void {
    this.content = value ?? '';
    this.capacity = Math.max(this.capacity, capacityFor(byteLengthOf(value)));
  }

  /** As in Parrot, another builder is appended and anything else replaces the content. */
  override setPmc(value: Pmc): void {
    if (value instanceof StringBuilder) this.pushString(value.content);
    else this.setStringNative(value.getString());
  }

  override pushString(value: Str): void {
    this.growTo(appendPiece(this.content, value));
  }

  override pushInteger(code: Int): void {
    const isAscii = code >= 0 && code < 0x80;
    const character = isAscii ? String.fromCharCode(Number(code)) : utf8Character(code);
    this.growTo(concatenateAs(this.content, character, isAscii ? encodingOf(this.content) : 'utf8'));
  }

  override pushPmc(value: Pmc): void {
    this.pushString(value.getString());
  }

  override iConcatenateStr(value: Str): void {
    this.pushString(value);
  }

  override iConcatenate(value: Pmc): void {
    this.pushString(value.getString());
  }

  appendFormat(format: Str, positional: Pmc, named: Pmc): this {
    const encoding = encodingOf(format);
    const text = textOf(format);
    let start = 0;
    for (let percent = text.indexOf('%'); percent >= 0; percent = text.indexOf('%', start)) {
      this.pushString(makeString(text.slice(start, percent), encoding));
      start = percent + ((text.codePointAt(percent + 1) ?? 0) > 0xffff ? 3 : 2);
      const field = formatField(makeString(text.slice(percent + 1, start), encoding), positional, named);
      this.pushString(field === undefined ? makeString(text.slice(percent, start), encoding) : field);
    }
    this.pushString(makeString(text.slice(start), encoding));
    return this;
  }

  private growTo(content: NonNullStr): void {
    this.content = content;
    const size = byteLengthOf(content);
    if (size > this.capacity) this.capacity = capacityFor(size);
  }
}

export const stringBuilderType = definePmc(StringBuilder, {
  name: 'StringBuilder',
  directUse: 'read',
  provides: ['string'],
  methods: {
    append_format: method(['S', 'P*', 'P%'], 'P', (self, format, positional, named) =>
      self.appendFormat(format, positional, named),
    ),
    get_string_length: method([], 'I', (self) => self.content.length),
  },
});

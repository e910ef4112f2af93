// The built-in behind the library Binary/Layout, whose POD describes the methods.
import { type Fault, LayoutError } from '../../../layouts/errors';
import { Layout } from '../../../layouts/layout';
import { platformNameFor } from '../../../layouts/platforms';
import { type Arguments, Signature } from '../../calls/signature';
import { vm } from '../../current';
import { ExceptionType, ParrotError } from '../../errors';
import { decodeBytes } from '../../strings/encodings';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { method, type NativeMethod } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { sourceFor, targetFor } from './storage';
import { pmcAccess, recordToPmc } from './values';

const EXCEPTION_TYPES: Readonly<Record<Fault, number>> = {
  description: ExceptionType.SyntaxError,
  input: ExceptionType.OutOfBounds,
  request: ExceptionType.InvalidOperation,
};

function hostPlatformName(): string {
  const { platform, architecture } = vm.host.systemInfo();
  return platformNameFor(platform, architecture);
}

class LayoutEngine extends Pmc {
  constructor(readonly layout = new Layout()) {
    super();
  }

  override clone(): Pmc {
    return new LayoutEngine(this.layout.copy());
  }

  /** A null platform means the host's. */
  describe(language: 'layout' | 'c', text: Str, platform: Str): void {
    this.layout.describe(language, textOf(text), platform === null ? hostPlatformName() : textOf(platform));
  }

  read(name: Str, from: Pmc, offset: Int | undefined): Arguments {
    const source = sourceFor(from, offset);
    const { record, size } = this.layout.read(textOf(name), source);
    source.consume?.(size);
    return { signature: Signature.of('PI'), values: [recordToPmc(record), source.origin + size] };
  }

  write(name: Str, record: Pmc, to: Pmc, offset: Int | undefined): number {
    const target = targetFor(to, offset);
    const written = this.layout.write(textOf(name), record, pmcAccess, target.origin);
    target.put(written);
    return written.bytes.length;
  }

  pack(name: Str, record: Pmc): Str {
    return decodeBytes(this.layout.write(textOf(name), record, pmcAccess).bytes, 'binary');
  }
}

/** Turns the engine's errors into exceptions that the program can catch. */
function throwing(body: NativeMethod<LayoutEngine>): NativeMethod<LayoutEngine> {
  return {
    specs: body.specs,
    call: (self, args) => {
      try {
        return body.call(self, args);
      } catch (error) {
        throw error instanceof LayoutError
          ? new ParrotError(EXCEPTION_TYPES[error.fault], error.message)
          : error;
      }
    },
  };
}

export const layoutEngineType = definePmc(LayoutEngine, {
  name: 'LayoutEngine',
  methods: {
    describe: throwing(
      method(['S', 'S'], '', (self, text, platform) => self.describe('layout', text, platform)),
    ),
    describe_c: throwing(
      method(['S', 'S'], '', (self, text, platform) => self.describe('c', text, platform)),
    ),
    read: throwing(
      method(['S', 'P', 'I?'], '*', (self, name, source, offset) => self.read(name, source, offset)),
    ),
    write: throwing(
      method(['S', 'P', 'P', 'I?'], 'I', (self, name, record, target, offset) =>
        self.write(name, record, target, offset),
      ),
    ),
    pack: throwing(method(['S', 'P'], 'S', (self, name, record) => self.pack(name, record))),
    size_of: throwing(method(['S'], 'I', (self, name) => self.layout.sizeOf(textOf(name)))),
    offset_of: throwing(
      method(['S', 'S'], 'I', (self, name, field) => self.layout.offsetOf(textOf(name), textOf(field))),
    ),
  },
});

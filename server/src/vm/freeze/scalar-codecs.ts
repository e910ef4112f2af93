import { KeyFlag } from '../../unit/image/format';
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import type { Exception } from '../pmc/control/exception';
import { Key, REGISTER_SET_FLAGS, RegisterReference, registerSetFor } from '../pmc/key';
import { coreString } from '../pmc/objects/containers';
import type { Codec, Codecs } from './codec';

const integer: Codec = {
  freeze: (pmc, sink) => sink.pushInteger(pmc.getInteger()),
  thaw: (pmc, { integers }) => pmc.setIntegerNative(integers[0]),
};

const float: Codec = {
  freeze: (pmc, sink) => sink.pushFloat(pmc.getNumber()),
  thaw: (pmc, { floats }) => pmc.setNumberNative(floats[0]),
};

const string: Codec = {
  freeze: (pmc, sink) => sink.pushString(pmc.getString()),
  thaw: (pmc, { strings }) => pmc.setStringNative(strings[0]),
};

const complex: Codec = {
  freeze(pmc, sink) {
    sink.pushFloat(pmc.getNumberKeyedInt(0));
    sink.pushFloat(pmc.getNumberKeyedInt(1));
  },
  thaw: (pmc, { floats }) => floats.forEach((part, index) => pmc.setNumberKeyedInt(index, part)),
};

const savedAsText: Codec = {
  contents: {
    save: (pmc) => coreString(pmc.getString()),
    restore: (pmc, saved) => pmc.setStringNative(saved.getString()),
  },
};

const key: Codec<Key> = {
  freeze(pmc, sink) {
    const parts = pmc.parts();
    sink.pushInteger(parts.length);
    for (const part of parts) {
      if (part.kind === 'I') {
        sink.pushInteger(KeyFlag.Integer);
        sink.pushInteger(part.getInteger());
      } else if (part.kind === 'S') {
        sink.pushInteger(KeyFlag.String);
        sink.pushString(part.getString());
      } else if (part.value instanceof RegisterReference) {
        sink.pushInteger(KeyFlag.Register | REGISTER_SET_FLAGS[part.value.registerSet]);
        sink.pushInteger(part.value.index);
      } else {
        throw new ParrotError(ExceptionType.KeyNotFound, 'Unsupported key type in Key.freeze');
      }
    }
  },
  thaw(pmc, { integers, strings }) {
    let part = pmc;
    let nextInteger = 1;
    let nextString = 0;
    for (let left = Number(integers[0]); left > 0; left--) {
      const flags = integers[nextInteger++];
      if (flags === KeyFlag.String) part.setStringNative(strings[nextString++]);
      else if (flags === KeyFlag.Integer) part.setIntegerNative(integers[nextInteger++]);
      else part.referToRegister(registerSetFor(Number(flags) - KeyFlag.Register), integers[nextInteger++]);
      if (left > 1) part = part.next = new Key();
    }
  },
};

const EXCEPTION_INTEGERS = ['type', 'severity', 'exit_code'] as const;

const exception: Codec<Exception> = {
  freeze(pmc, sink) {
    for (const name of EXCEPTION_INTEGERS) sink.pushInteger(pmc.integers[name]);
    sink.pushString(pmc.message);
    sink.pushPmc(pmc.pmcs.payload);
  },
  thaw(pmc, { integers, strings, pmcs }) {
    EXCEPTION_INTEGERS.forEach((name, index) => (pmc.integers[name] = integers[index]));
    pmc.message = strings[0];
    pmc.pmcs.payload = pmcs[0];
  },
};

export const scalarCodecs: Codecs = {
  Null: { create: () => vm.nullPmc },
  Boolean: integer,
  Integer: integer,
  Float: float,
  String: string,
  Complex: complex,
  BigInt: savedAsText,
  BigNum: savedAsText,
  StringBuilder: savedAsText,
  Key: key,
  Exception: exception,
};

// Keys, signatures and `:multi` lists, to and from the frozen PMCs that stand for them.
import { ImageError, KeyFlag, type StoredString } from '../unit/image/format';
import { EmptyPmc, type FrozenPmc } from '../unit/image/graph';
import type { Constant, Int, KeyOperand, Register, RegisterType } from '../unit/operand';
import { CORE_TYPE_NAMES } from '../unit/type-names';
import type { MultiType } from '../unit/unit';
import { storeConstant, storedConstant, storedText, storeText } from './strings';

const KEY_REGISTER_FLAGS = new Map<RegisterType, number>([
  ['I', KeyFlag.Register | KeyFlag.Integer],
  ['S', KeyFlag.Register | KeyFlag.String],
  ['P', KeyFlag.Register | KeyFlag.Pmc],
]);
const KEY_REGISTER_TYPES = new Map([...KEY_REGISTER_FLAGS].map(([type, flags]) => [flags, type]));

/** In a `:multi` list these have the type numbers -1, -2, -3 and -4. */
const NATIVE_TYPES: readonly RegisterType[] = ['I', 'N', 'S', 'P'];

export function frozen(typeName: string, fields: Partial<FrozenPmc>): FrozenPmc {
  return Object.assign(new EmptyPmc(typeName), fields);
}

export function keyOf({ integers, strings }: FrozenPmc): KeyOperand {
  const parts: (Constant | Register)[] = [];
  let nextString = 0;
  for (let next = 1; next < integers.length;) {
    const flags = Number(integers[next++]);
    const type = KEY_REGISTER_TYPES.get(flags);
    if (flags === KeyFlag.String) parts.push(storedConstant(strings[nextString++]));
    else if (flags === KeyFlag.Integer) parts.push({ kind: 'int', value: integers[next++] });
    else if (type !== undefined) parts.push({ kind: 'register', type, index: Number(integers[next++]) });
    else throw new ImageError('a key has a part of an unknown kind');
  }
  return { kind: 'key', parts };
}

export function freezeKey(parts: KeyOperand['parts']): FrozenPmc {
  const integers: Int[] = [parts.length];
  const strings: StoredString[] = [];
  for (const part of parts) {
    const registerFlags = part.kind === 'register' ? KEY_REGISTER_FLAGS.get(part.type) : undefined;
    if (part.kind === 'string') {
      integers.push(KeyFlag.String);
      strings.push(storeConstant(part));
    } else if (part.kind === 'int') {
      integers.push(KeyFlag.Integer, part.value);
    } else if (part.kind === 'register' && registerFlags !== undefined) {
      integers.push(registerFlags, part.index);
    } else {
      throw new ImageError('a key with a float in it');
    }
  }
  return frozen('Key', { integers, strings });
}

/** The names in a Key, or the one in a String. */
export function pathOf(pmc: FrozenPmc): (StoredString | null)[] {
  if (pmc.typeName === 'String') return pmc.strings;
  if (pmc.typeName === 'Key' && pmc.strings.length === pmc.integers[0]) return pmc.strings;
  throw new ImageError(`a ${pmc.typeName} stands in place of a name`);
}

export function freezeSignature(flags: readonly number[]): FrozenPmc {
  return frozen('FixedIntegerArray', { integers: [flags.length, ...flags] });
}

export function multiTypeOf(pmc: FrozenPmc | null): MultiType {
  if (pmc === null) throw new ImageError('a :multi list has a gap');
  if (pmc.typeName !== 'Integer') {
    const path = pathOf(pmc).map(storedText);
    const keyed = pmc.typeName === 'Key';
    return !keyed && path[0] === '_' ? { kind: 'any' } : { kind: 'class', path, keyed };
  }
  const number = Number(pmc.integers[0]);
  const native = number < 0 ? NATIVE_TYPES.at(-number - 1) : undefined;
  if (native !== undefined) return native === 'P' ? { kind: 'any' } : { kind: 'native', type: native };
  if (number < 0 || number >= CORE_TYPE_NAMES.length) {
    throw new ImageError(`a :multi list has the type number ${number}, which is not that of a core type`);
  }
  return { kind: 'class', path: [CORE_TYPE_NAMES[number]], keyed: false };
}

export function freezeMultiType(type: MultiType): FrozenPmc {
  if (type.kind !== 'class') {
    const index = NATIVE_TYPES.indexOf(type.kind === 'any' ? 'P' : type.type);
    return frozen('Integer', { integers: [-index - 1] });
  }
  const strings = type.path.map(storeText);
  if (type.keyed) return freezeKey(strings.map(storedConstant));
  const number = CORE_TYPE_NAMES.indexOf(type.path[0]);
  return number > 0 ? frozen('Integer', { integers: [number] }) : frozen('String', { strings });
}

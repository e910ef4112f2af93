// Generates descriptions, with values that fit them.
import fc from 'fast-check';

/** Choices drawn from one of fast-check's `gen()` values. */
export function choicesFrom(generate) {
  const below = (limit) => generate(fc.nat) % limit;
  const pick = (items) => items[below(items.length)];
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const integer = (bits, isSigned) => {
    const random = (BigInt(below(2 ** 30)) << 34n) ^ (BigInt(below(2 ** 30)) << 17n) ^ BigInt(below(2 ** 30));
    const top = 1n << BigInt(bits - 1);
    const pattern = pick([random, random, random, -1n, top, top - 1n]);
    return isSigned ? BigInt.asIntN(bits, pattern) : BigInt.asUintN(bits, pattern);
  };
  const letters = (count) => times(count, () => pick([...'abcxyz'])).join('');
  return { below, pick, times, integer, letters };
}

const scalarsOf = ({ longBits, isCharSigned }) => [
  ['char', 8, isCharSigned],
  ['signed char', 8, true],
  ['unsigned char', 8, false],
  ['short', 16, true],
  ['short unsigned int', 16, false],
  ['int', 32, true],
  ['unsigned', 32, false],
  ['long', longBits, true],
  ['unsigned long int', longBits, false],
  ['long long', 64, true],
  ['long unsigned long', 64, false],
  ['size_t', 64, false],
  ['intptr_t', 64, true],
  ...[8, 16, 32, 64].flatMap((bits) => [
    [`int${bits}_t`, bits, true],
    [`uint${bits}_t`, bits, false],
  ]),
];

/** Each struct has its C `text`, the `offsetFields` that `offsetof` takes, and a `value` with its C `initializer`. */
export function generateStructs({ below, pick, times, integer, letters }, count, platform) {
  const scalars = scalarsOf(platform);
  const nestable = [];

  const integerOf = (base, bits, isSigned, cast = '') => ({
    base,
    make: () => {
      const value = integer(bits, isSigned);
      return { value, initializer: `${cast}0x${BigInt.asUintN(64, value).toString(16)}ULL` };
    },
  });
  const float = () => ({
    base: pick(['float', 'double']),
    make: () => {
      const value = (below(4096) - 2048) / 16;
      return { value, initializer: String(value) };
    },
  });
  const pointer = () => ({
    ...integerOf(pick(['char', 'const double', 'struct unseen', 'void']), 64, false, '(void *)'),
    declare: pick([
      (name) => `*${name}`,
      (name) => `**const ${name}`,
      (name) => `*(*${name})(int, char *)`,
      (name) => `*(*${name})[3]`,
    ]),
  });
  const arrayOf = (element) => {
    const length = 1 + below(3);
    const makeString = () => {
      const text = letters(below(length + 1));
      return { value: new TextEncoder().encode(text), initializer: `"${text}"` };
    };
    const makeArray = () => {
      const items = times(length, element.make);
      return {
        value: items.map(({ value }) => value),
        initializer: `{${items.map((item) => item.initializer)}}`,
      };
    };
    return {
      base: element.base,
      declare: (name) => (element.declare ?? String)(`${name}[${length}]`),
      make: element.base === 'char' && element.declare === undefined ? makeString : makeArray,
    };
  };
  const plainType = (depth) =>
    pick([
      () => integerOf(...pick(scalars)),
      () => integerOf(...pick(scalars.slice(0, 5))),
      () => integerOf('_Bool', 1, false),
      float,
      pointer,
      () => arrayOf(plainType(depth)),
      () => (depth > 0 && nestable.length > 0 ? pick(nestable) : float()),
      () => (depth > 0 ? structOf('', depth - 1) : float()),
    ])();

  const member = (name, depth, mustBeNamed) => {
    if (below(2) === 0) {
      const type = plainType(depth);
      return { name, make: type.make, text: `${type.base} ${(type.declare ?? String)(name)};` };
    }
    const [base, bits, isSigned] = pick(scalars);
    const width = 1 + below(pick([bits, 7]));
    if (!mustBeNamed && below(4) === 0) return { text: `${base} : ${pick([0, width])}; /* unnamed */` };
    return {
      name,
      isBitField: true,
      make: integerOf(base, width, isSigned).make,
      text: `${base} ${name} : ${width};`,
    };
  };

  function structOf(tag, depth) {
    const size = 1 + below(7);
    const surelyNamed = below(size);
    const members = times(size, (index) => member(`m${index}`, depth, index === surelyNamed));
    const named = members.filter(({ name }) => name !== undefined);
    return {
      base: `struct ${tag} {\n${members.map(({ text }) => `  ${text}\n`).join('')}}`,
      offsetFields: named.filter(({ isBitField }) => !isBitField).map(({ name }) => name),
      make: () => {
        const parts = named.map(({ make }) => make());
        return {
          value: new Map(parts.map(({ value }, index) => [named[index].name, value])),
          initializer: `{${parts.map(({ initializer }) => initializer)}}`,
        };
      },
    };
  }

  return times(count, (index) => {
    const depth = below(2);
    const { base, offsetFields, make } = structOf(`s${index}`, depth);
    if (depth === 0) nestable.push({ base: pick([`struct s${index}`, `t${index}`]), make });
    return { name: `t${index}`, text: `typedef ${base} t${index}; // ${index}\n`, offsetFields, ...make() };
  });
}

/** Gives the `text` of some records, and a `value` of the last, `Top`, with its counts and offsets left out. */
export function generateRecords({ below, pick, times, integer, letters }) {
  const records = [];
  const suffix = () => pick(['', 'le', 'be']);

  const integerOf = (bits, order) => {
    const isSigned = below(2) === 0;
    return { text: `${isSigned ? 'i' : 'u'}${bits}${order}`, make: () => integer(bits, isSigned) };
  };
  const float = () => ({ text: `f${pick([32, 64])}${suffix()}`, make: () => (below(4096) - 2048) / 16 });
  const element = () => pick([integerOf(1 + below(64), suffix()), float(), ...records]);
  const nonZeroBytes = (count) => Uint8Array.from(times(count, () => 1 + below(255)));

  /** Each gives some fields as `[name, type, make]`. */
  const groups = [
    (name) => [
      [name, ...Object.values(pick([integerOf(8 * (1 + below(8)), suffix()), float(), ...records]))],
    ],
    (name) => {
      const order = suffix();
      const sizes = times(1 + below(3), () => 1 + below(64));
      const spare = 8 - (sizes.reduce((sum, bits) => sum + bits) % 8);
      const fields = sizes.map((bits, index) => [
        `${name}_${index}`,
        ...Object.values(integerOf(bits, order)),
      ]);
      return [...fields, ['_', `u${spare}`]];
    },
    (name) => {
      const [{ text, make }, count] = [element(), below(3)];
      return [[name, `${text}[${count}]`, () => times(count, make)]];
    },
    (name) => {
      const { text, make } = element();
      return [
        [`${name}_count`, `u16${suffix()}`],
        [name, `${text}[${name}_count]`, () => times(below(4), make)],
      ];
    },
    (name) => {
      const { text, make } = integerOf(1 + below(64), suffix());
      return [[name, `${text}[]`, () => times(below(4), make).filter((value) => value !== 0n)]];
    },
    (name) => {
      const [type, make] = pick([
        [`bytes[${name}_size]`, () => Uint8Array.from(times(below(5), () => below(256)))],
        [`text[${name}_size]`, () => `${letters(below(4))}é😀`],
        ['text[6]', () => letters(below(7))],
        ['text[]', () => letters(below(4))],
        ['bytes[]', () => nonZeroBytes(below(4))],
      ]);
      const size = type.includes('_size') ? [[`${name}_size`, 'uchar']] : [];
      if (below(2) === 0) return [...size, [name, type, make]];
      return [...size, [`${name}_at`, `uint${suffix()}`], [name, `${type} @ ${name}_at`, make]];
    },
  ];

  const texts = [...times(below(3), (index) => `R${index}`), 'Top'].map((name) => {
    const fields = times(1 + below(4), (index) => pick(groups)(`f${index}`)).flat();
    const given = fields.filter(([, , make]) => make !== undefined);
    records.push({ text: name, make: () => new Map(given.map(([field, , make]) => [field, make()])) });
    const lines = fields.map(([field, type]) => `  ${field}: ${type}\n`);
    return `order ${pick(['big', 'little'])}\nrecord ${name} {\n${lines.join('')}}\n`;
  });
  return { text: texts.join(''), value: records.at(-1).make() };
}

import type { PmcTypeEntries } from './entry';

function functionMethods(result: string, names: string): Record<string, string> {
  const entry = (name: string): [string, string] => [
    `${name}() -> ${result}`,
    `Gives \`${name}\` of this number, as a new one.`,
  ];
  return Object.fromEntries(names.split(' ').map(entry));
}

const VERSION = { 'version() -> string': 'Gives the version of the arithmetic library.' };
const power = (result: string): Record<string, string> => ({
  [`pow(pmc exponent) -> ${result}`]: 'Gives this number raised to a power.',
});

export const scalars: PmcTypeEntries = {
  Null: { text: 'The type of the null PMC. Nearly every use of it throws.' },
  Undef: { text: 'A value that is not defined. It takes the type of whatever is assigned to it.' },
  scalar: { text: 'The abstract parent of the types that hold one value.' },
  Boolean: { text: 'True or false, as 1 or 0.', parent: 'scalar' },
  Integer: {
    text: 'A 64-bit integer. A result that overflows becomes a `BigInt`.',
    parent: 'scalar',
    methods: {
      'get_as_base(int base) -> string': 'Gives the digits in a base from 2 to 36.',
      'set_random(int first?, int second?)':
        'Takes a random value: any, from 0 to one bound, or between two.',
    },
  },
  Float: {
    text: 'A double-precision floating-point number.',
    parent: 'scalar',
    methods: {
      ...functionMethods(
        'Float',
        'acos acot asec asin atan cosh cot coth csc exp ln log10 log2 sec sech sin sinh sqrt tan tanh',
      ),
      // Only this one gives the type that `hll_map` has put in place of Float.
      ...functionMethods('pmc', 'cos'),
      'atan2(pmc x) -> Float': 'Gives the angle of the point at `x` whose y is this number.',
    },
  },
  BigInt: { text: 'An integer of any size.', methods: { ...VERSION, ...power('BigInt') } },
  BigNum: { text: 'A floating-point number of high precision.', methods: { ...VERSION, ...power('BigNum') } },
  Rational: { text: 'An exact fraction.', library: 'rational', methods: VERSION },
  Complex: {
    text: "A complex number. The keys `'real'` and `'imag'` reach its parts.",
    methods: {
      ...functionMethods('Complex', 'ln exp sqrt sin cos tan cot sec csc asin acos atan acot asec acsc'),
      ...functionMethods('Complex', 'sinh cosh tanh coth sech csch asinh acosh atanh acoth asech acsch'),
      ...power('Complex'),
    },
  },
  String: {
    text: 'A string that can be changed in place.',
    parent: 'scalar',
    methods: {
      'replace(string wanted, string replacement)': 'Replaces every occurrence, in place.',
      'to_int(int base) -> pmc': 'Reads the string as digits in a base from 2 to 36.',
      'trans(string source, pmc table) -> string':
        'Gives `source` with its characters mapped through an integer array.',
      'reverse(string source?)': 'Reverses this string, or sets it to the reverse of `source`.',
      'is_integer(string source) -> int': 'Says whether `source` is digits, with an optional sign.',
      'reverse_index(string wanted, int start?) -> int': 'Gives the last position of `wanted`, or -1.',
      'unescape(string encoding) -> string': 'Gives the string with its backslash escapes decoded.',
    },
  },
  CodeString: {
    text: 'A string for building PIR code. Parrot 8 does not have it: use `StringBuilder` there.',
    parent: 'String',
    methods: {
      'emit(string format, pmc values*, pmc named%) -> pmc':
        'Appends a line, in whose format `%0` to `%9` stand for values, `%,` for all of them and `%x` for a named one.',
      'lineof(int position) -> int': 'Gives the line that a position is on, counting from 0.',
      'unique(string prefix?) -> string': 'Gives the prefix and then a number that no earlier call gave.',
      'escape(string text) -> string': 'Gives the text as a PIR string literal.',
      'key(pmc names*) -> string': 'Gives the names, or those in arrays, as a PIR key.',
      'charname_to_ord(string name) -> int': 'Gives the code point with that Unicode name, or -1.',
    },
  },
  StringBuilder: {
    text: 'Builds a string from the pieces that are pushed on it.',
    methods: {
      'append_format(string format, pmc values*, pmc named%) -> pmc':
        'Appends a format in which `%0` to `%9` stand for values, `%,` for all of them and `%x` for a named one.',
      'get_string_length() -> int': 'Gives the length so far.',
    },
  },
  ByteBuffer: {
    text: 'A resizable array of bytes, which converts to and from strings.',
    methods: {
      'get_string(string encoding) -> string': 'Decodes all the bytes.',
      'get_string_as(string model?) -> string': 'Decodes all the bytes in the encoding of `model`.',
      'get_chars(int position, int count, string encoding) -> string':
        'Decodes `count` characters from a byte position.',
    },
  },
  PirToolsCodec: {
    text: 'Does the work of the bundled libraries for digests, Base64 and JSON. Parrot lacks it, so use those libraries.',
    methods: {
      'md5(string data) -> FixedIntegerArray': 'Gives the MD5 checksum as four words.',
      'sha256(string data) -> FixedIntegerArray': 'Gives the SHA-256 checksum as eight words.',
      'encode_base64(string data) -> string': 'Encodes the bytes of a string, on one line.',
      'decode_base64(string text, string encoding) -> string': 'Decodes Base64 to a string in that encoding.',
      'parse_json(string text) -> pmc': 'Gives the value of a JSON text.',
    },
  },
};
